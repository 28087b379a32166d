package org.unseen.benchmarks;

import org.unseen.internal.text.Numbers;

/**
 * One cell of a section's tables. Tables, rows and columns appear in the order of their first
 * cells.
 *
 * @param table the table's subheading; empty if the section has one table
 * @param verdict the target and whether it was met; empty if there is none
 */
record Result(String table, String row, String column, Figure figure, String verdict) {
  Result(String row, String column, Figure figure) {
    this("", row, column, figure, "");
  }

  /** This cell in a table with a subheading. */
  Result in(String subheading) {
    return new Result(subheading, row, column, figure, verdict);
  }

  Result atLeast(double target) {
    return judged("≥", target, figure.median() >= target);
  }

  Result atMost(double target) {
    return judged("≤", target, figure.median() <= target);
  }

  private Result judged(String sign, double target, boolean met) {
    String limit = target == Math.rint(target) ? Numbers.exact(target) : Numbers.rounded(target, 3);
    return new Result(
        table, row, column, figure, (met ? "meets " : "**misses** ") + sign + " " + limit);
  }
}
