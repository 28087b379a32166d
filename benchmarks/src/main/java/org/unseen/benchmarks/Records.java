package org.unseen.benchmarks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.unseen.internal.text.Numbers;

/**
 * Figures as lines of text, by which two commits are compared: a name, a unit and each run's value,
 * between tabs. Lines with one name are pooled.
 */
final class Records {
  /** A change below this share is never flagged, however steady the runs. */
  private static final double LEAST_CHANGE = 0.05;

  private Records() {}

  /** A figure at two commits. */
  record Change(String name, Figure before, Figure after) {
    /** How many times as long the work now takes. */
    double timeRatio() {
      return before.unit().slower > 0
          ? after.median() / before.median()
          : before.median() / after.median();
    }

    boolean slower() {
      return timeRatio() > 1 + Math.max(LEAST_CHANGE, before.spread() + after.spread());
    }

    @Override
    public String toString() {
      return (slower() ? "SLOWER  " : "        ")
          + name
          + ": "
          + before
          + " -> "
          + after
          + " (time x "
          + Numbers.fixed(timeRatio(), 2)
          + ")";
    }
  }

  static String line(String section, TableCell result) {
    StringBuilder line =
        new StringBuilder(section + (result.table().isEmpty() ? "" : ", " + result.table()));
    line.append(", " + result.row() + ", " + result.column() + "\t" + result.figure().unit());
    for (double run : result.figure().runs()) {
      line.append('\t').append(Numbers.exact(run));
    }
    return line.toString();
  }

  /** The speeds that both commits measured. */
  static List<Change> compare(List<String> oldLines, List<String> newLines) {
    Map<String, Figure> before = parse(oldLines);
    return parse(newLines).entrySet().stream()
        .filter(after -> after.getValue().unit().slower != 0)
        .flatMap(
            after ->
                Stream.ofNullable(before.get(after.getKey()))
                    .map(old -> new Change(after.getKey(), old, after.getValue())))
        .toList();
  }

  private static Map<String, Figure> parse(List<String> lines) {
    Map<String, Figure> figures = new LinkedHashMap<>();
    for (String line : lines) {
      String[] fields = line.split("\t", -1);
      Figure figure =
          new Figure(
              Unit.valueOf(fields[1]),
              Arrays.stream(fields).skip(2).mapToDouble(Double::parseDouble).toArray());
      figures.merge(
          fields[0],
          figure,
          (a, b) ->
              new Figure(
                  a.unit(),
                  DoubleStream.concat(Arrays.stream(a.runs()), Arrays.stream(b.runs())).toArray()));
    }
    return figures;
  }
}
