package org.unseen.internal.regression;

import org.unseen.internal.math.GramSchmidt;
import org.unseen.internal.math.Portable;

/** Gauss-Jordan elimination with row exchanges, for a small matrix that is known to be regular. */
public final class GaussJordan {
  private GaussJordan() {}

  /** Replaces a matrix, given by rows, with its inverse. Returns the log of |its determinant|. */
  public static double invert(double[][] matrix) {
    int size = matrix.length;
    double[][] rows = new double[size][2 * size];
    for (int i = 0; i < size; i++) {
      System.arraycopy(matrix[i], 0, rows[i], 0, size);
      rows[i][size + i] = 1;
    }
    double logDeterminant = 0;
    for (int j = 0; j < size; j++) {
      for (int i = j + 1; i < size; i++) {
        if (Math.abs(rows[i][j]) > Math.abs(rows[j][j])) {
          double[] larger = rows[i];
          rows[i] = rows[j];
          rows[j] = larger;
        }
      }
      double pivot = rows[j][j];
      logDeterminant += Portable.log(Math.abs(pivot));
      for (int k = 0; k < 2 * size; k++) {
        rows[j][k] /= pivot;
      }
      for (int i = 0; i < size; i++) {
        GramSchmidt.subtract(rows[i], i == j ? 0 : rows[i][j], rows[j]);
      }
    }
    for (int i = 0; i < size; i++) {
      System.arraycopy(rows[i], size, matrix[i], 0, size);
    }
    return logDeterminant;
  }
}
