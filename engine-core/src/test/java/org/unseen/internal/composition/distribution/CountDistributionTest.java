package org.unseen.internal.composition.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;

class CountDistributionTest {
  /** A size of 0 stands for the Poisson. Large means leave the walk for the search. */
  @Property(seed = "1", tries = 300)
  void agreesWithCommonsStatistics(
      @ForAll @DoubleRange(min = -6, max = 13) double logMean,
      @ForAll @IntRange(max = 20) int size,
      @ForAll @DoubleRange(min = -15, max = 15) double logit) {
    double mean = 1.01 * Math.exp(logMean);
    double probability = 1 / (1 + Math.exp(-logit));
    DiscreteDistribution oracle =
        size == 0
            ? PoissonDistribution.of(mean)
            : PascalDistribution.of(size, size / (size + mean));
    CountDistribution ours = new CountDistribution(mean, size == 0 ? 0 : 1.0 / size);
    int count = oracle.inverseCumulativeProbability(probability);
    assertThat(ours.quantile(probability)).isEqualTo(count);
    assertThat(ours.cdf(count)).isCloseTo(oracle.cumulativeProbability(count), within(1e-8));
  }
}
