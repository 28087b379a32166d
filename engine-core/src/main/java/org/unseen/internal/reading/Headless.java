package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Counts;
import org.unseen.internal.data.Numerals;
import org.unseen.internal.data.Table;

/** Gives a header to a table whose first row is data. Its columns are V1, V2, ..., as in R. */
final class Headless {
  private static final int FIRST_YEAR = 1900;
  private static final int FEWEST_NUMBERED_ROWS = 5;

  private Headless() {}

  /** The table itself, if it has a header. */
  static Table headed(Table table) {
    if (!lacksHeader(table)) {
      return table;
    }
    List<String> header = new ArrayList<>();
    for (int column = 1; column <= table.columns(); column++) {
      header.add("V" + column);
    }
    int first = table.columns() > 1 && startsWithNames(table) ? 1 : 0;
    if (first == 1) {
      header.set(0, "id");
    }
    if (isHistories(table, first)) {
      header.set(first, "ch");
      if (table.columns() == first + 2 && Contents.of(table, first + 1).isCounts()) {
        header.set(first + 1, "freq");
      }
    }
    Table.Builder headed = table.emptied(header);
    headed.note(table.source() + " has no header: its first row was read as data.");
    headed.add(table.rows() == 0 ? 1 : table.rowNumber(0) - 1, table.header());
    for (int row = 0; row < table.rows(); row++) {
      headed.add(table.rowNumber(row), table.row(row));
    }
    return headed.build();
  }

  /** Whether a table's first column is V1, as it is where no column names the rows. */
  static boolean lacksNames(Table table) {
    return table.header().get(0).equals("V1");
  }

  /** Whether the first row is all values, apart from a name, and does not number the columns. */
  private static boolean lacksHeader(Table table) {
    List<String> header = table.header();
    if (header.isEmpty() || (header.size() > 1 && headsNames(table))) {
      return false;
    }
    int start = isValue(header.get(0)) ? 0 : 1;
    for (String cell : header.subList(start, header.size())) {
      if (!isValue(cell)) {
        return false;
      }
    }
    return header.size() > start && !numbersColumns(header.subList(start, header.size()));
  }

  private static boolean headsNames(Table table) {
    String first = table.header().get(0);
    return first.isEmpty()
        ? Contents.of(table, 0).isWords() || isNumbering(table, 0)
        : Heading.SITE.matches(first)
            || Heading.PLACE.matches(first)
            || Heading.SPECIES.matches(first)
            || Heading.IDENTIFIER.matches(first);
  }

  private static boolean isValue(String cell) {
    return Cells.isMissing(cell)
        || Numerals.isNumber(cell)
        || !Double.isNaN(Counts.logical(cell))
        || isHistory(cell);
  }

  /** Whether cells count up from 1, or are rising years. */
  private static boolean numbersColumns(List<String> cells) {
    boolean counting = cells.size() > 1;
    boolean years = cells.size() > 1;
    for (int i = 0; i < cells.size(); i++) {
      double value = Cells.number(cells.get(i));
      counting &= value == i + 1;
      years &= value >= FIRST_YEAR && (i == 0 || value > Cells.number(cells.get(i - 1)));
    }
    return counting || years;
  }

  private static boolean startsWithNames(Table table) {
    String first = table.header().get(0);
    return !isValue(first)
        || (table.rows() >= FEWEST_NUMBERED_ROWS && isNumbering(table, Cells.number(first)));
  }

  /** Whether the first column, with one more value, holds each number from 1 up just once. */
  private static boolean isNumbering(Table table, double more) {
    int last = table.rows() + (more == 0 ? 0 : 1);
    boolean[] seen = new boolean[last + 1];
    for (int row = 0; row < last; row++) {
      double value = row < table.rows() ? Cells.number(table.cell(row, 0)) : more;
      if (!(value >= 1 && value <= last) || value != Math.rint(value) || seen[(int) value]) {
        return false;
      }
      seen[(int) value] = true;
    }
    return last > 1;
  }

  private static boolean isHistories(Table table, int column) {
    boolean all = isHistory(table.header().get(column));
    for (int row = 0; all && table.columns() > 1 && row < table.rows(); row++) {
      all = isHistory(table.cell(row, column));
    }
    return all;
  }

  static boolean isHistory(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if ("01.-".indexOf(cell.charAt(i)) < 0) {
        return false;
      }
    }
    return cell.length() > 1 && !cell.equals("0.0") && !cell.equals("1.0");
  }
}
