package org.unseen.cli.io;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Numerals;

/** Tells data from what people write at a table's edges: units above, and remarks below. */
final class TableEdges {
  private static final Set<String> UNITS =
      Set.of(
          "%",
          "#",
          "n",
          "count",
          "counts",
          "number",
          "mm",
          "cm",
          "m",
          "km",
          "ft",
          "masl",
          "m2",
          "m\u00b2",
          "km2",
          "km\u00b2",
          "ha",
          "mg",
          "g",
          "kg",
          "t",
          "ml",
          "l",
          "s",
          "sec",
          "min",
          "h",
          "hours",
          "d",
          "days",
          "years",
          "c",
          "\u00b0",
          "\u00b0c",
          "\u00b0f",
          "deg",
          "degrees",
          "metres",
          "meters",
          "percent",
          "proportion",
          "mph",
          "knots",
          "bft",
          "ppm",
          "0/1");
  private static final int WORDS_IN_A_PHRASE = 2;
  private static final int WORDS_IN_A_SENTENCE = 6;

  private TableEdges() {}

  /**
   * Whether a row under the header gives units. It holds no number, and one unit at least stands
   * over numbers, so neither a typo nor a level called "m" can cost a row of data.
   */
  static boolean isUnits(Line line, List<Line> below) {
    boolean overNumbers = false;
    boolean allUnits = true;
    for (int column = 0; column < line.width(); column++) {
      String cell = line.cells().get(column).toLowerCase(Locale.ROOT);
      if (Numerals.isNumber(cell)) {
        return false;
      }
      boolean unit = isUnit(cell) || (column == 0 && cell.matches("units?:?"));
      allUnits &= unit || Cells.isMissing(cell);
      overNumbers = overNumbers || (unit && holdsNumbers(column, below));
    }
    return allUnits && overNumbers;
  }

  /** Whether a row is only dashes, as a rule under the header is. */
  static boolean isRule(Line line) {
    for (String cell : line.cells()) {
      for (int i = 0; i < cell.length(); i++) {
        if (cell.charAt(i) != '-') {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether a row holds words alone, in too few cells to be data. */
  static boolean isSparseText(Line line, int columns) {
    return 2 * line.filled() <= columns && !line.hasValues();
  }

  /**
   * Whether such a row reads as a remark, and not as the name of a site that has no data.
   *
   * @param apart whether it follows an empty row, or lacks the separators of a row of data
   */
  static boolean isRemark(Line line, boolean apart) {
    String text = String.join(" ", line.cells()).strip();
    int words = text.split("\\s+", -1).length;
    return text.contains(": ")
        || text.endsWith(":")
        || text.startsWith("# ")
        || "*(`".indexOf(text.charAt(0)) >= 0
        || words >= (apart ? WORDS_IN_A_PHRASE : WORDS_IN_A_SENTENCE);
  }

  private static boolean isUnit(String cell) {
    int per = cell.indexOf('/');
    return UNITS.contains(cell)
        || (cell.startsWith("(") && cell.endsWith(")"))
        || (cell.startsWith("[") && cell.endsWith("]"))
        || (per > 0
            && UNITS.contains(cell.substring(0, per))
            && UNITS.contains(cell.substring(per + 1)));
  }

  private static boolean holdsNumbers(int column, List<Line> rows) {
    int numbers = 0;
    for (Line row : rows) {
      numbers += column < row.width() && Numerals.isNumber(row.cells().get(column)) ? 1 : 0;
    }
    return 2 * numbers > rows.size();
  }
}
