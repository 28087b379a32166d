package org.unseen.internal.check;

import java.util.Arrays;

/**
 * Estimates with 95% intervals, for each of many rows. What does not exist is NaN.
 *
 * @param estimate the posterior mean, or the value at the optimum
 */
public record Intervals(double[] estimate, double[] lower, double[] upper) {
  /** The probability that an interval leaves out at each end. */
  static final double TAIL = 0.025;

  static Intervals missing(int rows) {
    double[] none = new double[rows];
    Arrays.fill(none, Double.NaN);
    return new Intervals(none, none.clone(), none.clone());
  }

  public int rows() {
    return estimate.length;
  }

  void set(int row, double value, double from, double to) {
    estimate[row] = value;
    lower[row] = from;
    upper[row] = to;
  }

  /** Copies in a run of rows. */
  void set(int first, Intervals part) {
    for (int row = 0; row < part.rows(); row++) {
      set(first + row, part.estimate[row], part.lower[row], part.upper[row]);
    }
  }

  /** The given rows in the given order; -1 stands for a row with no estimate. */
  public Intervals select(int[] rows) {
    Intervals chosen = missing(rows.length);
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] >= 0) {
        chosen.set(i, estimate[rows[i]], lower[rows[i]], upper[rows[i]]);
      }
    }
    return chosen;
  }
}
