package org.unseen.cli.study;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.study.measure.Performance;
import org.unseen.internal.study.plan.Contests;
import org.unseen.internal.study.plan.Experiment;
import org.unseen.internal.study.plan.GridAxis;
import org.unseen.internal.study.plan.Search;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** A study in prose, for the methods of a paper or a grant application. */
final class MethodsParagraph {
  private static final int MOST_LISTED = 6;
  private static final int MOST_VALUES = 24;
  private static final Map<String, String> MODELS =
      Map.of(
          "occupancy", "an occupancy model",
          "nmixture", "an N-mixture model",
          "richness", "a model of species richness",
          "capture", "a closed mark-recapture model",
          "survival", "a Cormack-Jolly-Seber model",
          "composition", "a model of community composition",
          "petersen", "a two-sample mark-recapture experiment",
          "total", "a sample survey of a total");

  private final StudyOutcome outcome;
  private final Study study;
  private final List<String> sentences = new ArrayList<>();

  private MethodsParagraph(StudyOutcome outcome) {
    this.outcome = outcome;
    study = outcome.study();
  }

  static String of(StudyOutcome outcome) {
    MethodsParagraph paragraph = new MethodsParagraph(outcome);
    paragraph.data();
    paragraph.truth();
    paragraph.fits();
    paragraph.measures();
    paragraph.search();
    return String.join(" ", paragraph.sentences);
  }

  private void data() {
    String model =
        has("formulas.colonisation") || has("formulas.extinction")
            ? "a dynamic occupancy model"
            : MODELS.getOrDefault(study.model(), "the model '" + study.model() + "'");
    String sets =
        outcome.isRanged()
            ? "data sets"
            : outcome.replicatesInWords("data set")
                + (outcome.summaries().size() > 1
                    ? " for each of " + outcome.summaries().size() + " scenarios"
                    : "");
    String engine =
        "unseen " + String.join(" and ", outcome.versions()) + " (seed " + study.seed() + ")";
    if (study.supply() != null || has("generator")) {
      say("We used {} to analyse {}, made by a separate simulator, with {}.", engine, sets, model);
    } else {
      say("We used {} to simulate {} from {}.", engine, sets, model);
    }
    List<String> sizes = new ArrayList<>();
    Phrases.SIZES.stream()
        .filter(size -> has("design." + size))
        .forEach(
            size ->
                sizes.add(
                    Phrases.counted(values("design." + size), size)
                        + (size.equals("visits") && has("design.seasons") ? " a season" : "")));
    Map<String, String> others = under("design.");
    others.keySet().removeAll(Phrases.SIZES);
    boolean real = others.remove("file") != null;
    boolean stops = others.remove("stop_at_first", "true");
    String missed = others.remove("missed");
    sizes.addAll(pairs(others));
    if (!sizes.isEmpty()) {
      say("The design had {}.", String.join(sizes.size() > 2 ? "; " : " and ", sizes));
    }
    if (stops) {
      say("A site's visits in a season ended at its first detection.");
    }
    if (missed != null && !missed.equals("0")) {
      say("Each visit was missed with probability {}.", missed);
    }
    List<String> covariates = new ArrayList<>();
    List<String> fromFile = new ArrayList<>();
    under("covariates.")
        .forEach(
            (key, value) -> {
              String name = key.substring(0, Math.max(0, key.lastIndexOf('.')));
              String per =
                  has("covariates." + name + ".per")
                      ? values("covariates." + name + ".per")
                      : "site";
              if (key.endsWith(".levels")) {
                covariates.add(
                    name
                        + " alternated between the levels "
                        + value.replaceAll("^\\[|]$", "")
                        + " by "
                        + per);
              } else if (real && value.equals("file")) {
                fromFile.add(name);
              } else if (key.endsWith(".from")) {
                covariates.add(name + " was drawn from " + value + " for each " + per);
              }
            });
    if (!fromFile.isEmpty()) {
      say(
          "Sites were sampled from real ones, with their values of {}.",
          Phrases.series(fromFile, "and"));
    }
    if (!covariates.isEmpty()) {
      say(
          "{} {}.",
          covariates.size() == 1 ? "The covariate" : "Of the covariates,",
          Phrases.series(covariates, "and"));
    }
  }

