package org.unseen.internal.sampler;

import java.util.Arrays;
import org.unseen.internal.kernel.BatchKernels;

/**
 * A batch of points, laid out for the kernels. Column 0 is all ones, and column j holds coordinate
 * j - 1 less an origin, which keeps sums of squares from cancelling.
 */
final class Points {
  static final int COUNT = BatchKernels.LANES;
  private static final double[] ONES = new double[COUNT];

  static {
    Arrays.fill(ONES, 1);
  }

  private final double[] origin;
  private final double[][] columns;

  private final double[][] shifts;

  Points(double[] origin) {
    this.origin = origin;
    columns = new double[origin.length + 1][];

    for (int j = 0; j < columns.length; j++) {
      columns[j] = j == 0 ? ONES : new double[COUNT];
    }
    shifts = Arrays.copyOfRange(columns, 1, columns.length);
  }

  double[] column(int j) {
    return columns[j];
  }

  /** Every column but the ones. */
  double[][] shifts() {
    return shifts;
  }

  void get(int i, double[] point) {
    for (int j = 0; j < origin.length; j++) {
      point[j] = origin[j] + columns[j + 1][i];
    }
  }

  void set(int i, double[] point) {
    for (int j = 0; j < origin.length; j++) {
      columns[j + 1][i] = point[j] - origin[j];
    }
  }
}
