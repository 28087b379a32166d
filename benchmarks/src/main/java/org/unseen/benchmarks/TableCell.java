package org.unseen.benchmarks;

import org.unseen.internal.text.Numbers;

/**
 * One cell of a section's tables. Tables, rows and columns appear in the order of their first
 * cells.
 *
 * @param table the table's subheading; empty if the section has one table
 * @param verdict the target and whether it was met; empty if there is none
 */
record TableCell(String table, String row, String column, Figure figure, String verdict) {
  TableCell(String row, String column, Figure figure) {
    this("", row, column, figure, "");
  }

  /** This cell in a table with a subheading. */
  TableCell in(String subheading) {
    return new TableCell(subheading, row, column, figure, verdict);
  }

  TableCell atLeast(double target) {
    return judged("≥", target, figure.median() >= target);
  }

  TableCell atMost(double target) {
    return judged("≤", target, figure.median() <= target);
  }

  private TableCell judged(String sign, double target, boolean met) {
    String limit = target == Math.rint(target) ? Numbers.exact(target) : Numbers.rounded(target, 3);
    return new TableCell(
        table, row, column, figure, (met ? "meets " : "**misses** ") + sign + " " + limit);
  }
}
