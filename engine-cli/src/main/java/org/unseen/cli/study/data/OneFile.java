package org.unseen.cli.study.data;

import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.cli.io.LargeTable;
import org.unseen.internal.data.Table;

/** Finds the data sets in one table, whose column {@code replicate} tells them apart. */
final class OneFile {
  /** Each stretch of a data set's rows costs memory, and each but the first a seek. */
  private static final int MOST_SCATTERED = 4_000_000;

  private final LargeTable table;
  private final KeyColumns keys;
  private final Map<List<String>, Map<String, Stretches>> found = new LinkedHashMap<>();
  private final Map<List<String>, List<String>> sharedAxes = new HashMap<>();
  private final List<StoredSet> sets = new ArrayList<>();
  private @Nullable Stretches latest;
  private int scattered;

  private OneFile(LargeTable table, List<String> axes) {
    this.table = table;
    table.header().require(KeyColumns.REPLICATE);
    keys = new KeyColumns(table, axes);
  }

  /** The data sets, in the order of their first rows. */
  static List<StoredSet> scan(LargeTable table, List<String> axes, MessageDigest digest) {
    OneFile file = new OneFile(table, axes);
    table.scan(digest, file::add);
    return file.sets;
  }

  private void add(LargeTable.Span span, List<String> cells) {
    String label = keys.replicate(span, cells);
    List<String> axes = sharedAxes.computeIfAbsent(keys.axes(span, cells), same -> same);
    Map<String, Stretches> group = found.computeIfAbsent(axes, absent -> new HashMap<>());
    Stretches set = group.get(label);
    if (set == null) {
      set = new Stretches(table, label, axes, span);
      group.put(label, set);
      sets.add(set);
    } else if (set.equals(latest)) {
      set.end = span.end();
    } else if (++scattered > MOST_SCATTERED) {
      throw new InputException(
          "the rows of each data set lie all over {}, which is too large for that. Sort it by replicate.",
          table.header().source());
    } else {
      set.begin(span);
    }
    latest = set;
  }

  /** A data set as the stretches of the file that hold its rows. */
  private static final class Stretches extends StoredSet {
    private final LargeTable table;
    private List<LargeTable.Span> earlier = List.of();
    private long start;
    private long end;
    private int row;

    Stretches(LargeTable table, String label, List<String> axes, LargeTable.Span first) {
      super(label, axes);
      this.table = table;
      moveTo(first);
    }

    void begin(LargeTable.Span span) {
      earlier = earlier.isEmpty() ? new ArrayList<>() : earlier;
      earlier.add(new LargeTable.Span(start, end, row));
      moveTo(span);
    }

    private void moveTo(LargeTable.Span span) {
      start = span.start();
      end = span.end();
      row = span.row();
    }

    @Override
    Table read() {
      List<LargeTable.Span> spans = new ArrayList<>(earlier);
      spans.add(new LargeTable.Span(start, end, row));
      return table.read(table.header().source(), spans);
    }
  }
}
