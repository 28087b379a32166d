package org.unseen.cli.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;

/**
 * Reads the CODA format of JAGS and BUGS. An index file gives each parameter's first and last line,
 * and each chain's file has an iteration and a value on every line.
 */
final class CodaFiles {
  private static final Pattern INDEX_LINE =
      Pattern.compile("\\s*[\"A-Za-z]\\S*[ \t]+\\d+[ \t]+\\d+[ \t]*(\\R|$)");
  private static final Pattern CHAIN_LINE = Pattern.compile("\\s*\\d+[ \t]+\\S+[ \t]*(\\R|$)");

  private final String indexSource;
  private final List<Span> spans = new ArrayList<>();

  private record Span(String name, int first, int last) {}

  CodaFiles(String indexSource, String index) {
    this.indexSource = indexSource;
    Splitter lines = new Splitter(index, ' ');
    for (Line line = lines.next(); line != null; line = lines.next()) {
      double first = line.width() == 3 ? Cells.number(line.cells().get(1)) : Double.NaN;
      double last = line.width() == 3 ? Cells.number(line.cells().get(2)) : Double.NaN;
      if (!(first >= 1 && last >= first && first == (int) first && last == (int) last)) {
        throw new InputException(
            "{}, row {}: expected a parameter's name, its first line and its last line.",
            indexSource,
            line.number());
      }
      spans.add(new Span(line.cells().get(0), (int) first, (int) last));
    }
  }

  static boolean isIndex(String text) {
    return INDEX_LINE.matcher(text).lookingAt();
  }

  static boolean isChain(String text) {
    return CHAIN_LINE.matcher(text).lookingAt();
  }

  SavedChain readChain(String source, String text) {
    double[] values = values(source, text);
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (Span span : spans) {
      if (span.last() > values.length) {
        throw new InputException(
            "{} has {} lines, but {} puts {} up to line {}. Use the files of one run.",
            source,
            values.length,
            indexSource,
            span.name(),
            span.last());
      }
      if (columns.put(span.name(), Arrays.copyOfRange(values, span.first() - 1, span.last()))
          != null) {
        throw new InputException(indexSource + " lists " + span.name() + " twice. Rename one.");
      }
    }
    int indexed = spans.stream().mapToInt(Span::last).max().orElse(0);
    if (values.length > indexed) {
      throw new InputException(
          "{} has {} lines, but {} accounts for {}. Use the files of one run.",
          source,
          values.length,
          indexSource,
          indexed);
    }
    return new SavedChain(source, columns);
  }

  private static double[] values(String source, String text) {
    DoubleStream.Builder values = DoubleStream.builder();
    Splitter lines = new Splitter(text, ' ');
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (line.width() != 2) {
        throw new InputException(
            "{}, row {}: expected an iteration and a value, as in a CODA chain.",
            source,
            line.number());
      }
      String cell = line.cells().get(1);
      double value = Cells.number(cell);
      values.add(
          Double.isNaN(value)
              ? SavedChain.notFinite(cell, source + ", row " + line.number())
              : value);
    }
    return values.build().toArray();
  }
}
