package org.unseen.internal.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.unseen.internal.random.Rng;

class PortableTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double[] EDGES = {
    0,
    1,
    -1,
    2,
    -2,
    709.78,
    709.79,
    -745.1,
    -745.2,
    1e300,
    -1e300,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Double.MAX_VALUE,
    INFINITY,
    -INFINITY,
    Double.NaN
  };

  @Test
  void expAndLogAreWithinOneUlpOfStrictMath() {
    assertUlps(Portable::exp, StrictMath::exp, 1);
    assertUlps(Portable::log, StrictMath::log, 1);
    assertUlps(Portable::log1p, StrictMath::log1p, 1);
    assertUlps(Portable::expm1, StrictMath::expm1, 2);
  }

  @Test
  void theLogitLinkKeepsItsTails() {
    assertUlps(
        Portable::logistic, x -> x < -700 ? StrictMath.exp(x) : 1 / (1 + StrictMath.exp(-x)), 4);
    assertUlps(
        Portable::softplus,
        x -> Math.max(x, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(x))),
        2);
    assertThat(Portable.logit(0)).isEqualTo(-INFINITY);
    assertThat(Portable.logit(1)).isEqualTo(INFINITY);
    assertThat(Portable.logit(0.5 + 0x1p-50)).isEqualTo(0x1p-48, Offset.offset(1e-29));
  }

  @Test
  void powersMatchStrictMath() {
    for (double y : new double[] {0, 1, 0.5, -0.3, 1.7, 3, -12, 31.5, 400, INFINITY}) {
      assertUlps(x -> Portable.pow(x, y), x -> StrictMath.pow(x, y), 2);
    }
    assertThat(Portable.pow(10, 15)).isEqualTo(1e15);
  }

  @Test
  void logSumExpTakesInfinities() {
    assertThat(Portable.logSumExp(-INFINITY, -INFINITY)).isEqualTo(-INFINITY);
    assertThat(Portable.logSumExp(-INFINITY, 3)).isEqualTo(3);
    assertThat(Portable.logSumExp(INFINITY, INFINITY)).isEqualTo(INFINITY);
    assertThat(Portable.logSumExp(Double.NaN, 0)).isNaN();
    assertThat(Portable.logSumExp(1000, 1000 + StrictMath.log(3)))
        .isEqualTo(1000 + StrictMath.log(4), Offset.offset(1e-12));
  }

  @Property(seed = "1")
  void logitUndoesLogistic(@ForAll @DoubleRange(min = -700, max = 10) double x) {
    assertThat(Portable.logit(Portable.logistic(x))).isEqualTo(x, Offset.offset(1e-11));
  }

  private static void assertUlps(DoubleUnaryOperator ours, DoubleUnaryOperator oracle, int ulps) {
    Rng rng = Rng.seeded(1);
    for (int i = 0; i < 60_000; i++) {
      double x =
          i < EDGES.length
              ? EDGES[i]
              : switch (i % 5) {
                case 0 -> Double.longBitsToDouble(rng.nextLong());
                case 1 -> 1500 * rng.uniform() - 750;
                case 2 -> 1 + Math.scalb(rng.normal(), -rng.nextInt(50));
                case 3 -> Double.MIN_NORMAL * rng.uniform();
                default -> Math.scalb(rng.normal(), 4 - rng.nextInt(12));
              };
      double expected = oracle.applyAsDouble(x);
      double actual = ours.applyAsDouble(x);
      if (Double.compare(actual, expected) != 0) {
        assertThat(expected).as("the oracle at %s, where we give %s", x, actual).isFinite();
        assertThat(Math.abs(actual - expected) / Math.ulp(expected))
            .as("ulps at %s", x)
            .isLessThanOrEqualTo(ulps);
      }
    }
  }
}
