package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Counts;
import org.unseen.internal.data.Numerals;
import org.unseen.internal.data.Table;

/** Gives a header to a table whose first row is data. Its columns are V1, V2, ..., as in R. */
final class Headless {
  private static final int FIRST_YEAR = 1900;
  private static final int FEWEST_NUMBERED_ROWS = 5;

  private static final int SHORTEST_SEASON = 3;

  private static final int FAR_BEYOND = 5;

  private Headless() {}

  /** The table itself, if it has a header. */
  static Table headed(Table table) {
    return headed(table, false);
  }

  /** The same for a covariate's matrix, in which no value is too large to be data. */
  static Table headedValues(Table table) {
    List<String> values = firstValues(table);
    return values.isEmpty() || numbersColumns(values) ? headed(table) : withHeader(table);
  }

  /** The same for a species matrix, whose sites may have any numbers for names. */
  static Table headedMatrix(Table table) {
    return headed(table, true);
  }

  private static Table headed(Table table, boolean matrix) {
    List<String> values = firstValues(table);
    if (values.isEmpty()) {
      return table;
    }
    boolean named = values.size() < table.columns();
    boolean distinct = values.size() > 1 && new HashSet<>(values).size() == values.size();
    boolean beyond = distinct && standsOut(table, values);
    if (numbersColumns(values) || beyond || (matrix && distinct)) {
      // A header that starts with a word, and counts from 1, is too regular to be chance.
      return beyond || (named && numbersColumns(values)) ? table : doubted(table);
    }
    return withHeader(table);
  }

  private static Table withHeader(Table table) {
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
    return headed.addAll(table).build();
  }

  /** Whether a table's first column is V1, as it is where no column names the rows. */
  static boolean lacksNames(Table table) {
    return table.header().get(0).equals("V1");
  }

  private static Table doubted(Table table) {
    Table.Builder same = table.emptied(table.header());
    same.warn(
        table.source()
            + " starts with a row of numbers, which was read as its header. If that row is data,"
            + " put a header above it.");
    return same.addAll(table).build();
  }

  /** Whether most of the first row's values are larger than anything below them. */
  private static boolean standsOut(Table table, List<String> values) {
    int lean = 0;
    for (int i = 0; i < values.size(); i++) {
      double most = 0;
      for (int row = 0; row < table.rows(); row++) {
        double value = Contents.value(table.cell(row, table.columns() - values.size() + i));
        most = value > most ? value : most;
      }
      double own = Cells.number(values.get(i));
      lean +=
          own > (most <= 1 ? 1 : FAR_BEYOND * most)
                  && !isHistories(table, table.columns() - values.size() + i)
              ? 1
              : own == 1 ? 0 : -1;
    }
    return lean > 0;
  }

  /** The first row, apart from a name, if it is all values; otherwise nothing. */
  private static List<String> firstValues(Table table) {
    List<String> header = table.header();
    if (header.isEmpty() || (header.size() > 1 && headsNames(table))) {
      return List.of();
    }
    int start = isValue(header.get(0)) ? 0 : 1;
    for (String cell : header.subList(start, header.size())) {
      if (!isValue(cell)) {
        return List.of();
      }
    }
    return header.subList(start, header.size());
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
    int period = cells.subList(1, cells.size()).indexOf("1") + 1;
    // Visits may be numbered afresh in each season.
    boolean repeats = period >= SHORTEST_SEASON && cells.size() % period == 0;
    boolean counting = cells.size() > 1;
    boolean years = cells.size() > 1;
    for (int i = 0; i < cells.size(); i++) {
      double value = Cells.number(cells.get(i));
      counting &= value == (repeats ? i % period : i) + 1;
      years &= value >= FIRST_YEAR && (i == 0 || value > Cells.number(cells.get(i - 1)));
    }
    return counting || years;
  }

  private static boolean startsWithNames(Table table) {
    String first = table.header().get(0);
    return (!isValue(first)
            && (table.rows() == 0
                || (Contents.of(table, 0).isWords()
                    && 2 * Labels.distinct(table, 0) > table.rows())))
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
