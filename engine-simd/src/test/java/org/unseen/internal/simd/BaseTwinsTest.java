package org.unseen.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.unseen.internal.simd.Twins.assertSameBits;
import static org.unseen.internal.simd.Twins.joined;
import static org.unseen.internal.simd.Twins.uniforms;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LatentKernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.random.Rng;

class BaseTwinsTest {
  private static final double[] EXTREMES = {
    0,
    -0.0,
    1,
    -1,
    37,
    38,
    38.5,
    -38.5,
    708,
    -708,
    709.7,
    710,
    -745,
    -746,
    1e-300,
    -1e-20,
    1e300,
    -1e300,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Double.MAX_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.NaN
  };
  private static final LatentKernels.Effort EFFORT =
      new LatentKernels.Effort(new int[] {3, 0, 6}, new int[] {2, 4, 5});

  @Test
  void theVectorPathRunsAtTheWidthAskedFor() {
    assertThat(Twins.SIMD.name()).isEqualTo("simd");
    assertThat(Twins.SIMD.vectors()).isInstanceOf(SimdVectorKernels.class);
    assertThat(Lanes.WIDTH * Double.SIZE)
        .isEqualTo(Integer.getInteger(Lanes.FORCED_BITS, Lanes.BITS));
  }

  @Test
  void ordinaryValuesAgree() {
    assertSameBits(BaseTwinsTest::ordinary);
  }

  @Test
  void extremeValuesAgreeInAnyLane() {
    assertSameBits(BaseTwinsTest::extreme);
  }

  @Test
  void compiledKernelsBoxNothingAndStillAgree() {
    Sweep sweep = new Sweep(Rng.seeded(2), 43);
    Twins.assertCompilesWithoutBoxing(() -> sweep.run(Twins.SIMD));
    assertSameBits(BaseTwinsTest::ordinary);
    assertSameBits(BaseTwinsTest::extreme);
  }

  private static double[] ordinary(Kernels kernels, Rng rng, int n) {
    Sweep sweep = new Sweep(rng, n);
    sweep.run(kernels);
    return joined(sweep.out);
  }

  private static double[] extreme(Kernels kernels, Rng rng, int n) {
    Sweep sweep = new Sweep(rng, n);
    for (int i = rng.nextInt(9); i < n; i += 1 + rng.nextInt(20)) {
      sweep.x[i] =
          rng.nextInt(3) == 0
              ? Double.longBitsToDouble(rng.nextLong())
              : EXTREMES[rng.nextInt(EXTREMES.length)];
      sweep.p[i] = sweep.x[i];
    }
    sweep.run(kernels);
    return joined(sweep.out);
  }

  /** One call of every kernel. Outputs are longer than n, so that a write past the end shows. */
  private static final class Sweep {
    final int n;
    final long key;
    final double[] x;
    final double[] y;
    final double[] p;
    final double[] psi;
    final double[] seen;
    final double[] coefficients;
    final double[][] columns;
    final double[][] out = new double[23][];

    Sweep(Rng rng, int n) {
      this.n = n;
      key = rng.nextLong();
      x = uniforms(rng, n, -20, 20);
      y = uniforms(rng, n, -1, 1);
      p = uniforms(rng, n, 0, 1);
      psi = uniforms(rng, n, 0, 0.3);
      seen = Arrays.stream(uniforms(rng, n, 0, 0.7)).map(Math::rint).toArray();
      coefficients = uniforms(rng, 9, -1, 1);
      columns = Arrays.copyOf(new double[][] {x, y, p, psi, seen, y, x}, (n + 1) % 8);
      Arrays.setAll(out, i -> uniforms(rng, n + 49, -3, 3));
    }

    void run(Kernels kernels) {
      VectorKernels vectors = kernels.vectors();
      vectors.linearPredictor(columns, coefficients, 1, null, out[0], n);
      vectors.linearPredictor(columns, coefficients, 2, y, out[1], n);
      vectors.axpy(0.3, x, out[1], n);
      vectors.affine(0.7, x, -2, out[2], n);
      vectors.add(x, y, out[3], n);
      vectors.subtract(x, y, out[4], n);
      vectors.multiply(x, y, out[5], n);
      vectors.divide(x, y, out[6], n);
      vectors.addProduct(x, p, out[5], n);
      vectors.exp(x, out[7], n);
      vectors.log(p, out[8], n);
      vectors.log1p(p, out[9], n);
      vectors.logistic(x, out[10], n);
      vectors.softplus(x, out[11], out[12], n);
      vectors.logNormalCdf(x, out[13], out[14], n);
      vectors.uniforms(key, out[15], n);
      System.arraycopy(x, 0, out[16], 0, n);
      vectors.logistic(out[16], out[16], n);
      vectors.log(out[16], out[16], n);
      vectors.columnDots(columns, y, out[17], 1, n);
      vectors.crossProduct(columns, p, out[18], n);
      double[] totals = out[19];
      totals[0] = vectors.sum(x, n);
      totals[1] = vectors.sumOfLogs(p, n);
      LatentKernels latent = kernels.latent();
      int from = Math.min(n, n % 4);
      totals[2] = latent.draw(key, 0.4, seen, out[20], from, n);
      totals[3] = latent.draw(key, p, seen, out[21], from, n);
      totals[4] = latent.drawMembership(key, 0.8, psi, p, EFFORT, out[22], from, n);
    }
  }
}
