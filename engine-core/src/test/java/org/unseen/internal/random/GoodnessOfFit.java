package org.unseen.internal.random;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;

/** Pearson's chi-squared test of a generator, on cells that grow finer towards both tails. */
final class GoodnessOfFit {
  private static final double[] LEVELS =
      DoubleStream.concat(
              IntStream.range(1, 50).mapToDouble(i -> i / 50.0),
              DoubleStream.of(2e-4, 1e-3, 5e-3, 0.995, 0.999, 0.9998))
          .sorted()
          .toArray();

  private GoodnessOfFit() {}

  /** The p-value that a distribution function makes the draws uniform. */
  static double continuous(int draws, ToDoubleFunction<Rng> generator, DoubleUnaryOperator cdf) {
    return pValue(draws, rng -> cdf.applyAsDouble(generator.applyAsDouble(rng)), LEVELS, LEVELS);
  }

  /** The p-value that counts follow a distribution. */
  static double discrete(int draws, ToIntFunction<Rng> generator, DiscreteDistribution oracle) {
    double[] edges =
        Arrays.stream(LEVELS)
            .map(oracle::inverseCumulativeProbability)
            .distinct()
            .filter(k -> oracle.survivalProbability((int) k) > 1e-4)
            .toArray();
    return pValue(
        draws,
        generator::applyAsInt,
        edges,
        Arrays.stream(edges).map(k -> oracle.cumulativeProbability((int) k)).toArray());
  }

  private static double pValue(
      int draws, ToDoubleFunction<Rng> generator, double[] edges, double[] cumulative) {
    Rng rng = Rng.seeded(20);
    int[] counts = new int[edges.length + 1];
    for (int i = 0; i < draws; i++) {
      int found = Arrays.binarySearch(edges, generator.applyAsDouble(rng));
      counts[found >= 0 ? found : -found - 1]++;
    }
    double statistic = 0;
    for (int cell = 0; cell < counts.length; cell++) {
      double expected =
          draws
              * ((cell < edges.length ? cumulative[cell] : 1)
                  - (cell > 0 ? cumulative[cell - 1] : 0));
      statistic += (counts[cell] - expected) * (counts[cell] - expected) / expected;
    }
    return ChiSquaredDistribution.of(edges.length).survivalProbability(statistic);
  }
}
