package org.unseen.internal.regression;

import java.util.Arrays;
import org.unseen.internal.formula.Design;
import org.unseen.internal.math.GramSchmidt;

/** The map between a design's unpenalised columns and orthogonal ones. */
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
    if (design.isConstant()) {
      return new double[] {1};
    }
    int[] rows = rowsInUse(design);
    int size = design.columns();
    double[] triangle = new double[size * size];
    GramSchmidt basis = new GramSchmidt();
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
      double[] loadings = basis.reduce(column, 1);
      basis.add(column, loadings[basis.size()]);
      for (int i = 0, k = 0; i <= j; i++) {
        if (!design.penalised(i)) {
          triangle[i * size + j] = loadings[k++];
        }
      }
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

  /** The mean of one of a design's columns, or of its offset, over the rows in use. */
  static double mean(Design design, double[] values) {
    double sum = 0;
    int count = 0;
    for (int row = 0; row < values.length; row++) {
      if (design.used(row)) {
        sum += values[row];
        count++;
      }
    }
    return sum / count;
  }
}
