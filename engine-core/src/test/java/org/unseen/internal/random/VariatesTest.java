package org.unseen.internal.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.unseen.internal.random.GoodnessOfFit.continuous;
import static org.unseen.internal.random.GoodnessOfFit.discrete;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.UniformDiscreteDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariatesTest {
  private static final double LEAST_P = 1e-4;
  private static final int DRAWS = 40_000;
  private static final int MANY_DRAWS = 400_000;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  @Test
  void theTestNoticesASmallError() {
    assertThat(continuous(MANY_DRAWS, rng -> 1.02 * rng.normal(), NORMAL::cumulativeProbability))
        .isLessThan(LEAST_P);
    assertThat(discrete(MANY_DRAWS, rng -> Variates.poisson(rng, 30.1), PoissonDistribution.of(30)))
        .isLessThan(LEAST_P);
  }

  @Test
  void theStreamsOwnVariates() {
    assertThat(continuous(MANY_DRAWS, Rng::uniform, u -> u)).isGreaterThan(LEAST_P);
    assertThat(continuous(5 * MANY_DRAWS, Rng::normal, NORMAL::cumulativeProbability))
        .isGreaterThan(LEAST_P);
    assertThat(continuous(5 * MANY_DRAWS, Rng::exponential, x -> -StrictMath.expm1(-x)))
        .isGreaterThan(LEAST_P);
    assertThat(discrete(MANY_DRAWS, rng -> rng.nextInt(7), UniformDiscreteDistribution.of(0, 6)))
        .isGreaterThan(LEAST_P);
    assertThat(
            discrete(
                MANY_DRAWS,
                rng -> Variates.bernoulli(rng, 0.01) ? 1 : 0,
                BinomialDistribution.of(1, 0.01)))
        .isGreaterThan(LEAST_P);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2, 4.5, 15})
  void variatesInBatches(double shape) {
    double[] normals = new double[5 * MANY_DRAWS];
    Rng source = Rng.seeded(2);
    BatchVariates.normals(source, normals, normals.length);
    double[] gammas = normals.clone();
    BatchVariates.toGammas(source, shape, gammas, 0, gammas.length);
    int[] read = {0, 0};
    assertThat(continuous(normals.length, rng -> normals[read[0]++], NORMAL::cumulativeProbability))
        .isGreaterThan(LEAST_P);
    assertThat(
            continuous(
                gammas.length, rng -> gammas[read[1]++], x -> RegularizedGamma.P.value(shape, x)))
        .isGreaterThan(LEAST_P);
  }

  @Test
  void neighbouringCountersAndStreamsAreIndependent() {
    long[] index = {0};
    DoubleUnaryOperator ofProduct = x -> x - x * StrictMath.log(x);
    assertThat(continuous(MANY_DRAWS, rng -> Counter.uniform(0, index[0]++), u -> u))
        .isGreaterThan(LEAST_P);
    assertThat(
            continuous(
                MANY_DRAWS,
                rng -> Counter.uniform(7, index[0]++) * Counter.uniform(7, index[0]++),
                ofProduct))
        .isGreaterThan(LEAST_P);
    assertThat(
            continuous(
                DRAWS,
                rng -> Rng.keyed(1, ++index[0], 0).uniform() * Rng.keyed(1, index[0], 1).uniform(),
                ofProduct))
        .isGreaterThan(LEAST_P);
    assertThat(
            continuous(
                DRAWS,
                rng -> Rng.seeded(++index[0]).uniform() * Rng.keyed(index[0], 0).uniform(),
                ofProduct))
        .isGreaterThan(LEAST_P);
    assertThat(continuous(DRAWS, rng -> rng.split().uniform() * rng.uniform(), ofProduct))
        .isGreaterThan(LEAST_P);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.05, 0.5, 1, 2.5, 40, 1e6})
  void gamma(double shape) {
    // Where x underflows, the first term of the series is the whole distribution function.
    DoubleUnaryOperator ofLog =
        log ->
            log < -100
                ? StrictMath.exp(shape * log - LogGamma.value(shape + 1))
                : RegularizedGamma.P.value(shape, StrictMath.exp(log));
    assertThat(continuous(DRAWS, rng -> Variates.logGamma(rng, shape), ofLog))
        .isGreaterThan(LEAST_P);
    if (shape >= 0.05) {
      assertThat(continuous(DRAWS, rng -> StrictMath.log(Variates.gamma(rng, shape)), ofLog))
          .isGreaterThan(LEAST_P);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.001,0.001", "0.001,5", "3,0.001", "0.5,0.4", "0.3,2", "1,1", "2,7", "100000,3"})
  void beta(double a, double b) {
    // Tiny shapes round many draws to 0 or 1. Those are spread evenly over the mass of their end.
    double low = 1e-300;
    double high = 1 - 1e-12;
    double belowLow = RegularizedBeta.value(low, a, b);
    double aboveHigh = RegularizedBeta.complement(high, a, b);
    ToDoubleFunction<Rng> level =
        rng -> {
          double x = Variates.beta(rng, a, b);
          return x < low
              ? belowLow * rng.uniform()
              : x > high ? 1 - aboveHigh * rng.uniform() : RegularizedBeta.value(x, a, b);
        };
    assertThat(continuous(DRAWS, level, u -> u)).isGreaterThan(LEAST_P);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.7, 9.99, 10, 37.3, 1e3, 1e6, 1e9})
  void poisson(double mean) {
    assertThat(
            discrete(MANY_DRAWS, rng -> Variates.poisson(rng, mean), PoissonDistribution.of(mean)))
        .isGreaterThan(LEAST_P);
  }

  @ParameterizedTest
  @CsvSource({
    "1,0.5",
    "19,0.5",
    "20,0.5",
    "18,0.93",
    "100,0.11",
    "500,0.8",
    "1000000,0.3",
    "2000000000,1e-9",
    "2000000000,0.9999999"
  })
  void binomial(int trials, double p) {
    assertThat(
            discrete(
                MANY_DRAWS,
                rng -> Variates.binomial(rng, trials, p),
                BinomialDistribution.of(trials, p)))
        .isGreaterThan(LEAST_P);
  }

  @ParameterizedTest
  @CsvSource({"0.05,1", "4,2", "100000,1", "30,10000"})
  void negativeBinomial(double mean, int size) {
    assertThat(
            discrete(
                MANY_DRAWS,
                rng -> Variates.negativeBinomial(rng, mean, size),
                PascalDistribution.of(size, size / (size + mean))))
        .isGreaterThan(LEAST_P);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-8, -0.3, 0, 0.49, 0.5, 3, 40, 1e4})
  void truncatedNormal(double bound) {
    DoubleUnaryOperator survival =
        x ->
            Erfcx.value(x / Math.sqrt(2))
                / Erfcx.value(bound / Math.sqrt(2))
                * StrictMath.exp((bound - x) * (bound + x) / 2);
    assertThat(continuous(3 * DRAWS, rng -> Variates.normalAbove(rng, bound), survival))
        .isGreaterThan(LEAST_P);
  }

  @Test
  void degenerateParametersGiveTheOnlyAnswerAndInvalidOnesAnError() {
    Rng rng = Rng.seeded(1);
    assertThat(Variates.poisson(rng, 0)).isZero();
    assertThat(Variates.poisson(rng, Double.POSITIVE_INFINITY)).isEqualTo(Integer.MAX_VALUE);
    assertThat(Variates.binomial(rng, 9, 0)).isZero();
    assertThat(Variates.binomial(rng, 9, 1)).isEqualTo(9);
    assertThat(Variates.binomial(rng, 0, 0.5)).isZero();
    assertThat(Variates.normalAbove(rng, 1e200)).isEqualTo(1e200);
    assertThatIllegalArgumentException().isThrownBy(() -> Variates.gamma(rng, Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> Variates.beta(rng, 0, 2));
    assertThatIllegalArgumentException().isThrownBy(() -> Variates.poisson(rng, Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> Variates.binomial(rng, 5, 1.1));
    assertThatIllegalArgumentException().isThrownBy(() -> Variates.normalAbove(rng, Double.NaN));
  }
}
