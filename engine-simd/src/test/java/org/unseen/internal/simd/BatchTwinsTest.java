package org.unseen.internal.simd;

import static org.unseen.internal.kernel.BatchKernels.LANES;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.random.Rng;

class BatchTwinsTest {
  /** Inputs for every kernel. Extreme ones overflow, which must show in the same lanes. */
  private static final class Work {
    private final float[][] shifts;
    private final BatchKernels.CentredRow row;
    private final float[] coefficients;
    private final float[] odds;
    private final float[] any;
    private final float[][] out = new float[9][LANES];
    private final int[] exponents = new int[LANES];
    private final BatchKernels.Thinned thinned = new BatchKernels.Thinned(out[0], out[1], out[2]);
    private final int n;

    Work(Rng rng, int n, double reach) {
      this.n = n;
      shifts = new float[2 * (n % 4)][];
      Arrays.setAll(shifts, j -> floats(rng, LANES, -reach, reach));
      row =
          new BatchKernels.CentredRow(
              floats(rng, shifts.length, -0.3, 0.3), 0.7f, n % 7 == 0 ? 3 : 1);
      coefficients = floats(rng, 1 + n % 13, 0, 1);
      odds = floats(rng, LANES, 0, 4);
      any = floats(rng, LANES, 0, 4);
    }

    private static float[] floats(Rng rng, int n, double low, double high) {
      float[] values = new float[n];
      for (int i = 0; i < n; i++) {
        values[i] = (float) (low + (high - low) * rng.uniform());
      }
      return values;
    }

    void run(BatchKernels kernels) {
      float[] product = out[3];
      float[] found = out[4];
      float[] sums = out[5];
      float[] counts = out[6];
      float[] uniforms = out[7];
      float[] spare = out[8];
      Arrays.fill(product, 1);
      kernels.addOdds(shifts, row, any, found, spare);
      kernels.occupancy(odds, found, (float) (n % 2), 3, product);
      kernels.mirroredUniforms(n, uniforms);
      kernels.drawPresence(odds, any, uniforms, counts);
      kernels.thin(odds, any, 2, 1.5f, 0.4f, thinned);
      kernels.polynomial(coefficients, thinned.ratios(), sums);
      kernels.multiplyByPower(sums, thinned.ratios(), n % 23, product, spare);
      kernels.drawTerm(coefficients, thinned.ratios(), sums, uniforms, counts, spare);
      kernels.rebase(product, exponents);
    }

    double[] results() {
      double[] all = new double[8 * LANES];
      Arrays.setAll(all, i -> i < 7 * LANES ? out[i / LANES][i % LANES] : exponents[i % LANES]);
      return all;
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 100})
  void haveTheSameBits(double reach) {
    Twins.assertSameBits(
        (kernels, rng, n) -> {
          Work work = new Work(rng, n, reach);
          work.run(kernels.batches());
          return work.results();
        });
  }

  @Test
  void compileWithoutBoxing() {
    Work work = new Work(Rng.seeded(1), 11, 1);
    Twins.assertCompilesWithoutBoxing(() -> work.run(Twins.SIMD.batches()));
  }
}
