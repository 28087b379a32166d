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
    private final BatchKernels.ScaledTerms terms;
    private final float[] odds;
    private final float[] any;
    private final float[][] out = new float[17][LANES];
    private final float[] uniforms = new float[LANES];
    private final float[] spare = new float[LANES];
    private final int[] exponents = new int[LANES];
    private final int n;

    Work(Rng rng, int n, double reach) {
      this.n = n;
      shifts = new float[3 + 2 * (n % 3)][];
      Arrays.setAll(shifts, j -> floats(rng, LANES, -reach, reach));
      row = new BatchKernels.CentredRow(1, floats(rng, shifts.length - 1, -0.3, 0.3), 0.7f);
      float[] scales = new float[1 + n % 13];
      Arrays.fill(scales, 0.8f);
      terms = new BatchKernels.ScaledTerms(floats(rng, scales.length, 0, 1), scales);
      odds = floats(rng, LANES, 0, 4);
      any = floats(rng, LANES, 0, 1);
    }

    private static float[] floats(Rng rng, int n, double low, double high) {
      float[] values = new float[n];
      for (int i = 0; i < n; i++) {
        values[i] = (float) (low + (high - low) * rng.uniform());
      }
      return values;
    }

    void run(BatchKernels kernels) {
      float[] found = out[0];
      float[] states = out[1];
      float[] counts = out[2];
      float[] product = out[3];
      Arrays.fill(product, 1);
      kernels.exponential(shifts, row, found);
      kernels.probitOdds(shifts, row, out[4]);
      kernels.multiplyAdd(found, odds, any, out[5]);
      kernels.quotient(odds, found, any, odds, out[6]);
      kernels.either(found, odds, out[7]);
      kernels.expm1(found, out[8]);
      kernels.log1p(found, out[9]);
      kernels.multiplyBy(found, 0.3f, (float) (n % 2), product);
      kernels.addProduct(found, any, 0.4f, -3, out[10]);
      kernels.mirroredUniforms(n, uniforms);
      kernels.drawEvent(found, uniforms, states, counts);
      kernels.choose(states, found, odds, any, out[11]);
      kernels.series(terms, found, null, out[12]);
      kernels.drawTerm(terms, found, null, out[12], uniforms, out[13], spare);
      kernels.mirroredUniforms(n + 1, uniforms);
      kernels.series(terms, found, any, out[14]);
      kernels.drawTerm(terms, found, any, out[14], uniforms, counts, spare);
      kernels.mirroredUniforms(n + 2, uniforms);
      System.arraycopy(any, 0, out[15], 0, LANES);
      kernels.passCount(n % 5, odds, any, out[15], uniforms, out[16]);
      kernels.rebase(product, exponents);
    }

    double[] results() {
      double[] all = new double[(out.length + 1) * LANES];
      Arrays.setAll(
          all, i -> i / LANES < out.length ? out[i / LANES][i % LANES] : exponents[i % LANES]);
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
