package org.unseen.internal.regression;

import java.util.Arrays;
import org.unseen.internal.formula.Design;

/** Modified Gram-Schmidt on a design's unpenalised columns. */
public final class Whitening {
  private Whitening() {}

  static int[] rowsInUse(Design design) {
    int[] rows = new int[design.rows()];
    int count = 0;
    for (int row = 0; row < rows.length; row++) {
      if (design.used(row)) {
        rows[count++] = row;
      }
    }
    return Arrays.copyOf(rows, count);
  }

  /** R in X = WR, where W's columns are orthogonal with mean square 1. */
  public static double[] triangle(Design design) {
    int[] rows = rowsInUse(design);
    int size = design.columns();
    double[] triangle = new double[size * size];
    double[][] basis = new double[size][];
    for (int j = 0; j < size; j++) {
      triangle[j * size + j] = 1;
      if (design.penalised(j)) {
        continue;
      }
      double[] written = design.column(j);
      double[] column = new double[rows.length];
      for (int i = 0; i < rows.length; i++) {
        column[i] = written[rows[i]];
      }
      for (int earlier = 0; earlier < j; earlier++) {
        if (!design.penalised(earlier)) {
          triangle[earlier * size + j] = meanProduct(column, basis[earlier]);
          subtract(column, triangle[earlier * size + j], basis[earlier]);
        }
      }
      triangle[j * size + j] = Math.sqrt(meanProduct(column, column));
      for (int i = 0; i < rows.length; i++) {
        column[i] /= triangle[j * size + j];
      }
      basis[j] = column;
    }
    return triangle;
  }

  /** The projection of a column of ones on W's columns, from R and the means of X's. */
  static double[] constant(double[] triangle, double[] means) {
    int size = means.length;
    double[] constant = means.clone();
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < j; i++) {
        constant[j] -= triangle[i * size + j] * constant[i];
      }
      constant[j] /= triangle[j * size + j];
    }
    return constant;
  }

  public static double[] inverse(double[] upper, int size) {
    double[] inverse = new double[size * size];
    for (int column = 0; column < size; column++) {
      for (int i = column; i >= 0; i--) {
        double sum = i == column ? 1 : 0;
        for (int j = i + 1; j <= column; j++) {
          sum -= upper[i * size + j] * inverse[j * size + column];
        }
        inverse[i * size + column] = sum / upper[i * size + i];
      }
    }
    return inverse;
  }

  static double mean(double[] values, int[] rows) {
    double sum = 0;
    for (int row : rows) {
      sum += values[row];
    }
    return sum / rows.length;
  }

  static void subtract(double[] column, double multiple, double[] other) {
    for (int i = 0; multiple != 0 && i < column.length; i++) {
      column[i] -= multiple * other[i];
    }
  }

  private static double meanProduct(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum / a.length;
  }
}
