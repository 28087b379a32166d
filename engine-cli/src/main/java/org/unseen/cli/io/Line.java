package org.unseen.cli.io;

import java.text.Normalizer;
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

  /** A cell without spaces around it, and with one spelling for texts that look the same. */
  static String tidy(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) > '~') {
        String visible = cell.replace('\u00a0', ' ').replace("\u200b", "").replace("\ufeff", "");
        return Normalizer.normalize(visible, Normalizer.Form.NFC).strip();
      }
    }
    return cell.trim();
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
