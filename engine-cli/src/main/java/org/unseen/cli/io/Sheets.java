package org.unseen.cli.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/** Finds the table among a file's rows: past any title, under its header, above any footer. */
final class Sheets {
  static final int ROWS_SAMPLED = 100;

  private Sheets() {}

  /**
   * Reads all the rows.
   *
   * @param aligned whether each cell is known to be in its column, as in a workbook. In text, a row
   *     of the wrong length may have lost a separator anywhere, and is refused.
   */
  static Table.Builder read(String source, Line.Source lines, boolean aligned) {
    List<Line> sample = lines.take(ROWS_SAMPLED);
    if (sample.isEmpty()) {
      throw new InputException(source + " is empty. It needs a header and rows of data.");
    }
    int top = findHeader(sample);
    Line header = sample.get(top);
    boolean units = hasUnitsBelow(sample, top);
    List<Line> first = sample.subList(top + (units ? 2 : 1), sample.size());
    List<String> names = names(header, first, aligned);
    int needed = aligned ? 0 : lastFilled(names);
    Table.Builder table = Table.builder(source, names);
    if (top > 0) {
      table.note(
          Words.format(
              "The header is row {} of {}; what stands above it was skipped as a title.",
              header.number(),
              source));
    }
    if (units) {
      table.note(
          Words.format(
              "Row {} of {} was skipped, as a row of units.",
              sample.get(top + 1).number(),
              source));
    }
    boolean mayRepeat = !header.hasValues() && header.width() > 1;
    Iterator<Line> sampled = first.iterator();
    // Remarks are a footer only if no data follow them.
    List<Line> footer = new ArrayList<>();
    int previous = header.number();
    for (Line line = next(sampled, lines); line != null; line = next(sampled, lines)) {
      boolean apart = line.number() > previous + 1 || line.width() < needed;
      previous = line.number();
      if (TableEdges.isSparseText(line, names.size())
          && (!footer.isEmpty() || TableEdges.isRemark(line, apart))) {
        footer.add(line);
        continue;
      }
      for (Line held : footer) {
        table.add(held.number(), fitted(held.cells(), needed, names.size()));
      }
      footer.clear();
      // Files that were pasted together repeat their header.
      if (!(mayRepeat && line.cells().equals(header.cells()))) {
        table.add(line.number(), fitted(line.cells(), needed, names.size()));
      }
    }
    if (!footer.isEmpty()) {
      table.note(
          Words.format(
              "From row {}, {}, the rest of {} was skipped as a footer.",
              footer.get(0).number(),
              Cells.quote(String.join(" ", footer.get(0).cells()).strip()),
              source));
    }
    return table;
  }

  /** Dashes alone could be a site's missed visits, unless that site would then have no name. */
  private static boolean hasUnitsBelow(List<Line> sample, int header) {
    if (header + 2 >= sample.size()) {
      return false;
    }
    Line line = sample.get(header + 1);
    return TableEdges.isUnits(line, sample.subList(header + 2, sample.size()))
        || (looksLikeHeader(sample.get(header)) && TableEdges.isRule(line));
  }

  private static @Nullable Line next(Iterator<Line> sampled, Line.Source rest) {
    return sampled.hasNext() ? sampled.next() : rest.next();
  }

  /** The first well-filled row, or the last of several rows of words that stand over numbers. */
  private static int findHeader(List<Line> sample) {
    int width = Line.usualWidth(sample);
    int fullest = 0;
    int withValues = 0;
    for (Line line : sample) {
      fullest = Math.max(fullest, line.width() == width ? line.filled() : 0);
      withValues += line.hasValues() ? 1 : 0;
    }
    int top = 0;
    while (2 * sample.get(top).filled() <= fullest
        && !isNarrowMatrixHeader(sample.get(top), fullest)) {
      top++;
    }
    int wordy = top;
    while (wordy + 1 < sample.size()
        && !sample.get(wordy + 1).hasValues()
        && !hasUnitsBelow(sample, wordy)
        && sample.get(wordy + 1).filled() >= Math.max(1, fullest - 1)) {
      wordy++;
    }
    boolean numbersFollow = wordy + 1 < sample.size() && 2 * withValues >= sample.size() - wordy;
    return numbersFollow && !looksLikeHeader(sample.get(top)) ? wordy : top;
  }

  /** The header of a matrix with a single column of numbers, and no word over its names. */
  private static boolean isNarrowMatrixHeader(Line line, int fullest) {
    return fullest == 2 && line.width() == 2 && line.cells().get(0).isEmpty();
  }

  private static boolean looksLikeHeader(Line line) {
    String first = line.cells().get(0);
    return first.equalsIgnoreCase("site") || first.equalsIgnoreCase("species");
  }

  /** The header, with an empty name for each column that it does not reach. */
  private static List<String> names(Line header, List<Line> rows, boolean aligned) {
    List<String> names = new ArrayList<>(header.cells());
    int reach = 0;
    for (Line row : rows) {
      reach = Math.max(reach, lastFilled(row.cells()));
    }
    if (aligned) {
      names.addAll(Collections.nCopies(Math.max(0, reach - names.size()), ""));
    } else if (reach == names.size() + 1 && allWider(rows, names.size())) {
      names.add(0, ""); // R writes no header cell above its row names.
    }
    return names;
  }

  private static boolean allWider(List<Line> rows, int width) {
    Set<String> rowNames = new HashSet<>();
    for (Line row : rows) {
      rowNames.add(row.cells().get(0));
    }
    return Line.usualWidth(rows) > width && 2 * rowNames.size() > rows.size();
  }

  /** A row cut or padded to a width, where only empty cells go and only unnamed ones are added. */
  private static List<String> fitted(List<String> cells, int needed, int width) {
    if (cells.size() == width || cells.size() < needed || lastFilled(cells) > width) {
      return cells;
    }
    List<String> fitted = new ArrayList<>(cells.subList(0, Math.min(width, cells.size())));
    fitted.addAll(Collections.nCopies(width - fitted.size(), ""));
    return fitted;
  }

  /** The number of cells up to the last that is not empty. */
  private static int lastFilled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }
}
