package org.unseen.internal.study.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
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
    assertClose(found.power(), 0.75, Math.sqrt(0.75 * 0.25 / 4));
    assertClose(found.powerOverAll(), 0.6, Math.sqrt(0.6 * 0.4 / 5));
    assertClose(found.signError(), 1.0 / 3, Math.sqrt(2.0 / 27));
    assertClose(found.exaggeration(), 3, Math.sqrt(1.0 / 3));
    assertThat(fit.troubles())
        .contains(new FitSummary.Trouble(FitRecord.Status.FAILED, "It is at infinity.", 5, 1));
  }

  @Test
  void aTestRejectsAtItsLevelAndHasNoBias() {
    Performance found = new Performance(2, 0.9);
    found.add(Result.estimated("term", Double.NaN, Result.NONE.estimate(), 0.1), true);
    found.add(Result.estimated("term", Double.NaN, Result.NONE.estimate(), 0.11), true);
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
