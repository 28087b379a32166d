package org.unseen.internal.data;

import org.unseen.InputException;

/** Says what a count is, and why a value is not one. */
public final class Counts {
  private Counts() {}

  /** The number in a cell, however the file writes numbers; NaN if it holds none. */
  public static double number(Table table, int row, int column) {
    String cell = table.cell(row, column);
    if (Cells.skipDigits(cell, 0) == cell.length()) {
      return Cells.number(cell);
    }
    double value = new Block(table, new int[] {row}, column).numbers()[0];
    return Double.isNaN(value) ? logical(cell) : value;
  }

  /** 1 for TRUE and 0 for FALSE, as R and spreadsheets write detections; otherwise NaN. */
  public static double logical(String cell) {
    return cell.equalsIgnoreCase("true") ? 1 : cell.equalsIgnoreCase("false") ? 0 : Double.NaN;
  }

  public static boolean isCount(double value) {
    return value >= 0 && value <= Limits.COUNT && value == Math.rint(value);
  }

  /** The refusal of a cell whose text has this value, which is NaN if it is no number. */
  public static InputException refuse(String place, String text, double value) {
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
