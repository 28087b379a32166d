package org.unseen.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Numerals;
import org.unseen.internal.data.Table;

/**
 * A table of any size, of which only the header is held: it is scanned once, and pieces of it are
 * then read again by their place in the file. Each line is a row. A file that is not plain text,
 * such as a workbook, is held whole as text.
 */
public final class LargeTable {
  private static final int SAMPLE = 1 << 18;
  private static final int LONGEST_LINE = 1 << 24;

  /**
   * Whole lines of the file.
   *
   * @param row the number of the first
   */
  public record Span(long start, long end, int row) {}

  /** Sees each row under the header, however many cells it has. */
  @FunctionalInterface
  public interface Visitor {
    void visit(Span span, List<String> cells);
  }

  private final Path file;
  private final String name;
  private final byte @Nullable [] converted;
  private final @Nullable FileStamp stamp;
  private final char separator;
  private final boolean decimalComma;
  private final Line heading;
  private final Table header;

  /**
   * Reads the top of a file.
   *
   * @param name what messages call it
   */
  public LargeTable(Path file, String name) {
    this.file = file;
    this.name = name;
    byte[] top = isPlain(file) ? top() : new byte[0];
    boolean text = isText(top);
    Table whole = text ? null : TableFiles.read(file);
    converted = whole == null ? null : asText(whole);
    stamp = text ? FileStamp.of(file) : null;
    String sample = Decoded.of(name, converted == null ? top : converted).text();
    separator = text ? DelimitedText.separator(sample) : ',';
    decimalComma =
        whole != null
            ? whole.decimalComma()
            : separator != ',' && DelimitedText.usesDecimalComma(sample, separator);
    List<Line> lines = new Splitter(sample, separator).take(Sheets.ROWS_SAMPLED);
    int width = Line.usualWidth(lines);
    heading =
        lines.stream()
            .filter(
                line -> line.width() >= width || (line.width() > 1 && line.width() == width - 1))
            .findFirst()
            .orElseThrow(() -> new InputException(name + " is empty."));
    List<String> names = new ArrayList<>(heading.cells());
    if (names.size() < width) {
      // Either each row ends in a separator, or R's write.table put no name over its row names.
      boolean trailing =
          lines.stream()
              .filter(line -> line.width() == width)
              .allMatch(line -> line.cells().get(width - 1).isEmpty());
      names.add(trailing ? width - 1 : 0, "");
    }
    header =
        Table.builder(name, names.stream().map(one -> one.isEmpty() ? " " : one).toList()).build();
  }

  /** The names of the columns, over no rows. */
  public Table header() {
    return header;
  }

  /** The number in a cell, or NaN. */
  public double number(String cell) {
    return decimalComma ? Numerals.withComma(cell) : Cells.number(cell);
  }

  /** Visits every row, and adds every byte to a digest. */
  public void scan(MessageDigest digest, Visitor visitor) {
    try (InputStream in = open(0)) {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      byte[] buffer = new byte[1 << 16];
      long position = 0;
      int row = 1;
      byte previous = 0;
      for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
        digest.update(buffer, 0, count);
        int from = 0;
        for (int at = 0; at < count; previous = buffer[at++]) {
          if (buffer[at] == '\n' || buffer[at] == '\r') {
            line.write(buffer, from, at - from);
            visit(line, position + at, row, visitor);
            row += buffer[at] == '\n' && previous == '\r' ? 0 : 1;
            from = at + 1;
          }
        }
        line.write(buffer, from, count - from);
        position += count;
        if (line.size() > LONGEST_LINE) {
          throw new InputException("{}, row {} has no end. Save the table as CSV.", name, row);
        }
      }
      visit(line, position, row, visitor);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private void visit(ByteArrayOutputStream line, long end, int row, Visitor visitor) {
    if (row > heading.number() && line.size() > 0) {
      String text = line.toString(UTF_8);
      text = text.indexOf('\ufffd') < 0 ? text : Decoded.of(name, line.toByteArray()).text();
      Splitter splitter = new Splitter(text, separator);
      Line cells = splitter.next();
      if (splitter.unclosedAt() > 0) {
        // Its data set will fail, but must first be told from the others.
        cells = new Splitter(text.replace("\"", ""), separator).next();
      }
      if (cells != null && isData(cells)) {
        visitor.visit(new Span(end - line.size(), end, row), cells.cells());
      }
    }
    line.reset();
  }

  /** Files that were joined end to end repeat their header. */
  private boolean isData(Line line) {
    return !line.cells().equals(heading.cells());
  }

  /**
   * Some of the rows, as a table.
   *
   * @param source what messages call them
   * @throws InputException if they are malformed
   * @throws UncheckedIOException if the file has changed or gone
   */
  public Table read(String source, List<Span> spans) {
    Table.Builder table =
        Table.builder(source, header.header().stream().map(String::strip).toList())
            .decimalComma(decimalComma);
    for (Span span : spans) {
      Splitter splitter = new Splitter(Decoded.of(source, bytes(span)).text(), separator);
      for (Line line = splitter.next(); line != null; line = splitter.next()) {
        if (isData(line)) {
          table.add(span.row() + line.number() - 1, line.cells());
        }
      }
      if (splitter.unclosedAt() > 0) {
        throw DelimitedText.unclosed(source, span.row() + splitter.unclosedAt() - 1);
      }
    }
    return table.build();
  }

  private byte[] bytes(Span span) {
    try (InputStream in = open(span.start())) {
      byte[] bytes = in.readNBytes((int) Math.min(span.end() - span.start(), 1 << 30));
      if (stamp != null) {
        stamp.require(file);
      }
      return bytes;
    } catch (IOException e) {
      throw new UncheckedIOException(unreadable(e).getMessage(), e);
    }
  }

  private InputStream open(long position) throws IOException {
    InputStream in =
        converted != null
            ? new ByteArrayInputStream(converted)
            : new FileInputStream(file.toFile());
    in.skipNBytes(position);
    return in;
  }

  private static boolean isPlain(Path file) {
    return Files.isRegularFile(file)
        && !file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(inp|pao)");
  }

  /** Workbooks and the wide encodings of Unicode have zero bytes, and text has none. */
  private static boolean isText(byte[] top) {
    for (byte one : top) {
      if (one == 0) {
        return false;
      }
    }
    return top.length > 0;
  }

  /** The first whole lines. */
  private byte[] top() {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] top = in.readNBytes(SAMPLE);
      int end = top.length;
      while (top.length == SAMPLE && end > 0 && top[end - 1] != '\n' && top[end - 1] != '\r') {
        end--;
      }
      return Arrays.copyOf(top, end);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** With each row on the line of its number, so that messages point to it. */
  private static byte[] asText(Table table) {
    StringBuilder text = new StringBuilder(oneLine(table.header()));
    int lines = 1;
    for (int row = 0; row < table.rows(); row++) {
      int blank = Math.max(0, table.rowNumber(row) - lines - 1);
      text.append("\n".repeat(blank)).append(oneLine(table.row(row)));
      lines += blank + 1;
    }
    return text.toString().getBytes(UTF_8);
  }

  private static String oneLine(List<String> cells) {
    return CsvFiles.line(
        cells.stream().map(cell -> cell.replace('\n', ' ').replace('\r', ' ')).toList());
  }

  private InputException unreadable(IOException e) {
    return new InputException("Cannot read " + file + ": " + FileErrors.reason(e) + ".");
  }
}
