package org.unseen.internal.circuit;

import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.kernel.BatchKernels.CentredRow;
import org.unseen.internal.math.Portable;

/**
 * One row of a design, measured from an origin.
 *
 * @param columns its value in each
 * @param linear its linear predictor at the origin
 * @param single the same for the kernels
 */
record LinearRow(double[] columns, double linear, CentredRow single) {
  static LinearRow of(
      boolean probit, int first, double[][] design, int slot, double offset, double[] origin) {
    double[] columns = new double[design.length];
    float[] weights = new float[design.length + design.length % 2];
    double linear = offset;
    for (int j = 0; j < columns.length; j++) {
      columns[j] = design[j][slot];
      weights[j] = (float) (BatchKernels.WEIGHT * columns[j]);
      linear += columns[j] * origin[first + j];
    }
    float centre = (float) (probit ? linear : Portable.exp(linear));
    return new LinearRow(columns, linear, new CentredRow(first, weights, centre));
  }

  /** The place of its first coefficient. */
  int first() {
    return single.first();
  }
}
