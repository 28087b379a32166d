package org.unseen.cli.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Numerals;

/** A row of a file as it stands, before it is known to be a title, the header or data. */
record Line(int number, List<String> cells) {
  /** Supplies the rows of a file that are not empty. */
  interface Source {
    /** The next row, or null after the last. */
    @Nullable Line next();

    /** Up to so many rows. */
    default List<Line> take(int most) {
      List<Line> lines = new ArrayList<>();
      while (lines.size() < most) {
        Line line = next();
        if (line == null) {
          break;
        }
        lines.add(line);
      }
      return lines;
    }
  }

  /** A cell without the spaces around it, including those that do not show. */
  static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isBlank(cell.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return c <= ' '
        || (c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff'));
  }

  /** The most frequent number of cells among some rows; the larger in a tie. */
  static int usualWidth(List<Line> lines) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    int most = 0;
    for (Line line : lines) {
      int count = counts.getOrDefault(line.width(), 0) + 1;
      counts.put(line.width(), count);
      if (count > most || (count == most && line.width() > usual)) {
        most = count;
        usual = line.width();
      }
    }
    return usual;
  }

  int width() {
    return cells.size();
  }

  int filled() {
    int filled = 0;
    for (String cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled;
  }

  /** Whether any cell is a number or a mark such as NA. */
  boolean hasValues() {
    for (String cell : cells) {
      if (!cell.isEmpty() && (Cells.isMissing(cell) || Numerals.isNumber(cell))) {
        return true;
      }
    }
    return false;
  }
}
