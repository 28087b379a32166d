package org.unseen.benchmarks;

import static org.unseen.internal.kernel.BatchKernels.LANES;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.kernel.BatchKernels;

/** The kernel that takes most of a batch's time. A float counts as half an instruction. */
final class BatchKernelCases {
  private BatchKernelCases() {}

  static List<KernelCase> all() {
    float[][] shifts = new float[2][LANES];
    Arrays.fill(shifts[0], 0.3f);
    Arrays.fill(shifts[1], -0.2f);
    BatchKernels.CentredRow row = new BatchKernels.CentredRow(0, new float[] {0.125f, 0.2f}, 0.8f);
    float[] out = new float[LANES];
    return List.of(
        new KernelCase(
            "Odds of a visit, in single precision",
            15 / 2.0,
            kernels ->
                () -> {
                  kernels.batches().exponential(shifts, row, out);
                  return out[0];
                }));
  }
}
