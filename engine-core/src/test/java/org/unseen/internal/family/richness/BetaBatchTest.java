package org.unseen.internal.family.richness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.random.Rng;

class BetaBatchTest {
  private static final int BINS = 20;

  @ParameterizedTest
  @CsvSource({
    "1, 1",
    "0.5, 0.5",
    "1.0001, 1.0001",
    "0.7, 40",
    "2.5, 300",
    "18, 1.2",
    "5000, 90000",
    "0.001, 0.001",
    "0.001, 5",
    "3, 0.01"
  })
  void passesAChiSquaredTest(double a, double b) {
    int size = 37;
    int rounds = 1000;
    BetaBatch batch = new BetaBatch(ScalarKernels.INSTANCE, size);
    IntStream.range(0, size).forEach(i -> batch.set(i, a, b));
    Rng rng = Rng.seeded(8);
    int[] counts = new int[BINS];
    for (int round = 0; round < rounds; round++) {
      double[] values = batch.draw(rng, size);
      double[] logOdds = new double[size];
      batch.logOdds(logOdds, size);
      for (int i = 0; i < size; i++) {
        assertThat(values[i]).isCloseTo(1 / (1 + Math.exp(-logOdds[i])), within(1e-12));
        double rank =
            logOdds[i] < 0 ? lowerTail(logOdds[i], a, b) : 1 - lowerTail(-logOdds[i], b, a);
        counts[Math.min(BINS - 1, (int) (rank * BINS))]++;
      }
    }
    double expected = (double) size * rounds / BINS;
    double statistic =
        Arrays.stream(counts)
            .mapToDouble(count -> (count - expected) * (count - expected) / expected)
            .sum();
    assertThat(ChiSquaredDistribution.of(BINS - 1).survivalProbability(statistic))
        .isGreaterThan(1e-4);
  }

  /** Far out, where the variate itself would underflow, the distribution function is a power. */
  private static double lowerTail(double logOdds, double a, double b) {
    return logOdds < -100
        ? Math.exp(a * logOdds - LogBeta.value(a, b)) / a
        : BetaDistribution.of(a, b).cumulativeProbability(1 / (1 + Math.exp(-logOdds)));
  }
}
