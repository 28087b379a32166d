package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/** Notices the total rows and columns that spreadsheets gather at their edges. */
final class Totals {
  private static final List<String> LABELS =
      List.of(
          "total",
          "totals",
          "grandtotal",
          "subtotal",
          "rowtotal",
          "columntotal",
          "rowsums",
          "colsums",
          "gesamt",
          "totaal",
          "totale");

  /** Words that could also be the name of a place, and so mean a total only at the table's end. */
  private static final List<String> LAST_LABELS = List.of("sum", "sums", "summe", "somme", "suma");

  private static final int FEWEST_PARTS = 3;
  private static final double TOLERANCE = 1e-9;

  private Totals() {}

  static boolean isLabel(String cell, boolean last) {
    if (cell.length() < 3
        || "tsgrc".indexOf(Character.toLowerCase(cell.charAt(0))) < 0
        || Cells.isDigit(cell.charAt(cell.length() - 1))) {
      return false;
    }
    boolean firstWord =
        cell.length() > 5
            && cell.regionMatches(true, 0, "total", 0, 5)
            && !Character.isLetterOrDigit(cell.charAt(5));
    return firstWord
        || LABELS.contains(Names.key(cell))
        || (last && LAST_LABELS.contains(Names.key(cell)));
  }

  /**
   * The rows that are not totals. A total says so in one of the label columns, or is an unlabelled
   * last row of sums. A last row of sums under any other name is kept, with a warning.
   */
  static int[] rows(Scan scan, int[] labels, int[] values) {
    Table table = scan.table;
    int[] kept = new int[table.rows()];
    int count = 0;
    List<String> dropped = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      boolean total = false;
      for (int column : labels) {
        total |= isLabel(table.cell(row, column), row == table.rows() - 1);
      }
      if (total) {
        dropped.add(Integer.toString(table.rowNumber(row)));
      } else {
        kept[count++] = row;
      }
    }
    if (count > 0 && dropped.isEmpty()) {
      int last = count - 1;
      boolean unlabelled = labels.length > 0 && table.cell(last, labels[0]).isEmpty();
      if (isSum(count, values.length, unlabelled, (row, j) -> table.cell(row, values[j]))) {
        if (unlabelled) {
          dropped.add(Integer.toString(table.rowNumber(--count)));
        } else {
          scan.warn(
              ", row {} is the sum of the rows above it. If it is a total, remove it or call it Total.",
              table.rowNumber(last));
        }
      }
    }
    if (!dropped.isEmpty()) {
      scan.warn(
          dropped.size() == 1
              ? ", row {} is a total, and was left out."
              : ", rows {} are totals, and were left out.",
          Words.list(dropped));
    }
    requireRows(table, count);
    return Arrays.copyOf(kept, count);
  }

  static void requireRows(Table table, int count) {
    if (count == 0) {
      throw new InputException(table.source() + " has a header but no rows of data.");
    }
  }

  /** Those of some columns that are not totals, by the same rules. */
  static int[] columns(Scan scan, int[] columns) {
    Table table = scan.table;
    List<Integer> kept = new ArrayList<>();
    for (int j = 0; j < columns.length; j++) {
      String name = table.header().get(columns[j]);
      boolean sum =
          j == columns.length - 1
              && kept.size() == j
              && isSum(
                  columns.length,
                  table.rows(),
                  name.isEmpty(),
                  (column, row) -> table.cell(row, columns[column]));
      String place = scan.names(columns[j]).get(0);
      if (isLabel(name, j == columns.length - 1) || (sum && name.isEmpty())) {
        scan.warn(", column {} is a total, and was left out.", place);
        continue;
      }
      if (sum) {
        scan.warn(
            ", column {} is the sum of the columns before it. If it is a total, remove it or call it Total.",
            place);
      }
      kept.add(columns[j]);
    }
    return Block.toArray(kept);
  }

  private interface Lines {
    String cell(int line, int position);
  }

  /** Whether the last line is the sum of the others, and of enough of them to rule out chance. */
  private static boolean isSum(int lines, int length, boolean suspected, Lines cells) {
    int parts = 0;
    for (int position = 0; position < length; position++) {
      double sum = 0;
      for (int line = 0; line < lines - 1; line++) {
        double value = value(cells.cell(line, position));
        sum += value;
        parts += value == 0 ? 0 : 1;
      }
      if (Math.abs(sum - value(cells.cell(lines - 1, position))) > TOLERANCE * Math.abs(sum)) {
        return false;
      }
    }
    return suspected
        ? parts > 0
        : lines > FEWEST_PARTS && parts >= FEWEST_PARTS * FEWEST_PARTS && parts > length;
  }

  private static double value(String cell) {
    double value = Cells.number(cell.replace(',', '.'));
    return Double.isNaN(value) ? 0 : value;
  }
}
