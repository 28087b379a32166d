package org.unseen.internal.sampler;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;

/** The kernels and spare arrays of one thread's work on {@link Points}. */
record Scratch(Kernels kernels, double[] first, double[] second) {
  Scratch(Kernels kernels) {
    this(kernels, new double[Points.COUNT], new double[Points.COUNT]);
  }

  VectorKernels vectors() {
    return kernels.vectors();
  }
}
