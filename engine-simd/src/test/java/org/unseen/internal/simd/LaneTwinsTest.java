package org.unseen.internal.simd;

import static org.unseen.internal.kernel.LaneKernels.LANES;
import static org.unseen.internal.simd.Twins.joined;
import static org.unseen.internal.simd.Twins.uniforms;

import org.junit.jupiter.api.Test;
import org.unseen.internal.kernel.LaneKernels;
import org.unseen.internal.random.Rng;

class LaneTwinsTest {
  @Test
  void productsHaveTheSameBits() {
    Twins.assertSameBits(
        (kernels, rng, n) -> {
          int rows = n % 7;
          double[] result = uniforms(rng, (rows + 3) * LANES, -1, 1);
          kernels
              .lanes()
              .multiplyAdd(
                  uniforms(rng, rows * n, -2, 2),
                  rows,
                  n,
                  uniforms(rng, n * LANES, -2, 2),
                  result,
                  2);
          return result;
        });
  }

  @Test
  void solutionsHaveTheSameBitsEvenForIndefiniteMatrices() {
    Twins.assertSameBits(
        (kernels, rng, n) -> {
          int size = n % 71;
          double[] matrices = uniforms(rng, LaneKernels.rowStart(size), -1, 1);
          for (int i = 0; i < size; i++) {
            for (int lane = 0; lane < LANES; lane++) {
              matrices[LaneKernels.rowStart(i) + i * LANES + lane] += (lane - 3.5) * size;
            }
          }
          double[] vectors = uniforms(rng, size * LANES, -1, 1);
          double[] norms = new double[LANES];
          solve(kernels.lanes(), matrices, size, vectors, norms);
          return joined(matrices, vectors, norms);
        });
  }

  @Test
  void compilesWithoutBoxing() {
    int size = 5;
    Rng rng = Rng.seeded(1);
    double[] design = uniforms(rng, 15 * 12, 0, 1);
    double[] weights = uniforms(rng, 12 * LANES, 0, 1);
    double[] matrices = new double[LaneKernels.rowStart(size)];
    double[] vectors = new double[size * LANES];
    double[] norms = new double[LANES];
    LaneKernels kernels = Twins.SIMD.lanes();
    Twins.assertCompilesWithoutBoxing(
        () -> {
          kernels.multiplyAdd(design, 15, 12, weights, matrices, 0);
          solve(kernels, matrices, size, vectors, norms);
        });
  }

  private static void solve(
      LaneKernels kernels, double[] matrices, int size, double[] vectors, double[] norms) {
    kernels.factor(matrices, size);
    kernels.solveLower(matrices, size, vectors);
    kernels.solveUpper(matrices, size, vectors, norms);
  }
}
