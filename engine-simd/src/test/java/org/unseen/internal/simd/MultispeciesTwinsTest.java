package org.unseen.internal.simd;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.unseen.Link;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.MultispeciesKernels;
import org.unseen.internal.random.Rng;

class MultispeciesTwinsTest {
  private static final double[] EXTREMES = {
    0, -0.0, 1e-300, 30, -30, 38.5, -38.6, 39.5, 709, -746, 1e160, -1e300
  };

  @Test
  void ordinaryAndExtremePredictorsAgree() {
    Twins.assertSameBits((kernels, rng, n) -> trial(kernels, rng, n, false));
    Twins.assertSameBits((kernels, rng, n) -> trial(kernels, rng, n, true));
  }

  @Test
  void compiledKernelsBoxNothingAndStillAgree() {
    Passes passes = new Passes(Rng.seeded(3), 43);
    Twins.assertCompilesWithoutBoxing(() -> passes.run(Twins.SIMD));
    Twins.assertSameBits((kernels, rng, n) -> trial(kernels, rng, n, true));
  }

  @Test
  void matrixProductsAgreeAndBoxNothing() {
    Rng rng = Rng.seeded(4);
    double[][] left = matrix(rng, 9, 16);
    double[][] right = matrix(rng, 16, 48);
    double[][] out = new double[9][48];
    Twins.assertCompilesWithoutBoxing(
        () -> {
          Twins.SIMD.multispecies().matrixProduct(left, right, out, 7, 43);
          Twins.SIMD.multispecies().matrixProduct(left, right, out, 16, 48);
        });
    Twins.assertSameBits(MultispeciesTwinsTest::product);
  }

  private static double[] product(Kernels kernels, Rng rng, int n) {
    int inner = n % 16 == 0 ? 8 * (1 + rng.nextInt(3)) : rng.nextInt(9);
    double[][] out = matrix(rng, 1 + rng.nextInt(10), n);
    kernels
        .multispecies()
        .matrixProduct(matrix(rng, out.length, inner), matrix(rng, inner, n), out, inner, n);
    return Twins.joined(out);
  }

  private static double[][] matrix(Rng rng, int rows, int columns) {
    return IntStream.range(0, rows)
        .mapToObj(row -> Twins.uniforms(rng, columns, -1, 1))
        .toArray(double[][]::new);
  }

  private static double[] trial(Kernels kernels, Rng rng, int n, boolean extreme) {
    Passes passes = new Passes(rng, n);
    for (int i = rng.nextInt(9); extreme && i < n; i += 1 + rng.nextInt(40)) {
      passes.linear[i] = EXTREMES[rng.nextInt(EXTREMES.length)];
    }
    passes.run(kernels);
    return Twins.joined(passes.out);
  }

  private static final class Passes {
    private static final Link[] LINKS = Link.values();

    private final double[] linear;
    private final double[] single;
    private final double[] counted;
    private final double[] blank;
    private final double[] scratch;
    private final double[][] out;

    Passes(Rng rng, int n) {
      linear = Twins.uniforms(rng, n, -8, 8);
      single = IntStream.range(0, n).mapToDouble(i -> rng.nextInt(3) - 1).toArray();
      counted = IntStream.range(0, n).mapToDouble(i -> rng.nextInt(9) - 4).toArray();
      blank = IntStream.range(0, n).mapToDouble(i -> rng.nextInt(2)).toArray();
      scratch = new double[n];
      out = new double[14][n];
      out[8] = new double[2];
    }

    void run(Kernels kernels) {
      MultispeciesKernels passes = kernels.multispecies();
      int n = linear.length;
      int whole = LaneSums.whole(n);
      Arrays.fill(out[0], 1.5);
      Arrays.fill(out[1], 0.75);
      kernels.vectors().exp(linear, scratch, n);
      System.arraycopy(scratch, 0, out[9], 0, n);
      System.arraycopy(linear, 0, out[12], 0, n);
      passes.bothChances(out[12], out[13], whole);
      passes.takeRoots(out[9], out[10], whole);
      passes.blankChances(scratch, out[9], 1 + n, out[11], whole);
      passes.addSquare(-0.5, linear, 0.7, counted, -2, out[11], whole);
      passes.timesOdds(scratch, single, out[1], out[0], whole);
      out[8][0] = passes.sumOutOdds(scratch, blank, out[1], out[0], whole) ? 1 : 0;
      Arrays.fill(out[5], 0.75);
      passes.lesserChances(linear, out[4], scratch, whole);
      passes.timesChances(linear, out[4], single, out[5], whole);
      out[8][1] = passes.sumOutPresence(linear, out[4], blank, out[5], whole) ? 1 : 0;
      for (int l = 0; l < LINKS.length; l++) {
        System.arraycopy(linear, 0, scratch, 0, n);
        passes.outcomeTerms(LINKS[l], scratch, counted, out[4 * l + 2], out[4 * l + 3], n);
      }
    }
  }
}
