package org.unseen.internal.sampler;

import org.unseen.internal.kernel.VectorKernels;

/** The weighted mean and covariance of batches of points, about their origin. */
final class BatchCovariance {
  private final int width;
  private final double[] sums;
  private final double[] batch;

  BatchCovariance(int dimension) {
    width = dimension + 1;
    sums = new double[width * width];
    batch = new double[sums.length];
  }

  void add(VectorKernels vectors, Points points, double[] weights) {
    vectors.crossProduct(points.columns(), weights, batch, Points.COUNT);
    vectors.add(sums, batch, sums, sums.length);
  }

  double total() {
    return sums[0];
  }

  double[] mean() {
    double[] mean = new double[width - 1];
    for (int i = 0; i < mean.length; i++) {
      mean[i] = sums[i + 1] / total();
    }
    return mean;
  }

  /** Row-major. */
  double[] covariance() {
    double[] mean = mean();
    int size = mean.length;
    double[] covariance = new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        covariance[i * size + j] = sums[(i + 1) * width + j + 1] / total() - mean[i] * mean[j];
      }
    }
    return covariance;
  }
}
