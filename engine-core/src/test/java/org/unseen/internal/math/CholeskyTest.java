package org.unseen.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.unseen.internal.random.Rng;

class CholeskyTest {
  @Property(seed = "1", tries = 60)
  void recoversTheFactorThatMadeAMatrix(
      @ForAll @IntRange(min = 1, max = 12) int n, @ForAll long seed) {
    Rng rng = Rng.seeded(seed);
    double[] root = new double[n * n];
    Arrays.setAll(
        root, i -> i % n > i / n ? 0 : i % n == i / n ? 1 + rng.uniform() : rng.normal() / 2);
    double[] a = new double[n * n];
    double logDeterminant = 0;
    for (int i = 0; i < n; i++) {
      System.arraycopy(times(root, Arrays.copyOfRange(root, i * n, (i + 1) * n)), 0, a, i * n, n);
      logDeterminant += 2 * StrictMath.log(root[i * n + i]);
    }
    double[] b = new double[n];
    Arrays.setAll(b, i -> rng.normal());

    double[] l = a.clone();
    assertThat(Cholesky.factor(l, n)).isTrue();
    assertThat(times(Cholesky.inverse(l, n), times(a, b))).containsExactly(b, within(1e-10));
    assertThat(Cholesky.logDeterminant(l, n)).isCloseTo(logDeterminant, within(1e-10));
    double[] x = times(a, b);
    Cholesky.solve(l, n, x);
    assertThat(x).containsExactly(b, within(1e-10));
    double[] product = b.clone();
    Cholesky.multiplyLower(l, n, product);
    assertThat(product).containsExactly(times(root, b), within(1e-12));
  }

  private static double[] times(double[] matrix, double[] vector) {
    double[] product = new double[vector.length];
    for (int i = 0; i < matrix.length; i++) {
      product[i / vector.length] += matrix[i] * vector[i % vector.length];
    }
    return product;
  }

  @Test
  void refusesWhatIsNotPositiveDefinite() {
    assertThat(Cholesky.factor(new double[] {1, 2, 2, 1}, 2)).isFalse();
    assertThat(Cholesky.factor(new double[] {1, 1, 1, 1}, 2)).isFalse();
    assertThat(Cholesky.factor(new double[] {1, 0, Double.NaN, 1}, 2)).isFalse();
    assertThat(Cholesky.factor(new double[] {Double.POSITIVE_INFINITY}, 1)).isFalse();
  }
}