  private void truth() {
    List<String> formulas = new ArrayList<>();
    under("formulas.").forEach((part, formula) -> formulas.add(part + " " + formula));
    Map<String, String> options = under("options.");
    options
        .keySet()
        .retainAll(
            Stream.of(Option.values()).filter(Option::describesModel).map(Option::key).toList());
    formulas.addAll(pairs(options));
    if (!formulas.isEmpty()) {
      say("The true model had {}.", Phrases.series(formulas, "and"));
    }
    List<String> values = new ArrayList<>();
    under("truth.")
        .forEach(
            (key, value) -> {
              String name = key.replaceFirst("\\.(value|from)$", "");
              String scale =
                  has("truth." + name + ".scale")
                      ? " on the " + values("truth." + name + ".scale") + " scale"
                      : "";
              if (key.equals("from")) {
                say("True values that were not fixed were drawn from the priors.");
              } else if (!key.endsWith(".scale")) {
                values.add(
                    name
                        + (key.endsWith(".from") ? " drawn from " : " = ")
                        + (key.endsWith(".from") ? value : Phrases.shortened(value))
                        + scale);
              }
            });
    if (values.size() > MOST_VALUES) {
      say("The {} true values are listed in the study file.", values.size());
    } else if (!values.isEmpty()) {
      say(
          "The true values{} were {}.",
          values.stream().anyMatch(value -> value.contains("_Intercept"))
              ? ", with coefficients on the link scale unless stated,"
              : "",
          String.join("; ", values));
    }
    Map<String, String> violations = under("violations.");
    if (!violations.isEmpty()) {
      say("The data departed from the model by {}.", String.join("; ", pairs(violations)));
    }
    if (study.hasCommonRandomNumbers()
        && study.scenarios().size() > 1
        && (study.supply() == null || !study.supply().catalogue().isStored())) {
      say("Scenarios shared their random numbers.");
    }
  }

  private void fits() {
    Experiment<?> experiment = outcome.summaries().get(0).scenario().experiment();
    List<String> names = experiment.fits();
    List<String> fits = new ArrayList<>();
    for (String name : names) {
      Map<String, String> own =
          under(
              has("fit.name") || !under("fit.").isEmpty()
                  ? "fit."
                  : "fit" + (fits.size() + 1) + ".");
      own.remove("name");
      String method =
          Objects.requireNonNullElse(
              own.remove("method"), has("options.method") ? values("options.method") : "");
      boolean modelled =
          Stream.of(ModelKind.values()).anyMatch(kind -> kind.word().equals(study.model()));
      String way =
          !modelled
              ? (study.model().equals("composition")
                      ? "by a GLM for each species, with a joint test"
                      : "by the classical estimators")
                  + (method.isEmpty() ? "" : ", by " + method)
              : method.matches("(?i)mle|em")
                  ? "by maximum likelihood"
                  : method.contains(" ")
                      ? "by the method " + method
                      : "by Markov chain Monte Carlo";
      fits.add(
          (names.size() > 1 ? "'" + name + "', " : "")
              + way
              + (own.isEmpty() ? "" : " (" + String.join(", ", pairs(own)) + ")"));
    }
    say(
        names.size() > 1
            ? "Each data set was fitted in " + names.size() + " ways: {}."
            : "Each data set was fitted {}.",
        String.join("; ", fits));
    if (fits.stream().anyMatch(fit -> fit.contains("Markov"))) {
      Map<String, String> priors = under("priors.");
      say(
          "The priors were {}the program's defaults.",
          priors.isEmpty() ? "" : String.join("; ", pairs(priors)) + ", and otherwise ");
    }
    if (!under("derived.").isEmpty()) {
      say("From each fit we derived {}.", String.join("; ", pairs(under("derived."))));
    }
    Contests contests = experiment.contests();
    contests
        .tests()
        .forEach(
            (name, pair) ->
                say(
                    "The test '{}' compared '{}' with '{}' by their likelihood ratio.",
                    name,
                    names.get(pair.get(0)),
                    names.get(pair.get(1))));
    if (contests.criterion() != null) {
      say("The fits were ranked by {}.", contests.criterion().label());
    }
    if (!outcome.summaries().get(0).comparisons().differences().isEmpty()) {
      say("Differences between fits were paired by data set.");
    }
  }

