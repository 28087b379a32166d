package org.unseen.internal.sampler;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;

/** The kernels and spare arrays of one thread's work on {@link Points}. */
record Scratch(Kernels kernels, Points points, double[] first, double[] second) {
  Scratch(Kernels kernels, double[] origin) {
    this(kernels, new Points(origin), new double[Points.COUNT], new double[Points.COUNT]);
  }

  VectorKernels vectors() {
    return kernels.vectors();
  }
}
