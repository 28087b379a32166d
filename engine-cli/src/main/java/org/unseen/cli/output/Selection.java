package org.unseen.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.check.Criterion;
import org.unseen.internal.check.Scores;
import org.unseen.internal.data.Fields;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.text.Numbers;

/**
 * Saved fits of the same data, in order of merit.
 *
 * @param entries the best first; a fit without a value comes last
 */
public record Selection(Criterion criterion, List<Entry> entries, List<String> warnings) {
  /**
   * One fit's standing.
   *
   * @param delta how far it is behind the best, on the scale of a deviance
   * @param error the standard error of delta, for WAIC and LOO
   * @param weight its share of exp(-delta / 2), for the likelihood criteria
   */
  public record Entry(SavedFit fit, double delta, double error, double weight) {}

  /** Ranks fits by a criterion, or by the usual one that all of them have. */
  public static Selection of(List<SavedFit> fits, @Nullable Criterion asked) {
    fits.forEach(fit -> requireComparable(fits.get(0), fit));
    Criterion criterion = choose(fits, asked);
    List<SavedFit> ranked = ranked(fits, criterion);
    SavedFit best = ranked.get(0);
    double[] deltas =
        ranked.stream().mapToDouble(fit -> fit.loss(criterion) - best.loss(criterion)).toArray();
    double total =
        Arrays.stream(deltas)
            .filter(Double::isFinite)
            .map(delta -> Portable.exp(-delta / 2))
            .reduce(0, Double::sum);
    double[] bestByUnit = best.isBayesian() ? best.pointwise("elpd_" + criterion.word()) : null;
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < deltas.length; i++) {
      SavedFit fit = ranked.get(i);
      entries.add(
          bestByUnit == null
              ? new Entry(fit, deltas[i], Double.NaN, Portable.exp(-deltas[i] / 2) / total)
              : new Entry(
                  fit,
                  deltas[i],
                  pairedError(bestByUnit, fit.pointwise("elpd_" + criterion.word())),
                  Double.NaN));
    }
    return new Selection(criterion, entries, warnings(ranked, criterion));
  }

  boolean isBayesian() {
    return entries.get(0).fit().isBayesian();
  }

  private static List<SavedFit> ranked(List<SavedFit> fits, Criterion criterion) {
    return fits.stream().sorted(Comparator.comparingDouble(fit -> fit.loss(criterion))).toList();
  }

  /** Units that are hard for one model are hard for another, so the differences are paired. */
  private static double pairedError(double[] best, double[] other) {
    double[] differences = new double[best.length];
    Arrays.setAll(differences, unit -> 2 * (best[unit] - other[unit]));
    return Scores.errorOfSum(differences);
  }

  private static Criterion choose(List<SavedFit> fits, @Nullable Criterion asked) {
    boolean bayesian = fits.get(0).isBayesian();
    List<Criterion> criteria = Criterion.of(bayesian);
    if (asked != null && !criteria.contains(asked)) {
      throw new InputException(
          "--by {} needs {}. For these, choose from: {}.",
          asked.word(),
          bayesian ? "fits made with --method mle" : "Bayesian fits",
          String.join(", ", criteria.stream().map(Criterion::word).toList()));
    }
    if (bayesian) {
      fits.forEach(fit -> requireScores(fits.get(0), fit));
    }
    Criterion usual =
        criteria.stream()
            .filter(each -> fits.stream().allMatch(fit -> Double.isFinite(fit.value(each))))
            .findFirst()
            .orElse(criteria.get(0));
    Criterion chosen = asked == null ? usual : asked;
    if (fits.stream().noneMatch(fit -> Double.isFinite(fit.value(chosen)))) {
      throw new InputException(
          "None of these fits has a " + chosen.label() + ". Choose another criterion with --by.");
    }
    return chosen;
  }

  private static void requireComparable(SavedFit first, SavedFit other) {
    Fields a = first.json();
    Fields b = other.json();
    String both = first.name() + " and " + other.name();
    if (Boolean.TRUE.equals(a.map().get("naive")) != Boolean.TRUE.equals(b.map().get("naive"))) {
      throw new InputException(
          both
              + " cannot be ranked, as a naive fit describes only the largest count at each site.");
    }
    if (!a.text("fingerprint").equals(b.text("fingerprint"))) {
      double leftOut = a.number("visits_left_out");
      double otherLeftOut = b.number("visits_left_out");
      throw new InputException(
          both
              + " are fits of different data, which cannot be ranked. "
              + (leftOut + otherLeftOut == 0
                  ? "Fit the same counts in both."
                  : "They left out "
                      + Numbers.exact(leftOut)
                      + " and "
                      + Numbers.exact(otherLeftOut)
                      + " visits that lack a covariate: set the same visits to NA for both."));
    }
    if (!Objects.equals(a.object("data").map().get("visits"), b.object("data").map().get("visits"))
        && !a.object("data").has("missed_visits")) {
      throw new InputException(
          both + " are fits of different data, as their --visits differ. Give both the same.");
    }
    if (!a.text("model").equals(b.text("model"))) {
      throw new InputException(
          "{} are {} and {} fits, whose likelihoods describe different things. Compare fits of"
              + " one kind.",
          both,
          a.text("model"),
          b.text("model"));
    }
    if (a.text("model").equals(ModelKind.CAPTURE.word())
        && a.objects("surfaces").isEmpty() != b.objects("surfaces").isEmpty()) {
      throw new InputException(
          both
              + " cannot be ranked: the likelihood of a fit with --detection is conditional on being caught, and the other's is not. Give both a formula: '~ 1' is M0, '~ factor(occasion)' Mt and '~ caught_before' Mb.");
    }
    if (first.isBayesian() != other.isBayesian()) {
      throw new InputException(
          both + " share no criterion, as only one is Bayesian. Give both the same --method.");
    }
  }

  private static void requireScores(SavedFit first, SavedFit fit) {
    if (Double.isNaN(fit.value(Criterion.LOO))) {
      throw new InputException(
          fit.name()
              + " has no WAIC or LOO. Fit it again without --no-check, and with more than a few"
              + " draws.");
    }
    Fields a = first.json().object("checks").object("loo");
    Fields b = fit.json().object("checks").object("loo");
    if (!a.text("unit").equals(b.text("unit")) || a.number("units") != b.number("units")) {
      throw new InputException(
          "{} and {} are scored on different units, and cannot be ranked. Compare fits of one"
              + " family.",
          first.name(),
          fit.name());
    }
  }

  private static List<String> warnings(List<SavedFit> ranked, Criterion criterion) {
    List<String> warnings = new ArrayList<>();
    for (SavedFit fit : ranked) {
      warnings.addAll(fit.warnings());
      if (!Double.isFinite(fit.value(criterion))) {
        warnings.add(fit.name() + " has no " + criterion.label() + ", and is listed last.");
      }
      if (fit.isBayesian()
          && fit.json().object("checks").object("loo").number("high_pareto_k") > 0) {
        warnings.add(
            "LOO and WAIC may be too hopeful for "
                + fit.name()
                + ", where some Pareto k are large.");
      }
    }
    return warnings;
  }
}
