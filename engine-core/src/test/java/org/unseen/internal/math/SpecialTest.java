package org.unseen.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.numbers.combinatorics.LogBinomialCoefficient;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** The oracle is Commons Numbers, whose algorithms differ from ours. */
class SpecialTest {
  private static final double[] SHAPES = {
    1e-3, 0.1, 0.5, 1, 1.5, 2, 3.7, 9.99, 10, 25.5, 171, 1e3, 1e5
  };
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  @Test
  void logGammaAndItsDerivatives() {
    for (double x = 1e-8; x < 1e12; x *= 1.07) {
      assertClose(Special.logGamma(x), LogGamma.value(x), 2e-14, 1);
      assertClose(Special.digamma(x), Digamma.value(x), 1e-8, 1);
      assertClose(Special.digamma(x + 1), Special.digamma(x) + 1 / x, 5e-15, 1 + 1 / x);
      double step = x * 1e-5;
      assertClose(
          Special.trigamma(x),
          (Special.digamma(x + step) - Special.digamma(x - step)) / (2 * step),
          1e-8,
          0);
    }
    assertClose(Special.digamma(1), -0.5772156649015329, 2e-15, 0);
    assertClose(Special.trigamma(1), Math.PI * Math.PI / 6, 1e-15, 0);
    assertThat(Special.logGamma(0)).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(Special.logGamma(Double.NaN)).isNaN();
  }

  @Test
  void factorialsAndBinomialCoefficients() {
    for (int n = 0; n < 400; n++) {
      assertClose(Special.logFactorial(n), LogGamma.value(n + 1.0), 1e-15, 0);
      assertClose(Special.logChoose(n, n / 3), LogBinomialCoefficient.value(n, n / 3), 1e-14, 1);
    }
    assertClose(Special.logChoose(2_000_000_000, 1), StrictMath.log(2e9), 1e-14, 0);
    assertThat(Special.logChoose(3, 4)).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void betaFunctions() {
    for (double a : SHAPES) {
      for (double b : SHAPES) {
        assertClose(Special.logBeta(a, b), LogBeta.value(a, b), 3e-14, 1);
        for (double x : new double[] {0, 1e-9, 0.01, 0.3, 0.5, a / (a + b), 0.99, 1}) {
          assertClose(
              Special.incompleteBeta(x, a, b), RegularizedBeta.value(x, a, b), 1e-9, 1e-290);
        }
      }
    }
  }

  @Test
  void incompleteGammaInBothTails() {
    for (double a : SHAPES) {
      for (double x :
          new double[] {0, 1e-12, 0.4, a / 3, a * 0.99, a, a + 1.01, 1.1 * a, 2 * a + 50}) {
        assertClose(Special.gammaP(a, x), RegularizedGamma.P.value(a, x), 1e-10, 1e-290);
        assertClose(Special.gammaQ(a, x), RegularizedGamma.Q.value(a, x), 1e-10, 1e-290);
      }
    }
    assertClose(Special.chiSquaredTail(100, 2), StrictMath.exp(-50), 1e-13, 0);
    assertThat(Special.chiSquaredTail(Double.POSITIVE_INFINITY, 3)).isZero();
  }

  @Test
  void theNormalDistributionFarIntoItsTails() {
    for (double x = -37; x < 37; x += 0.0137) {
      double cdf = NORMAL.cumulativeProbability(x);
      // The oracle rounds x / sqrt(2), which costs it x^2 ulps.
      assertClose(Special.normalCdf(x), cdf, 2e-15 + 3e-16 * x * x, 0);
      assertClose(
          Special.logNormalCdf(x),
          x < 0 ? StrictMath.log(cdf) : StrictMath.log1p(-NORMAL.survivalProbability(x)),
          x < 0 ? 2e-15 : 5e-13,
          0);
      assertClose(Special.inverseMills(x), NORMAL.density(x) / cdf, 5e-13, 0);
      if (x < 2) {
        assertClose(Special.normalQuantile(cdf), x, 5e-15, 1);
      }
    }
    for (double a : new double[] {40, 1e3, 1e9, 1e100}) {
      assertClose(
          Special.logNormalCdf(-a),
          StrictMath.log(Erfcx.value(a / Math.sqrt(2)) / 2) - a * a / 2,
          1e-15,
          0);
      assertClose(Special.inverseMills(-a), a + 1 / a, 1e-6, 0);
      assertThat(Special.logNormalCdf(a)).isZero();
    }
    assertThat(Special.logNormalCdf(Double.NEGATIVE_INFINITY)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(Special.normalQuantile(1)).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(Special.normalQuantile(1.5)).isNaN();
  }

  @Test
  void gaussHermiteGivesTheNormalMomentsExactly() {
    for (int size : new int[] {1, 2, 5, 20, 61, 300}) {
      GaussHermite rule = new GaussHermite(size);
      double moment = 1;
      for (int power = 0; power < Math.min(2 * size, 40); power += 2) {
        double sum = 0;
        for (int i = 0; i < rule.size(); i++) {
          sum += rule.weight(i) * StrictMath.pow(rule.node(i), power);
        }
        assertClose(sum, moment, 1e-13, 0);
        moment *= power + 1;
      }
    }
  }

  /** The error is relative to the expected value, or to the floor if that is larger. */
  private static void assertClose(double actual, double expected, double tolerance, double floor) {
    assertThat(actual).isCloseTo(expected, within(tolerance * Math.max(floor, Math.abs(expected))));
  }
}
