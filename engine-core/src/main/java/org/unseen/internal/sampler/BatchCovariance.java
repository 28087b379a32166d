package org.unseen.internal.sampler;

import org.unseen.internal.kernel.VectorKernels;

/** The weighted mean and covariance of batches of points, about their origin. */
final class BatchCovariance {

  private final int width;

  /** A lower triangle. */
  private final double[] sums;

  BatchCovariance(int dimension) {
    width = dimension + 1;
    sums = new double[width * width];
  }

  /** The weights may be the scratch's first array. */
  void add(Points points, double[] weights, Scratch scratch) {
    VectorKernels vectors = scratch.vectors();
    double[] weighted = scratch.second();
    double[] folded = new double[BatchLoops.QUARTER];
    for (int j = 0; j < width; j++) {
      vectors.multiply(weights, points.column(j), weighted, Points.COUNT);
      for (int k = 0; k <= j; k++) {
        BatchLoops.foldProducts(weighted, points.column(k), folded);
        sums[j * width + k] += vectors.sum(folded, BatchLoops.QUARTER);
      }
    }
  }

  double total() {
    return sums[0];
  }

  double[] mean() {
    double[] mean = new double[width - 1];
    for (int i = 0; i < mean.length; i++) {
      mean[i] = sums[(i + 1) * width] / total();
    }
    return mean;
  }

  /** Row-major. */
  double[] covariance() {
    double[] mean = mean();
    int size = mean.length;
    double[] covariance = new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i * size + j] = sums[(i + 1) * width + j + 1] / total() - mean[i] * mean[j];
        covariance[j * size + i] = covariance[i * size + j];
      }
    }
    return covariance;
  }
}
