package org.unseen.benchmarks;

import static org.unseen.benchmarks.KernelCase.ELEMENTS;
import static org.unseen.internal.kernel.LaneKernels.LANES;

import java.util.List;
import org.unseen.internal.random.Rng;

/** The kernel that does most of the arithmetic of a composition test's regressions. */
final class LaneKernelCases {
  /** The entries in the triangle of a Hessian of 4 coefficients. */
  private static final int ROWS = 10;

  private LaneKernelCases() {}

  static List<KernelCase> all() {
    Rng rng = Rng.seeded(1);
    double[] matrix = KernelCases.uniforms(rng, -1, 1);
    double[] weights = KernelCases.uniforms(rng, 0, 1);
    double[] result = new double[ROWS * LANES];
    return List.of(
        new KernelCase(
            "Hessians of 4 coefficients, a species in each lane",
            ROWS,
            kernels ->
                () -> {
                  kernels.lanes().multiplyAdd(matrix, ROWS, ELEMENTS / LANES, weights, result, 0);
                  return result[0];
                }));
  }
}
