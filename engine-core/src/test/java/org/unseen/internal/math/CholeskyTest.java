package org.unseen.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.unseen.internal.random.Rng;

class CholeskyTest {
  @Property(seed = "1", tries = 60)
  void agreesWithLuDecomposition(@ForAll @IntRange(min = 1, max = 12) int n, @ForAll long seed) {
    Rng rng = Rng.seeded(seed);
    DMatrixRMaj root = new DMatrixRMaj(n, n + 5);
    Arrays.setAll(root.data, i -> rng.normal());
    DMatrixRMaj a = CommonOps_DDRM.multTransB(root, root, null);
    DMatrixRMaj inverse = a.copy();
    CommonOps_DDRM.invert(inverse);
    DMatrixRMaj b = new DMatrixRMaj(n, 1);
    Arrays.setAll(b.data, i -> rng.normal());

    double[] l = a.data.clone();
    assertThat(Cholesky.factor(l, n)).isTrue();
    assertThat(Cholesky.inverse(l, n)).containsExactly(inverse.data, within(1e-10));
    assertThat(Cholesky.logDeterminant(l, n))
        .isCloseTo(StrictMath.log(CommonOps_DDRM.det(a)), within(1e-10));
    double[] x = b.data.clone();
    Cholesky.solve(l, n, x);
    assertThat(x).containsExactly(CommonOps_DDRM.mult(inverse, b, null).data, within(1e-10));
    double[] product = b.data.clone();
    Cholesky.multiplyLower(l, n, product);
    assertThat(product)
        .containsExactly(
            CommonOps_DDRM.mult(DMatrixRMaj.wrap(n, n, l), b, null).data, within(1e-12));
  }

  @Test
  void refusesWhatIsNotPositiveDefinite() {
    assertThat(Cholesky.factor(new double[] {1, 2, 2, 1}, 2)).isFalse();
    assertThat(Cholesky.factor(new double[] {1, 1, 1, 1}, 2)).isFalse();
    assertThat(Cholesky.factor(new double[] {1, 0, Double.NaN, 1}, 2)).isFalse();
    assertThat(Cholesky.factor(new double[] {Double.POSITIVE_INFINITY}, 1)).isFalse();
  }
}
