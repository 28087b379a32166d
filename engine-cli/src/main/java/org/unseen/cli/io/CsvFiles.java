package org.unseen.cli.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Table;

/** Writes CSV files atomically. Text that a spreadsheet would run as a formula stays text. */
public final class CsvFiles {
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final char TEXT_MARK = '\'';

  private static final int USUAL_LINE = 256;

  private CsvFiles() {}

  /** Writes a table under its header. */
  public static void write(Path file, Table table) {
    write(file, table.header(), table.rows(), table::row);
  }

  /** Writes so many rows, each made when its turn comes. */
  public static void write(
      Path file, List<String> header, int rows, IntFunction<List<String>> row) {
    AtomicFiles.write(
        file,
        out -> {
          out.write(line(header));
          for (int i = 0; i < rows; i++) {
            out.write(line(row.apply(i)));
          }
        });
  }

  /** Writes rows as they come. */
  public static void write(Path file, List<String> header, Iterable<List<String>> rows) {
    AtomicFiles.write(
        file,
        out -> {
          out.write(line(header));
          for (List<String> row : rows) {
            out.write(line(row));
          }
        });
  }

  /** One row of CSV, with its line end. */
  public static String line(List<String> cells) {
    return cells(cells) + '\n';
  }

  /** Some of a row's cells. */
  public static String cells(List<String> cells) {
    StringBuilder line = new StringBuilder(USUAL_LINE);
    for (int i = 0; i < cells.size(); i++) {
      line.append(i == 0 ? "" : ",").append(cell(cells.get(i)));
    }
    return line.toString();
  }

  public static String cell(String text) {
    String cell = looksLikeFormula(text) ? TEXT_MARK + text : text;
    return needsQuotes(cell) ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  /** A cell without the apostrophe that {@link #line} puts before a would-be formula. */
  static String unmarked(String cell) {
    return !cell.isEmpty() && cell.charAt(0) == TEXT_MARK && looksLikeFormula(cell.substring(1))
        ? cell.substring(1)
        : cell;
  }

  private static boolean looksLikeFormula(String cell) {
    return !cell.isEmpty()
        && FORMULA_STARTS.indexOf(cell.charAt(0)) >= 0
        && Double.isNaN(Cells.number(cell))
        && !cell.equals("-Inf");
  }

  private static boolean needsQuotes(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (",;\"\t\r\n".indexOf(cell.charAt(i)) >= 0) {
        return true;
      }
    }
    return false;
  }
}
