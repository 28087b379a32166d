package org.unseen.internal.formula;

import java.util.ArrayList;
import java.util.List;

/** R's orthonormal polynomials, by the three-term recurrence (Kennedy and Gentle 1980). */
final class Polynomials {
  static final int HIGHEST_DEGREE = 20;

  private Polynomials() {}

  /** The norm of the constant, then the centre and the norm for each degree. */
  static double[] learn(double[] x, int degree) {
    double[] recurrence = new double[2 * degree + 1];
    recurrence[0] = Math.sqrt(x.length);
    double[] before = new double[x.length];
    double[] current = RowArithmetic.filled(x.length, 1 / recurrence[0]);
    for (int d = 1; d <= degree; d++) {
      for (int row = 0; row < x.length; row++) {
        recurrence[2 * d - 1] += x[row] * current[row] * current[row];
      }
      double[] next = step(x, current, before, recurrence, d);
      recurrence[2 * d] = Math.sqrt(RowArithmetic.dot(next, next));
      RowArithmetic.divide(next, recurrence[2 * d]);
      before = current;
      current = next;
    }
    return recurrence;
  }

  static List<double[]> evaluate(double[] x, double[] recurrence) {
    List<double[]> columns = new ArrayList<>();
    double[] before = new double[x.length];
    double[] current = RowArithmetic.filled(x.length, 1 / recurrence[0]);
    for (int d = 1; 2 * d < recurrence.length; d++) {
      double[] next = step(x, current, before, recurrence, d);
      RowArithmetic.divide(next, recurrence[2 * d]);
      columns.add(next);
      before = current;
      current = next;
    }
    return columns;
  }

  /** The plain powers x, x^2 and so on. */
  static List<double[]> powers(double[] x, int degree) {
    List<double[]> columns = new ArrayList<>(List.of(x));
    while (columns.size() < degree) {
      double[] next = columns.get(columns.size() - 1).clone();
      for (int row = 0; row < x.length; row++) {
        next[row] *= x[row];
      }
      columns.add(next);
    }
    return columns;
  }

  private static double[] step(
      double[] x, double[] current, double[] before, double[] recurrence, int degree) {
    double[] next = new double[x.length];
    for (int row = 0; row < x.length; row++) {
      next[row] =
          (x[row] - recurrence[2 * degree - 1]) * current[row]
              - recurrence[2 * degree - 2] * before[row];
    }
    return next;
  }
}
