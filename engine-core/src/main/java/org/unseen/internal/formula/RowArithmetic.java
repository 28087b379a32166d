package org.unseen.internal.formula;

import java.util.Arrays;
import org.unseen.internal.data.Column;

/** Sums and selections over the rows of a column. */
final class RowArithmetic {
  private RowArithmetic() {}

  static boolean[] all(int rows) {
    boolean[] all = new boolean[rows];
    Arrays.fill(all, true);
    return all;
  }

  static double[] filled(int rows, double value) {
    double[] values = new double[rows];
    Arrays.fill(values, value);
    return values;
  }

  static boolean any(boolean[] chosen) {
    for (boolean one : chosen) {
      if (one) {
        return true;
      }
    }
    return false;
  }

  static int count(boolean[] chosen) {
    int count = 0;
    for (boolean one : chosen) {
      count += one ? 1 : 0;
    }
    return count;
  }

  static double[] select(double[] values, boolean[] chosen) {
    double[] selected = new double[count(chosen)];
    int count = 0;
    for (int row = 0; row < values.length; row++) {
      if (chosen[row]) {
        selected[count++] = values[row];
      }
    }
    return selected;
  }

  /** How many of the chosen rows have each level of a factor. */
  static int[] tally(Column factor, boolean[] chosen) {
    int[] counts = new int[factor.levels().size()];
    for (int row = 0; row < chosen.length; row++) {
      if (chosen[row] && !factor.isMissing(row)) {
        counts[factor.code(row)]++;
      }
    }
    return counts;
  }

  static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  /** Subtracts the mean in place, and returns it. */
  static double centre(double[] values) {
    double mean = mean(values);
    for (int row = 0; row < values.length; row++) {
      values[row] -= mean;
    }
    return mean;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int row = 0; row < a.length; row++) {
      sum += a[row] * b[row];
    }
    return sum;
  }

  static void addMultiple(double[] target, double factor, double[] other) {
    for (int row = 0; row < target.length; row++) {
      target[row] += factor * other[row];
    }
  }

  static void divide(double[] values, double divisor) {
    for (int row = 0; row < values.length; row++) {
      values[row] /= divisor;
    }
  }
}
