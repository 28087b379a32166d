package org.unseen.internal.study.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.unseen.Estimate;
import org.unseen.MonteCarlo;
import org.unseen.internal.study.record.FitRecord;
import org.unseen.internal.study.record.Result;

class MeasuresTest {
  private static Result result(double truth, double estimate, double half) {
    return Result.estimated(
        "b", truth, new Estimate(estimate, half / 2, estimate - half, estimate + half), Double.NaN);
  }

  @Test
  void matchesAWorkedExample() {
    FitSummary fit = new FitSummary("fit", List.of("b"), 5, 0.95);
    fit.add(1, FitRecord.of(List.of(result(1, 3, 1)), ""));
    fit.add(2, FitRecord.of(List.of(result(1, -2, 1)), "R-hat is 1.2."));
    fit.add(3, FitRecord.of(List.of(result(1, 1, 2)), ""));
    fit.add(4, FitRecord.of(List.of(result(1, 4, 3.5)), ""));
    fit.add(5, FitRecord.of(List.of(result(1, Double.NaN, 1)), "It is at infinity."));
    Performance found = fit.performance().get("b");
    assertThat(List.of(found.replicates(), found.failed(), found.unconverged()))
        .containsExactly(5, 1, 1);
    // The errors are 2, -3, 0 and 3.
    assertClose(found.bias(), 0.5, Math.sqrt(21.0 / 3 / 4));
    assertClose(found.rmse(), Math.sqrt(5.5), Math.sqrt(57.0 / 3 / 4) / 2 / Math.sqrt(5.5));
    assertClose(found.coverage(), 0.5, 0.25);
    assertClose(found.width(), 3.75, Math.sqrt(16.75 / 3 / 4));
    assertClose(found.powerUsable(), 0.75, Math.sqrt(0.75 * 0.25 / 4));
    assertClose(found.power(), 0.6, Math.sqrt(0.6 * 0.4 / 5));
    assertClose(found.signError(), 1.0 / 3, Math.sqrt(2.0 / 27));
    assertClose(found.exaggeration(), 3, Math.sqrt(1.0 / 3));
    assertThat(fit.troubles())
        .containsKey(new Troubles.Trouble(FitRecord.Status.FAILED, "It is at infinity.", 5, 1));
  }

  @Test
  void anOpenIntervalCoversAndEveryFiniteEstimateIsInTheBias() {
    double none = Double.NaN;
    List<Estimate> estimates =
        List.of(
            new Estimate(90, 5, 80, 110),
            new Estimate(400, none, 95, none),
            new Estimate(500, none, 120, Double.POSITIVE_INFINITY),
            new Estimate(10, none, none, none),
            new Estimate(none, none, none, none));
    FitSummary fit = new FitSummary("fit", List.of("N"), 5, 0.95);
    for (int i = 0; i < 5; i++) {
      fit.add(i + 1, FitRecord.of(List.of(Result.estimated("N", 100, estimates.get(i), none)), ""));
    }
    Performance found = fit.performance().get("N");
    assertThat(List.of(found.failed(), found.noInterval(), found.openInterval()))
        .containsExactly(1, 2, 2);
    assertThat(found.accuracy()).extracting(Measure::leftOut).containsExactly(1, 1, 2, 4);
    assertThat(found.bias().value()).isCloseTo(150, within(1e-9));
    assertThat(found.coverage().value()).isEqualTo(2.0 / 3);
    assertThat(found.width().value()).isEqualTo(30);
    assertThat(found.power().value()).isEqualTo(0.6);
  }

  @Property(seed = "5", tries = 50)
  void theReasonsAddUpToEachParametersCounts(@ForAll long seed) {
    Random random = new Random(seed);
    FitSummary fit = new FitSummary("fit", List.of("a"), 40, 0.95);
    for (int replicate = 1; replicate <= 40; replicate++) {
      List<Result> results = new ArrayList<>();
      for (String name : List.of("a", "late", "later")) {
        if (random.nextBoolean()) {
          results.add(
              Result.estimated(
                  name,
                  0,
                  new Estimate(random.nextBoolean() ? 1 : Double.NaN, 1, 0, 2),
                  Double.NaN));
        }
      }
      fit.add(replicate, FitRecord.of(results, "x".repeat(random.nextInt(9))));
    }
    Map<String, Integer> sums = new HashMap<>();
    fit.troubles()
        .forEach(
            (trouble, names) ->
                names.forEach(
                    name -> sums.merge(name + trouble.status(), trouble.count(), Integer::sum)));
    fit.performance()
        .forEach(
            (name, found) -> {
              assertThat(sums.getOrDefault(name + "FAILED", 0)).isEqualTo(found.failed());
              assertThat(sums.getOrDefault(name + "UNCONVERGED", 0)).isEqualTo(found.unconverged());
            });
  }

  @Test
  void aTestRejectsAtItsLevelAndHasNoBias() {
    FitSummary fit = new FitSummary("fit", List.of(), 2, 0.9);
    fit.add(
        1,
        FitRecord.of(
            List.of(Result.estimated("term", Double.NaN, Result.NONE.estimate(), 0.1)), ""));
    fit.add(
        2,
        FitRecord.of(
            List.of(Result.estimated("term", Double.NaN, Result.NONE.estimate(), 0.11)), ""));
    Performance found = fit.performance().get("term");
    assertThat(found.power().value()).isEqualTo(0.5);
    assertThat(found.bias().value()).isNaN();
    assertThat(found.coverage().value()).isNaN();
  }

  @Property(seed = "4", tries = 50)
  void aRunningMeanMatchesTwoPasses(@ForAll long seed) {
    double[] values = new Random(seed).doubles(20, 1e6, 1e6 + 1).toArray();
    RunningMean running = new RunningMean();
    Arrays.stream(values).forEach(running::add);
    double mean = Arrays.stream(values).average().orElseThrow();
    assertClose(
        running.mean(),
        mean,
        Math.sqrt(Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / 19 / 20));
  }

  @Test
  void theRankTestHasItsSizeAndSeesEachShape() {
    Random random = new Random(1);
    int rejected = 0;
    for (int trial = 0; trial < 4000; trial++) {
      rejected += ranks(() -> random.nextDouble()).p() < 0.05 ? 1 : 0;
    }
    assertThat(rejected / 4000.0).isCloseTo(0.05, within(0.012));
    Ranks slope = ranks(() -> Math.pow(random.nextDouble(), 1.6));
    assertThat(slope.p())
        .isLessThan(1e-3)
        .isCloseTo(
            ChiSquaredDistribution.of(4).survivalProbability(slope.statistic()),
            withinPercentage(1e-6));
    assertThat(ranks(() -> (random.nextDouble() + random.nextDouble()) / 2).p()).isLessThan(1e-3);
    assertThat(ranks(() -> Math.pow(Math.sin(1.57 * random.nextDouble()), 2)).p()).isLessThan(1e-3);
  }

  private static Ranks ranks(Supplier<Double> quantile) {
    Ranks ranks = new Ranks();
    for (int i = 0; i < 200; i++) {
      ranks.add((int) (quantile.get() * Ranks.VALUES));
    }
    return ranks;
  }

  private static void assertClose(MonteCarlo found, double value, double mcse) {
    assertThat(found.value()).isCloseTo(value, within(1e-8));
    assertThat(found.mcse()).isCloseTo(mcse, within(1e-8));
  }
}
