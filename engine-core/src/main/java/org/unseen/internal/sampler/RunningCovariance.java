package org.unseen.internal.sampler;

/** A running weighted mean and covariance (West 1979, Communications of the ACM 22, 532). */
public final class RunningCovariance {
  private final int size;
  private final boolean dense;
  private final double[] mean;
  private final double[] squares;
  private final double[] gap;
  private double total;

  /** Without {@code dense}, only the variances are kept. */
  public RunningCovariance(int size, boolean dense) {
    this.size = size;
    this.dense = dense;
    mean = new double[size];
    gap = new double[size];
    squares = new double[dense ? size * size : size];
  }

  public void add(double[] point, double weight) {
    if (!(weight > 0)) {
      return;
    }
    double share = weight / (total + weight);
    double pull = total * share;
    total += weight;
    for (int i = 0; i < size; i++) {
      gap[i] = point[i] - mean[i];
      mean[i] += share * gap[i];
      if (dense) {
        for (int j = 0; j <= i; j++) {
          squares[i * size + j] += pull * gap[i] * gap[j];
        }
      } else {
        squares[i] += pull * gap[i] * gap[i];
      }
    }
  }

  public double total() {
    return total;
  }

  public double[] mean() {
    return mean.clone();
  }

  /** The covariance, row-major, or the variances alone. */
  public double[] covariance() {
    double[] covariance = new double[squares.length];
    for (int i = 0; i < size; i++) {
      if (dense) {
        for (int j = 0; j <= i; j++) {
          covariance[i * size + j] = squares[i * size + j] / total;
          covariance[j * size + i] = covariance[i * size + j];
        }
      } else {
        covariance[i] = squares[i] / total;
      }
    }
    return covariance;
  }
}
