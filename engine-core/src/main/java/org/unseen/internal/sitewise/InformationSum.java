package org.unseen.internal.sitewise;

import org.unseen.internal.kernel.VectorKernels;

/** Adds weighted products of columns to the lower triangle of an information matrix. */
public final class InformationSum {
  private final int dimension;
  private final double[] weighted;

  /** For columns of up to this length. */
  public InformationSum(int dimension, int length) {
    this.dimension = dimension;
    weighted = new double[length];
  }

  /**
   * Adds X' diag(weights) X.
   *
   * @param first the place of the first column's coefficient
   */
  public void add(
      VectorKernels vectors,
      double[][] columns,
      int first,
      double[] weights,
      int n,
      double[] information) {
    for (int j = 0; j < columns.length; j++) {
      vectors.multiply(columns[j], weights, weighted, n);
      for (int k = 0; k <= j; k++) {
        information[(first + j) * dimension + first + k] += vectors.dot(weighted, columns[k], n);
      }
    }
  }

  /** Sums the products of a column and some slopes, over runs of n slots. */
  public void fold(
      VectorKernels vectors, double[] column, double[] slopes, int slots, double[] out, int n) {
    vectors.multiply(column, slopes, weighted, slots);
    System.arraycopy(weighted, 0, out, 0, n);
    for (int at = n; at < slots; at += n) {
      System.arraycopy(weighted, at, weighted, 0, n);
      vectors.add(out, weighted, out, n);
    }
  }
}