  private void measures() {
    StudyCurves curves = new StudyCurves(outcome);
    List<String> effects = curves.effects();
    if (effects.isEmpty()) {
      say(
          "We measured bias, root mean squared error and the coverage of {} intervals.",
          Phrases.percent(study.level()));
    } else {
      double error =
          effects.stream()
              .flatMap(name -> curves.rows(name).stream())
              .mapToDouble(row -> row.performance().power().mcse())
              .filter(Double::isFinite)
              .max()
              .orElse(0);
      boolean tests =
          effects.stream()
              .anyMatch(
                  name -> Double.isNaN(curves.rows(name).get(0).performance().width().value()));
      say(
          "Power was the share of all data sets in which the {} interval ruled out the absence of an effect{}; its Monte Carlo standard error was at most {}.",
          Phrases.percent(study.level()),
          tests
              ? ", or the test rejected at the " + Phrases.percent(1 - study.level()) + " level"
              : "",
          Numbers.fixed(error, 3));
    }
    List<String> losses = new ArrayList<>();
    for (String name :
        effects.isEmpty()
            ? curves.estimates(Performance::bias).stream().limit(1).toList()
            : effects.stream().limit(MOST_LISTED).toList()) {
      List<Performance> found =
          curves.rows(name).stream().map(StudyOutcome.Row::performance).toList();
      long lost = found.stream().mapToLong(Performance::noInterval).sum();
      if (lost > 0) {
        losses.add(
            lost
                + " of "
                + found.stream().mapToLong(Performance::replicates).sum()
                + " for "
                + name);
      }
    }
    if (!losses.isEmpty()) {
      say(
          "Fits that gave no interval or test ({}) counted as finding nothing, and were left out of any measure that needs one.",
          Phrases.series(losses, "and"));
    }
  }

  private void search() {
    Search search = study.search();
    if (search == null) {
      return;
    }
    GridAxis along = search.isRanged() ? study.axes().get(search.along()) : null;
    Search.Prices prices = search.prices();
    String sought =
        along != null && !along.isDesign()
            ? along.label().equals(search.parameter())
                ? "the smallest effect"
                : "the first value of " + along.label()
            : prices == null
                ? "the design with the fewest visits"
                : Words.format(
                    "the cheapest design, at {} a site and {} a visit,",
                    Numbers.exact(prices.site()),
                    Numbers.exact(prices.visit()));
    say(
        "We sought {} that gave a {}{}, and confirmed it on {}.",
        sought,
        search.describe(),
        along == null
            ? ""
            : ", by a sequential search with up to "
                + Words.count(study.replicates(), "data set")
                + " at each step",
        Words.count(search.confirm(), "fresh data set"));
  }

  private boolean has(String path) {
    return study.settings().containsKey(path);
  }

  /** "3", "2, 3 or 5", or "20 to 200". */
  private String values(String path) {
    for (GridAxis axis : study.axes()) {
      List<Object> values = axis.values();
      if (axis.path().equals(path)
          && axis.isNumeric()
          && (axis.searched() || values.size() > MOST_LISTED)) {
        DoubleSummaryStatistics span =
            values.stream()
                .mapToDouble(value -> ((Number) value).doubleValue())
                .summaryStatistics();
        return Phrases.span(span, Numbers::exact);
      }
    }
    return Phrases.series(study.settings().getOrDefault(path, List.of()), "or");
  }

  /** The values of a table, by the rest of their paths. */
  private Map<String, String> under(String prefix) {
    Map<String, String> found = new LinkedHashMap<>();
    study.settings().keySet().stream()
        .filter(path -> path.startsWith(prefix))
        .forEach(path -> found.put(path.substring(prefix.length()), values(path)));
    return found;
  }

  private static List<String> pairs(Map<String, String> values) {
    return values.entrySet().stream()
        .map(
            entry ->
                entry.getKey()
                    + (entry.getValue().startsWith("~") ? " " : " = ")
                    + entry.getValue())
        .toList();
  }

  private void say(String template, Object... values) {
    sentences.add(Words.format(template, values));
  }
}
