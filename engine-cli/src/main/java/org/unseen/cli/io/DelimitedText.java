package org.unseen.cli.io;

import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.data.Numerals;
import org.unseen.internal.data.Table;

/** Reads text whose separator and decimal mark are not known beforehand. */
final class DelimitedText {
  /** In order of preference: a comma may be a decimal mark, and a space part of a name. */
  private static final String SEPARATORS = "\t;|, ";

  private static final int ROWS_FOR_DECIMAL_MARK = 1000;

  private DelimitedText() {}

  static Table.Builder read(String source, String text) {
    char separator = separator(text);
    Splitter splitter = new Splitter(text, separator);
    Table.Builder table =
        Sheets.read(
            source,
            () -> {
              Line line = splitter.next();
              if (splitter.unclosedAt() > 0) {
                throw unclosed(source, splitter.unclosedAt());
              }
              return line;
            },
            false);
    return table.decimalComma(
        separator != ',' && text.indexOf(',') >= 0 && usesDecimalComma(text, separator));
  }

  /** The separator that gives the most rows the same number of cells. */
  static char separator(String text) {
    char best = ',';
    int bestScore = 0;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char separator = SEPARATORS.charAt(i);
      int score =
          text.indexOf(separator) < 0
              ? 0
              : score(new Splitter(text, separator).take(Sheets.ROWS_SAMPLED));
      if (score > bestScore) {
        best = separator;
        bestScore = score;
      }
    }
    return best;
  }

  private static int score(List<Line> lines) {
    int width = Line.usualWidth(lines);
    if (width < 2) {
      return 0;
    }
    int score = 0;
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).width() == width) {
        boolean afterShortHeader =
            score == 0 && i > 0 && width > 2 && lines.get(i - 1).width() == width - 1;
        score += afterShortHeader ? 2 : 1;
      }
    }
    return score;
  }

  /** 0,5 counts for the comma and 0.5 against it. 1,234 counts only between semicolons. */
  static boolean usesDecimalComma(String text, char separator) {
    int lean = 0;
    int open = 0;
    for (Line line : new Splitter(text, separator).take(ROWS_FOR_DECIMAL_MARK)) {
      for (String cell : line.cells()) {
        boolean point = !Double.isNaN(Numerals.withPoint(cell));
        boolean comma = !Double.isNaN(Numerals.withComma(cell));
        lean += (comma ? 1 : 0) - (point ? 1 : 0);
        open += point && comma && cell.indexOf(',') >= 0 ? 1 : 0;
      }
    }
    return lean > 0 || (lean == 0 && open > 0 && separator == ';');
  }

  static InputException unclosed(String source, int row) {
    return new InputException(
        "{}, row {}: a quote (\") opens a cell and never closes it. Close or remove it.",
        source,
        row);
  }
}
