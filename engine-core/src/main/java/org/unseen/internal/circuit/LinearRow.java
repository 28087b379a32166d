package org.unseen.internal.circuit;

import java.util.Arrays;
import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.kernel.BatchKernels.CentredRow;
import org.unseen.internal.kernel.VectorKernels;

/**
 * One row of a design, measured from an origin.
 *
 * @param linear its linear predictor there
 * @param single the same for the kernels
 */
record LinearRow(double[][] columns, int slot, double linear, CentredRow single) {
  static LinearRow of(int first, double[][] columns, int slot, double linear, double centre) {
    float[] weights = new float[columns.length + columns.length % 2];
    for (int j = 0; j < columns.length; j++) {
      weights[j] = (float) (BatchKernels.WEIGHT * columns[j][slot]);
    }
    return new LinearRow(columns, slot, linear, new CentredRow(first, weights, (float) centre));
  }

  /** The place of its first coefficient. */
  int first() {
    return single.first();
  }

  /** Fills in each lane's shift of the linear predictor, plus a constant. */
  void predict(VectorKernels vectors, double[][] shifts, double constant, double[] out) {
    Arrays.fill(out, constant);
    for (int j = 0; j < columns.length; j++) {
      vectors.axpy(value(j), shifts[first() + j], out, out.length);
    }
  }

  double value(int column) {
    return columns[column][slot];
  }
}
