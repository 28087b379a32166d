package org.unseen.internal.reading;

import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Counts;
import org.unseen.internal.data.Numerals;
import org.unseen.internal.data.Table;

/**
 * How many cells of each sort a column has, as evidence of what it is. Missing cells do not count.
 *
 * @param larger whole numbers above 1
 * @param fractions other numbers, negative ones among them
 * @param sum of the whole numbers
 */
record Contents(int zeros, int ones, int larger, int fractions, int words, double sum) {
  /** A column of counts may have one cell in so many mistyped, to be refused by its row. */
  private static final int CELLS_PER_SLIP = 10;

  static Contents of(Table table, int column) {
    int[] sorts = new int[5];
    double sum = 0;
    for (int row = 0; row < table.rows(); row++) {
      String cell = table.cell(row, column);
      if (!Cells.isMissing(cell)) {
        double value = value(cell);
        boolean count = Counts.isCount(value);
        sorts[count ? (int) Math.min(value, 2) : Double.isNaN(value) ? 4 : 3]++;
        sum += count ? value : 0;
      }
    }
    return new Contents(sorts[0], sorts[1], sorts[2], sorts[3], sorts[4], sum);
  }

  /** What a cell would mean as a count, with 1 for a mark of presence; NaN for other words. */
  static double value(String cell) {
    double value = Numerals.withPoint(cell);
    value = Double.isNaN(value) ? Numerals.withComma(cell) : value;
    return Double.isNaN(value) ? CountCells.presence(cell) : value;
  }

  int counts() {
    return zeros + ones + larger;
  }

  boolean isEmpty() {
    return counts() + fractions + words == 0;
  }

  boolean isCounts() {
    return counts() > 0 && CELLS_PER_SLIP * (fractions + words) <= counts();
  }

  boolean isBinary() {
    return isCounts() && larger == 0;
  }

  boolean isWords() {
    return words > counts() + fractions;
  }

  double mean() {
    return sum / Math.max(1, counts());
  }
}
