package org.unseen.internal.simd;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.SingleOddsKernels;
import org.unseen.internal.random.Rng;

class SingleOddsTwinsTest {
  private static final class Passes {
    private final int n;
    private final SingleOddsKernels.Terms terms = new SingleOddsKernels.Terms();
    private final float[] flags;
    private final float[] from;
    private final float[][] out;
    private final double[] sums = new double[2];

    Passes(Rng rng, int sites) {
      n = (sites + SingleOddsKernels.LANES) & -SingleOddsKernels.LANES;
      Arrays.setAll(terms.columns, j -> uniforms(rng, -1, 1));
      for (int j = 0; j < terms.weights.length; j++) {
        terms.weights[j] = (float) rng.uniform() * 30;
      }
      terms.constant = -0.7f;
      from = uniforms(rng, 0, 3);
      flags = new float[n];
      for (int i = 0; i < n; i++) {
        flags[i] = rng.nextInt(2);
      }
      out = new float[3][n];
    }

    private float[] uniforms(Rng rng, float low, float high) {
      float[] values = new float[n];
      for (int i = 0; i < n; i++) {
        values[i] = low + (high - low) * (float) rng.uniform();
      }
      return values;
    }

    void run(Kernels kernels) {
      SingleOddsKernels passes = kernels.singleOdds();
      passes.joinOdds(terms, flags, from, out[1], out[0], n);
      passes.sum(terms, out[0], n);
      sums[0] = passes.sumOut(from, out[1], flags, out[2], n);
      sums[1] = passes.sumChances(out[1], out[2], n);
      Arrays.fill(out[2], 0);
    }
  }

  private static double[] trial(Kernels kernels, Rng rng, int n) {
    Passes passes = new Passes(rng, n);
    passes.run(kernels);
    return Twins.joined(
        passes.sums,
        Arrays.stream(passes.out)
            .flatMapToDouble(row -> IntStream.range(0, row.length).mapToDouble(i -> row[i]))
            .toArray());
  }

  @Test
  void compiledKernelsBoxNothingAndAgree() {
    Twins.assertSameBits(SingleOddsTwinsTest::trial);
    Passes passes = new Passes(Rng.seeded(1), 48);
    Twins.assertCompilesWithoutBoxing(() -> passes.run(Twins.SIMD));
    Twins.assertSameBits(SingleOddsTwinsTest::trial);
  }
}
