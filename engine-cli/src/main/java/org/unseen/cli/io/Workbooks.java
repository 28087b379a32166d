package org.unseen.cli.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.cli.io.WorkbookParts.Tab;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/** Reads one sheet of an .xlsx workbook. */
final class Workbooks {
  private Workbooks() {}

  /** An archive is read from its end, so one that came down a pipe must be saved first. */
  static Table read(String source, byte[] bytes, @Nullable String wanted) {
    try {
      Path copy = Files.createTempFile("unseen-", ".xlsx");
      try {
        return read(source, Files.write(copy, bytes), wanted);
      } finally {
        Files.delete(copy);
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot make a temporary copy of {}: {}.", source, FileErrors.reason(e));
    }
  }

  static Table read(String source, Path file, @Nullable String wanted) {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      return read(source, new WorkbookParts(zip), wanted);
    } catch (InputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      // Damage also shows as a number that does not parse, or as an index that points nowhere.
      throw new InputException(
          source + " is damaged, or is not an .xlsx workbook. Save it again as .xlsx or CSV.");
    }
  }

  private static Table read(String source, WorkbookParts book, @Nullable String wanted)
      throws IOException, XMLStreamException {
    List<Tab> visible = book.tabs().stream().filter(Tab::visible).toList();
    Tab tab = wanted == null ? choose(book, visible) : named(source, book.tabs(), wanted);
    boolean several = visible.size() > 1 || !tab.visible();
    String name = several ? source + " (sheet " + tab.name() + ")" : source;
    try (SheetRows rows = new SheetRows(book, tab)) {
      Table.Builder table = Sheets.read(name, rows, true);
      if (wanted == null && several) {
        table.note(
            Words.format(
                "{} has the sheets {}; only {} was read, as none was named.",
                source,
                Words.list(names(visible)),
                Cells.quote(tab.name())));
      }
      if (rows.hasPlaceholders()) {
        table.warn(
            name
                + ": every formula gives 0, and may never have been calculated. Open the workbook"
                + " in a spreadsheet, recalculate it and save it.");
      }
      return table.build();
    }
  }

  /** Excel does not let two sheets' names differ only in case. */
  private static Tab named(String source, List<Tab> tabs, String name) {
    for (Tab tab : tabs) {
      if (Line.tidy(tab.name()).equalsIgnoreCase(Line.tidy(name))) {
        return tab;
      }
    }
    throw new InputException(
        "{} has no sheet {}. {}", source, Cells.quote(name), Words.suggest(name, names(tabs)));
  }

  private static List<String> names(List<Tab> tabs) {
    return tabs.stream().map(Tab::name).toList();
  }

  /** The first sheet with values in most rows, as a sheet of notes has not; else the longest. */
  private static Tab choose(WorkbookParts book, List<Tab> tabs)
      throws IOException, XMLStreamException {
    Tab longest = tabs.get(0);
    if (tabs.size() == 1) {
      return longest;
    }
    int most = 0;
    for (Tab tab : tabs) {
      try (SheetRows rows = new SheetRows(book, tab)) {
        List<Line> sample = rows.take(Sheets.ROWS_SAMPLED);
        if (2 * sample.stream().filter(Line::hasValues).count() > sample.size()) {
          return tab;
        }
        if (sample.size() > most) {
          most = sample.size();
          longest = tab;
        }
      }
    }
    return longest;
  }
}
