package org.unseen.internal.multispecies;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.VectorKernels;

/**
 * The columns of a design, ready for the kernels.
 *
 * @param columns by coefficient and row
 * @param offset by row; null for none
 * @param length how many rows count
 */
public record KernelDesign(double[][] columns, double @Nullable [] offset, int length) {
  /** Writes the linear predictor of the coefficients that start at {@code first}. */
  public void predict(VectorKernels vectors, double[] coefficients, int first, double[] out) {
    vectors.linearPredictor(columns, coefficients, first, offset, out, length);
  }

  /** Adds the gradient that these derivatives in the linear predictor give the coefficients. */
  public void addGradient(VectorKernels vectors, double[] scores, double[] gradient, int first) {
    for (int j = 0; j < columns.length; j++) {
      gradient[first + j] += vectors.dot(columns[j], scores, length);
    }
  }

  /**
   * The columns and offset at the given rows, in that order, padded with zeros to whole vectors.
   */
  KernelDesign select(int[] rows) {
    double[][] chosen = new double[columns.length][];
    for (int j = 0; j < columns.length; j++) {
      chosen[j] = select(columns[j], rows);
    }
    return new KernelDesign(chosen, offset == null ? null : select(offset, rows), rows.length);
  }

  private static double[] select(double[] values, int[] rows) {
    double[] chosen = new double[LaneSums.padded(rows.length)];
    for (int i = 0; i < rows.length; i++) {
      chosen[i] = values[rows[i]];
    }
    return chosen;
  }

  /** Whether two rows give the same linear predictor, whatever the coefficients. */
  boolean same(int row, int other) {
    for (double[] column : columns) {
      if (column[row] != column[other]) {
        return false;
      }
    }
    return offset == null || offset[row] == offset[other];
  }
}
