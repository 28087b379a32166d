package org.unseen.cli.study.data;

import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.cli.io.LargeTable;
import org.unseen.internal.data.Cells;
import org.unseen.internal.text.Words;

/**
 * True values, in a column for each parameter or in the two columns parameter and value. A row
 * holds for the data sets that agree with it in whichever of replicate and the axes the table has.
 */
final class TruthTable {
  /** The values under one key. */
  static final class Entry {
    private final List<String> axes;
    private final int row;
    private double[] values = {};
    private boolean used;

    private Entry(List<String> axes, int row) {
      this.axes = axes;
      this.row = row;
    }

    /** Empty where the table has no such column. */
    List<String> axes() {
      return axes;
    }

    /** In the order of the table's names; NaN or absent where there is none. */
    double[] values() {
      return values;
    }
  }

  private final LargeTable table;
  private final KeyColumns keys;
  private final int parameter;
  private final int value;
  private final Map<String, Integer> names = new LinkedHashMap<>();
  private final Map<List<String>, List<String>> sharedAxes = new HashMap<>();
  private final Map<List<String>, Map<String, Entry>> entries = new LinkedHashMap<>();
  private final Map<List<String>, List<Map<String, Entry>>> agreeing = new HashMap<>();

  TruthTable(LargeTable table, List<String> axes, MessageDigest digest) {
    this.table = table;
    keys = new KeyColumns(table, axes);
    parameter = table.header().find("parameter");
    value = parameter < 0 ? -1 : table.header().require("value");
    table.scan(digest, this::add);
    if (names.isEmpty()) {
      throw new InputException(
          "{} holds no true values. Give it a column for each parameter.", source());
    }
  }

  private void add(LargeTable.Span span, List<String> cells) {
    List<String> header = table.header().header();
    if (cells.size() != header.size()) {
      throw new InputException(
          "{}, row {} has {}, but the header has {}.",
          source(),
          span.row(),
          Words.count(cells.size(), "cell"),
          header.size());
    }
    List<String> axes = sharedAxes.computeIfAbsent(keys.axes(span, cells), same -> same);
    Entry entry =
        entries
            .computeIfAbsent(axes, absent -> new HashMap<>())
            .computeIfAbsent(keys.replicate(span, cells), absent -> new Entry(axes, span.row()));
    if (parameter >= 0) {
      put(entry, cells.get(parameter), cells.get(value), span.row());
    }
    for (int column = 0; parameter < 0 && column < cells.size(); column++) {
      if (!keys.holds(column) && !header.get(column).isBlank()) {
        put(entry, header.get(column), cells.get(column), span.row());
      }
    }
  }

  private void put(Entry entry, String name, String cell, int row) {
    int index = names.computeIfAbsent(name, absent -> names.size());
    if (index >= entry.values.length) {
      int before = entry.values.length;
      entry.values = Arrays.copyOf(entry.values, names.size());
      Arrays.fill(entry.values, before, names.size(), Double.NaN);
    }
    double number = table.number(cell);
    if (Double.isNaN(number) && !Cells.isMissing(cell)) {
      throw new InputException(
          "{}, row {}: {} must be a number, not {}. If it tells scenarios apart, name it in axes.",
          source(),
          row,
          name,
          Cells.quote(cell));
    }
    if (!Double.isNaN(entry.values[index])) {
      throw new InputException(
          "{}, row {} gives {} for the same data set as row {}. Tell them apart by replicate and the columns in axes.",
          source(),
          row,
          name,
          entry.row);
    }
    entry.values[index] = number;
  }

  List<String> names() {
    return List.copyOf(names.keySet());
  }

  /** The values for a data set; null if it has none. */
  @Nullable Entry find(StoredSet set) {
    List<String> aliases =
        table.header().find(KeyColumns.REPLICATE) < 0 ? List.of("") : set.aliases();
    for (String alias : aliases) {
      List<Entry> found =
          agreeing.computeIfAbsent(set.axes(), this::agreeingWith).stream()
              .map(group -> group.get(alias))
              .filter(Objects::nonNull)
              .toList();
      if (found.size() > 1) {
        throw new InputException(
            "{}, rows {} and {} both match the data set {}. Give the data every column in axes.",
            source(),
            found.get(0).row,
            found.get(1).row,
            set.label());
      }
      if (!found.isEmpty()) {
        found.get(0).used = true;
        return found.get(0);
      }
    }
    return null;
  }

  private List<Map<String, Entry>> agreeingWith(List<String> axes) {
    List<Map<String, Entry>> groups = new ArrayList<>();
    entries.forEach(
        (own, group) -> {
          if (IntStream.range(0, axes.size())
              .allMatch(
                  i ->
                      own.get(i).isEmpty()
                          || axes.get(i).isEmpty()
                          || own.get(i).equals(axes.get(i)))) {
            groups.add(group);
          }
        });
    return groups;
  }

  /** Refuses the first row that {@link #find} has given to no data set. */
  void refuseUnused() {
    entries.values().stream()
        .flatMap(group -> group.entrySet().stream())
        .filter(entry -> !entry.getValue().used)
        .min(Comparator.comparingInt(entry -> entry.getValue().row))
        .ifPresent(
            entry -> {
              throw new InputException(
                  "{}, row {}{} matches no data set. Remove it, or add its data.",
                  source(),
                  entry.getValue().row,
                  entry.getKey().isEmpty() ? "" : " (replicate " + entry.getKey() + ")");
            });
  }

  private String source() {
    return table.header().source();
  }
}
