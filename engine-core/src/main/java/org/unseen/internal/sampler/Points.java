package org.unseen.internal.sampler;

import java.util.Arrays;
import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.kernel.VectorKernels;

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
  private final double[][][] leading;
  private final double[][] shifts;

  Points(double[] origin) {
    this.origin = origin;
    columns = new double[origin.length + 1][];
    leading = new double[columns.length][][];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = j == 0 ? ONES : new double[COUNT];
      leading[j] = Arrays.copyOf(columns, j + 1);
    }
    shifts = Arrays.copyOfRange(columns, 1, columns.length);
  }

  int dimension() {
    return origin.length;
  }

  double[] column(int j) {
    return columns[j];
  }

  /** Every column but the ones. */
  double[][] shifts() {
    return shifts;
  }

  /** Columns 0 to j. */
  double[][] upTo(int j) {
    return leading[j];
  }

  /** Each point's squared distance from the origin, plus a constant. */
  void squaredLengths(VectorKernels vectors, double plus, double[] out) {
    Arrays.fill(out, plus);
    for (int j = 1; j < columns.length; j++) {
      vectors.addProduct(columns[j], columns[j], out, COUNT);
    }
  }

  void get(int i, double[] point) {
    for (int j = 0; j < origin.length; j++) {
      point[j] = origin[j] + columns[j + 1][i];
    }
  }

  /** Sets a point that is already measured from the origin. */
  void setShift(int i, double[] shift) {
    for (int j = 0; j < origin.length; j++) {
      shifts[j][i] = shift[j];
    }
  }

  void set(int i, double[] point) {
    for (int j = 0; j < origin.length; j++) {
      columns[j + 1][i] = point[j] - origin[j];
    }
  }
}
