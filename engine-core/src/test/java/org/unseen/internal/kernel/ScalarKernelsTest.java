package org.unseen.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.Counter;
import org.unseen.internal.random.Rng;

/** The scalar kernels against their definitions. The vector ones are held to these bit for bit. */
class ScalarKernelsTest {
  private final VectorKernels vectors = ScalarKernels.INSTANCE.vectors();
  private final LatentKernels latent = ScalarKernels.INSTANCE.latent();

  @Property(seed = "1", tries = 40)
  void regressionAlgebra(@ForAll @IntRange(max = 100) int n, @ForAll long seed) {
    Rng rng = Rng.seeded(seed);
    double[] x = array(n, i -> rng.normal());
    double[] y = array(n, i -> rng.normal());
    double[] w = array(n, i -> rng.uniform());
    double[][] columns = {x, y};
    double[] out = new double[n];
    vectors.linearPredictor(columns, new double[] {9, 2, -3}, 1, w, out, n);
    assertThat(out).containsExactly(array(n, i -> w[i] + 2 * x[i] - 3 * y[i]), within(1e-13));
    double[] small = new double[4];
    vectors.columnDots(columns, w, small, 1, n);
    assertThat(small)
        .containsExactly(
            new double[] {0, sum(n, i -> x[i] * w[i]), sum(n, i -> y[i] * w[i]), 0}, within(1e-12));
    vectors.crossProduct(columns, w, small, n);
    assertThat(small)
        .containsExactly(
            array(4, k -> sum(n, i -> w[i] * columns[k / 2][i] * columns[k % 2][i])),
            within(1e-12));
    assertThat(vectors.sum(x, n)).isCloseTo(sum(n, i -> x[i]), within(1e-12));
  }

  @Property(seed = "2", tries = 60)
  void aSumOfLogsNeverOverflows(
      @ForAll @IntRange(max = 3000) int n, @ForAll @IntRange(max = 740) int spread) {
    Rng rng = Rng.keyed(n, spread);
    double[] x = array(n, i -> Math.nextDown(StrictMath.exp(spread * (1.9 * rng.uniform() - 1))));
    assertThat(vectors.sumOfLogs(x, n))
        .isCloseTo(sum(n, i -> StrictMath.log(x[i])), within(1e-14 * n * (1 + spread)));
  }

  @Test
  void aSumOfLogsKeepsZerosAndFaults() {
    assertThat(vectors.sumOfLogs(new double[] {2, 0, 3}, 3)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(vectors.sumOfLogs(new double[] {-2, -3, 1, 1, 1, 1, 1, 1}, 8)).isNaN();
    assertThat(vectors.sumOfLogs(array(20, i -> 1), 20)).isZero();
  }

  @Property(seed = "3", tries = 40)
  void statesFollowTheirCountersAndSeenUnitsStayOn(@ForAll long key) {
    int n = 200;
    Rng rng = Rng.seeded(key);
    double[] p = array(n, i -> rng.uniform());
    double[] seen = array(n, i -> rng.nextInt(2));
    double[] states = new double[n];
    int count = latent.draw(key, p, seen, states, 3, n);
    assertThat(states)
        .isEqualTo(
            array(n, i -> i >= 3 && (seen[i] == 1 || Counter.uniform(key, i) < p[i]) ? 1 : 0));
    assertThat(count).isEqualTo((int) sum(n, i -> states[i]));
    count = latent.draw(key, 0.3, seen, states, 0, n);
    assertThat(states)
        .isEqualTo(array(n, i -> seen[i] == 1 || Counter.uniform(key, i) < 0.3 ? 1 : 0));
    assertThat(count).isEqualTo((int) sum(n, i -> states[i]));
  }

  @Property(seed = "4", tries = 40)
  void membershipFollowsBayesRule(@ForAll long key) {
    int n = 200;
    Rng rng = Rng.seeded(key);
    double[] psi = array(n, i -> 0.3 * rng.uniform());
    double[] p = array(n, i -> 0.5 * rng.uniform());
    double[] states = new double[n];
    int count =
        latent.drawMembership(
            key,
            0.7,
            psi,
            p,
            new LatentKernels.Effort(new int[] {2, 5}, new int[] {11, 6}),
            states,
            0,
            n);
    double[] missed =
        array(
            n,
            k ->
                StrictMath.pow(1 - psi[k] + psi[k] * StrictMath.pow(1 - p[k], 2), 11)
                    * StrictMath.pow(1 - psi[k] + psi[k] * StrictMath.pow(1 - p[k], 5), 6));
    assertThat(states)
        .isEqualTo(
            array(
                n,
                k -> Counter.uniform(key, k) < 0.7 * missed[k] / (0.7 * missed[k] + 0.3) ? 1 : 0));
    assertThat(count).isEqualTo((int) sum(n, i -> states[i]));
  }

  @Test
  void theLinksHaveTheBitsOfTheirNamesakes() {
    int n = 801;
    double[] x = array(n, i -> (i - 400) / 8.0);
    double[] values = new double[n];
    double[] slopes = new double[n];
    vectors.softplus(x, values, slopes, n);
    assertThat(values).isEqualTo(array(n, i -> Portable.softplus(x[i])));
    assertThat(slopes).isEqualTo(array(n, i -> Portable.logistic(x[i])));
    vectors.logNormalCdf(x, values, slopes, n);
    assertThat(values).isEqualTo(array(n, i -> Special.logNormalCdf(x[i])));
    assertThat(slopes).isEqualTo(array(n, i -> Special.inverseMills(x[i])));
  }

  private static double[] array(int n, IntToDoubleFunction element) {
    return IntStream.range(0, n).mapToDouble(element).toArray();
  }

  private static double sum(int n, IntToDoubleFunction term) {
    return Arrays.stream(array(n, term)).sum();
  }

  @Test
  void aBatchsExponentialIsAccurateToTheEndOfItsReach() {
    float[][] shifts = new float[4][BatchKernels.LANES];
    for (int lane = 0; lane < BatchKernels.LANES; lane++) {
      shifts[1][lane] =
          (float) (BatchKernels.REACH * (lane - BatchKernels.HALF) / BatchKernels.HALF);
    }
    float[] out = new float[BatchKernels.LANES];
    for (int columns : new int[] {2, 4}) {
      float[] weights = new float[columns];
      weights[1] = (float) BatchKernels.WEIGHT;
      ScalarKernels.INSTANCE
          .batches()
          .exponential(shifts, new BatchKernels.CentredRow(0, weights, 3), out);
      for (int lane = 0; lane < out.length; lane++) {
        double shift = shifts[1][lane];
        assertThat(StrictMath.log(out[lane] / 3.0))
            .isCloseTo(shift, within(Math.abs(shift) < 4 ? 2e-6 : 2e-4));
      }
    }
  }
}
