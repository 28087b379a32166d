package org.unseen.internal.data;

import org.unseen.InputException;

/** Says what a count is, and why a value is not one. */
final class Counts {
  private Counts() {}

  static boolean isCount(double value) {
    return value >= 0 && value <= Limits.COUNT && value == Math.rint(value);
  }

  /** The refusal of a cell whose text has this value, which is NaN if it is no number. */
  static InputException refuse(String place, String text, double value) {
    String cause;
    if (Double.isNaN(value)) {
      cause = "is not a number. Give a count, or NA for a missed visit.";
    } else if (value < 0) {
      cause = "is negative. A count is 0 or more; write NA for a missed visit.";
    } else if (value > Limits.COUNT) {
      cause = "is above the largest count allowed, " + Limits.COUNT + ".";
    } else {
      cause = "is not a whole number, as a count must be.";
    }
    return new InputException(place + ": " + Cells.quote(text) + " " + cause);
  }
}
