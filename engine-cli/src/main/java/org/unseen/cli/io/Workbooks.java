package org.unseen.cli.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** Reads one sheet of an .xlsx workbook. */
final class Workbooks {
  /** Quoted text, escapes and [Red] in a number format, whose letters are not parts of a date. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]");

  private static final int FIRST_DATE_FORMAT = 14;
  private static final int LAST_DATE_FORMAT = 17;

  private Workbooks() {}

  static Table read(String source, byte[] bytes, @Nullable String wanted) {
    try (ReadableWorkbook workbook = open(bytes)) {
      List<Sheet> sheets =
          workbook
              .getSheets()
              .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
              .toList();
      Sheet sheet = wanted == null ? choose(sheets) : named(source, workbook, wanted);
      String name = sheets.size() > 1 ? source + " (sheet " + sheet.getName() + ")" : source;
      try (Stream<Row> rows = sheet.openStream()) {
        Table.Builder table = Sheets.read(name, lines(rows), true);
        if (wanted == null && sheets.size() > 1) {
          table.note(
              Words.format(
                  "{} has the sheets {}; only {} was read, as none was named.",
                  source,
                  Words.list(sheets.stream().map(Sheet::getName).toList()),
                  Cells.quote(sheet.getName())));
        }
        return table.build();
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports a damaged archive with many kinds of unchecked exception.
      throw new InputException(
          source + " is damaged, or is not an .xlsx workbook. Save it again as .xlsx or CSV.");
    }
  }

  private static ReadableWorkbook open(byte[] bytes) throws IOException {
    try {
      return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
    } catch (ExcelReaderException e) {
      // The styles are optional in a workbook, but the library needs them to report formats.
      return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(false, true));
    }
  }

  /** Excel does not let two sheets' names differ only in case. */
  private static Sheet named(String source, ReadableWorkbook workbook, String name) {
    List<String> names = new ArrayList<>();
    for (Sheet sheet : workbook.getSheets().toList()) {
      if (Line.tidy(sheet.getName()).equalsIgnoreCase(Line.tidy(name))) {
        return sheet;
      }
      names.add(sheet.getName());
    }
    throw new InputException(
        source + " has no sheet " + Cells.quote(name) + ". " + Words.suggest(name, names));
  }

  /** The first sheet with values in most rows, as a sheet of notes has not; else the longest. */
  private static Sheet choose(List<Sheet> sheets) throws IOException {
    Sheet longest = sheets.get(0);
    int most = 0;
    for (Sheet sheet : sheets) {
      try (Stream<Row> rows = sheet.openStream()) {
        List<Line> sample = lines(rows).take(Sheets.ROWS_SAMPLED);
        if (2 * sample.stream().filter(Line::hasValues).count() > sample.size()) {
          return sheet;
        }
        if (sample.size() > most) {
          most = sample.size();
          longest = sheet;
        }
      }
    }
    return longest;
  }

  private static Line.Source lines(Stream<Row> rows) {
    Iterator<Line> lines = rows.map(Workbooks::line).filter(line -> line.filled() > 0).iterator();
    return () -> lines.hasNext() ? lines.next() : null;
  }

  private static Line line(Row row) {
    List<String> cells = new ArrayList<>();
    for (int column = 0; column < row.getCellCount(); column++) {
      Cell cell = row.getCell(column);
      cells.add(cell == null ? "" : Line.tidy(text(cell)));
    }
    return new Line(row.getRowNum(), cells);
  }

  private static String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return number(cell, number);
    }
    if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    String text =
        value == null ? Objects.requireNonNullElse(cell.getRawValue(), "") : value.toString();
    // A formula that was saved without its result must not pass for a missed visit.
    return text.isEmpty() && cell.getFormula() != null && value == null
        ? "=" + cell.getFormula()
        : text;
  }

  /** A number as it shows, where its format changes its meaning: a date, a time, or 0110. */
  private static String number(Cell cell, BigDecimal number) {
    String format =
        LITERALS
            .matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
            .replaceAll("")
            .toLowerCase(Locale.ROOT);
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    if ((id >= FIRST_DATE_FORMAT && id <= LAST_DATE_FORMAT)
        || format.contains("d")
        || format.contains("y")) {
      LocalDateTime time = toSeconds(cell);
      return time.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? time.toLocalDate().toString()
          : time.toString();
    }
    if (format.contains(":")) {
      return toSeconds(cell).toLocalTime().toString();
    }
    String text = Numbers.exact(number.doubleValue());
    return format.matches("0+") && text.matches("\\d+")
        ? "0".repeat(Math.max(0, format.length() - text.length())) + text
        : text;
  }

  private static LocalDateTime toSeconds(Cell cell) {
    return cell.asDate().plus(500, ChronoUnit.MILLIS).truncatedTo(ChronoUnit.SECONDS);
  }
}
