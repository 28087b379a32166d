package org.unseen.internal.study.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unseen.MonteCarlo;
import org.unseen.internal.check.Criterion;
import org.unseen.internal.math.Portable;
import org.unseen.internal.study.record.FitRecord;
import org.unseen.internal.study.record.Result;

/** How a scenario's fits did against one another, gathered in constant memory. */
public final class Comparisons {
  /** One fit's measures less those of an earlier one. */
  public record Paired(String fit, String versus, String parameter, Difference difference) {}

  /**
   * How one fit fared in model selection.
   *
   * @param failed the replicates in which it had no value of the criterion
   * @param share of all replicates, in which it came first
   * @param weight its mean share of exp(-loss / 2), which is 0 where it failed
   */
  public record Standing(
      String fit, int replicates, int failed, int selected, MonteCarlo share, MonteCarlo weight) {}

  private final List<FitSummary> fits;
  private final int replicates;
  private final double level;
  private final @Nullable Criterion criterion;
  private final List<Integer> rivals;
  private final Map<Integer, Map<String, Difference>> differences = new HashMap<>();
  private final int[] selected;
  private final int[] failed;
  private final RunningMean[] weights;

  /**
   * Starts with no replicates.
   *
   * @param rivals the positions of the fits that the criterion ranks, if there is one
   */
  public Comparisons(
      List<FitSummary> fits,
      int replicates,
      double level,
      @Nullable Criterion criterion,
      List<Integer> rivals) {
    this.fits = fits;
    this.replicates = replicates;
    this.level = level;
    this.criterion = criterion;
    this.rivals = rivals;
    selected = new int[rivals.size()];
    failed = new int[rivals.size()];
    weights = Stream.generate(RunningMean::new).limit(rivals.size()).toArray(RunningMean[]::new);
  }

  public void add(List<FitRecord> records) {
    if (records.size() < 2) {
      return;
    }
    List<Map<String, Result>> named = new ArrayList<>();
    for (FitRecord record : records) {
      Map<String, Result> results = new HashMap<>();
      record.results().forEach(result -> results.put(result.name(), result));
      named.add(results);
    }
    for (int fit = 1; fit < named.size(); fit++) {
      for (int versus = 0; versus < fit; versus++) {
        Set<String> names = new HashSet<>(named.get(fit).keySet());
        names.addAll(named.get(versus).keySet());
        for (String name : names) {
          difference(fit, versus, name)
              .add(
                  named.get(fit).getOrDefault(name, Result.NONE),
                  named.get(versus).getOrDefault(name, Result.NONE));
        }
      }
    }
    if (criterion != null) {
      Criterion ranking = criterion;
      rank(
          rivals.stream()
              .mapToDouble(
                  fit ->
                      ranking.loss(
                          named
                              .get(fit)
                              .getOrDefault(ranking.field(), Result.NONE)
                              .estimate()
                              .estimate()))
              .toArray());
    }
  }

  private Difference difference(int fit, int versus, String name) {
    return differences
        .computeIfAbsent(fit * fits.size() + versus, absent -> new HashMap<>())
        .computeIfAbsent(name, absent -> new Difference(replicates, level));
  }

  /** A tie goes to the earlier fit. */
  private void rank(double[] losses) {
    double least = Arrays.stream(losses).filter(Double::isFinite).min().orElse(Double.NaN);
    double[] shares =
        Arrays.stream(losses)
            .map(loss -> Double.isFinite(loss) ? Portable.exp((least - loss) / 2) : 0)
            .toArray();
    double total = Math.max(1, Arrays.stream(shares).reduce(0, Double::sum));
    for (int i = 0; i < losses.length; i++) {
      failed[i] += Double.isFinite(losses[i]) ? 0 : 1;
      weights[i].add(shares[i] / total);
    }
    IntStream.range(0, losses.length)
        .filter(i -> losses[i] == least)
        .limit(1)
        .forEach(i -> selected[i]++);
  }

  /** For each fit, each earlier one, and each parameter that the two share. */
  public List<Paired> differences() {
    List<Paired> all = new ArrayList<>();
    for (int fit = 1; fit < fits.size(); fit++) {
      for (int versus = 0; versus < fit; versus++) {
        for (String name : fits.get(fit).performance().keySet()) {
          if (fits.get(versus).performance().containsKey(name)) {
            all.add(
                new Paired(
                    fits.get(fit).name(),
                    fits.get(versus).name(),
                    name,
                    difference(fit, versus, name)));
          }
        }
      }
    }
    return all;
  }

  /** Empty unless the study selects among its fits. */
  public List<Standing> standings() {
    return IntStream.range(0, rivals.size())
        .mapToObj(
            i ->
                new Standing(
                    fits.get(rivals.get(i)).name(),
                    replicates,
                    failed[i],
                    selected[i],
                    RunningShare.of(selected[i], replicates),
                    weights[i].mean()))
        .toList();
  }
}
