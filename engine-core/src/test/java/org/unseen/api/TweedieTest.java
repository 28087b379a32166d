package org.unseen.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.InputException;

class TweedieTest {
  /** Densities are from the R package tweedie, and distribution functions from a direct sum. */
  @ParameterizedTest
  @CsvSource({
    "0, 0.5, 0.4, 1.1, 0.225694209, 0.225694209",
    "30, 0.5, 0.4, 1.1, 6.4376345e-94, 1",
    "0.7, 8, 0.4, 1.1, 4.1673214e-06, 7.29017345e-07",
    "0.01, 8, 3, 1.1, 4.09317889e-18, 0.0901145386",
    "0.7, 0.5, 0.4, 1.5, 0.69781313, 0.746534114",
    "30, 8, 3, 1.5, 0.00325276728, 0.977526175",
    "0.01, 8, 0.4, 1.9, 8.28572706e-05, 4.86533361e-07",
    "4, 0.5, 3, 1.9, 0.0097852019, 0.987600249"
  })
  void matchesR(double y, double mean, double phi, double power, double density, double cdf) {
    Tweedie tweedie = Tweedie.of(mean, phi, power);
    assertThat(tweedie.density(y)).isCloseTo(density, withinPercentage(1e-4));
    assertThat(tweedie.cdf(y)).isCloseTo(cdf, withinPercentage(1e-4));
  }

  @Property(seed = "1", tries = 200)
  void quantilesInvertTheDistributionFunction(
      @ForAll @DoubleRange(min = -5, max = 8) double logMean,
      @ForAll @DoubleRange(min = -4, max = 3) double logPhi,
      @ForAll @DoubleRange(min = 1.01, max = 1.95) double power,
      @ForAll @DoubleRange(min = -20, max = 20) double logit) {
    Tweedie tweedie = Tweedie.of(Math.exp(logMean), Math.exp(logPhi), power);
    double probability = 1 / (1 + Math.exp(-logit));
    assertThat(tweedie.cdf(tweedie.quantile(probability)))
        .isCloseTo(Math.max(probability, tweedie.cdf(0)), withinPercentage(1e-5));
  }

  /** The last two have so many jumps that the density's series is sampled. */
  @ParameterizedTest
  @CsvSource({"2, 1, 1.02", "3, 0.5, 1.4", "50, 0.001, 1.5", "1, 0.01, 1.99"})
  void theDensityIntegratesToTheDistributionFunction(double mean, double phi, double power) {
    Tweedie tweedie = Tweedie.of(mean, phi, power);
    double from = tweedie.quantile(0.3);
    double to = tweedie.quantile(0.9);
    int steps = 2000;
    double integral = 0;
    for (int i = 0; i < steps; i++) {
      integral += tweedie.density(from + (to - from) * (i + 0.5) / steps) * (to - from) / steps;
    }
    assertThat(integral).isCloseTo(0.6, within(1e-5));
  }

  @Test
  void wholePowersAreTheFamiliarFamilies() {
    assertThat(Tweedie.of(-1, 4, 0).density(0.5))
        .isCloseTo(NormalDistribution.of(-1, 2).density(0.5), within(1e-14));
    assertThat(Tweedie.of(-1, 4, 0).quantile(0.1))
        .isCloseTo(NormalDistribution.of(-1, 2).inverseCumulativeProbability(0.1), within(1e-12));
    Tweedie steps = Tweedie.of(0.4, 0.1, 1);
    assertThat(steps.density(0.3))
        .isCloseTo(PoissonDistribution.of(4).probability(3), within(1e-13));
    assertThat(steps.density(0.35)).isZero();
    assertThat(steps.quantile(steps.cdf(0.3))).isCloseTo(0.3, within(1e-15));
    GammaDistribution gamma = GammaDistribution.of(0.5, 6);
    assertThat(Tweedie.of(3, 2, 2).density(1.5)).isCloseTo(gamma.density(1.5), within(1e-13));
    assertThat(gamma.cumulativeProbability(Tweedie.of(3, 2, 2).quantile(0.01)))
        .isCloseTo(0.01, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 1.2, 1.8, 2})
  void drawsFollowTheDistributionFunction(double power) {
    Tweedie tweedie = Tweedie.of(3, 1.5, power);
    double[] draws = tweedie.sample(20_000, 1);
    double[] edges = {0.001, 1.6, 3.1, 4.6, 7.6, Double.POSITIVE_INFINITY};
    double statistic = 0;
    double lower = Double.NEGATIVE_INFINITY;
    for (double upper : edges) {
      double from = lower;
      double expected = draws.length * (tweedie.cdf(upper) - tweedie.cdf(from));
      statistic +=
          Math.pow(Arrays.stream(draws).filter(y -> y > from && y <= upper).count() - expected, 2)
              / expected;
      lower = upper;
    }
    assertThat(ChiSquaredDistribution.of(edges.length - 1).survivalProbability(statistic))
        .isGreaterThan(0.001);
    assertThat(tweedie.sample(5, 1)).containsExactly(Arrays.copyOf(draws, 5));
  }

  @Test
  void theEndsOfTheRangeAreExact() {
    Tweedie tweedie = Tweedie.of(2, 1, 1.5);
    assertThat(tweedie.density(-1)).isZero();
    assertThat(tweedie.density(1e300)).isZero();
    assertThat(tweedie.cdf(-1)).isZero();
    assertThat(tweedie.cdf(1e300)).isCloseTo(1, within(1e-14));
    assertThat(tweedie.quantile(0)).isZero();
    assertThat(tweedie.quantile(1)).isInfinite();
    assertThat(tweedie.logDensity(1e6)).isFinite();
  }

  @Test
  void parametersOutOfRangeAreRefused() {
    assertThatThrownBy(() -> Tweedie.of(1, 1, 0.5))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("power");
    assertThatThrownBy(() -> Tweedie.of(0, 1, 1.5)).hasMessageContaining("mean");
    assertThatThrownBy(() -> Tweedie.of(1, Double.NaN, 1.5)).hasMessageContaining("dispersion");
    assertThatThrownBy(() -> Tweedie.of(1, 1, 1.5).quantile(1.1))
        .hasMessageContaining("probabilities");
  }
}
