package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.unseen.internal.data.Table;

/**
 * Numbers neighbouring columns that share a header: wren, wren, wren become wren.1 to wren.3, and
 * y1, y2, y1, y2 become y1.1, y1.2, y2.1, y2.2, as two seasons would be written.
 */
final class RepeatedHeaders {
  private static final int FEWEST_OF_ONE_NAME = 3;

  private RepeatedHeaders() {}

  /** The table itself, if no headers repeat in this way. */
  static Table numbered(Table table) {
    List<String> given = table.header();
    if (new HashSet<>(given).size() == given.size()) {
      return table;
    }
    List<String> header = new ArrayList<>(given);
    int start = 0;
    while (start < given.size()) {
      start += Math.max(1, renumber(given, start, header));
    }
    if (header.equals(given)) {
      return table;
    }
    Table.Builder renamed = table.emptied(header);
    renamed.note(table.source() + " repeats some headers, and they were numbered in order.");
    return renamed.addAll(table).build();
  }

  /** Renames any repeats that begin at a column, and returns how many columns they cover. */
  private static int renumber(List<String> given, int start, List<String> header) {
    String first = given.get(start);
    String stem = first.endsWith("1") ? first.substring(0, first.length() - 1) : first;
    int period = 1;
    while (start + period < given.size() && given.get(start + period).equals(stem + (period + 1))) {
      period++;
    }
    int length = period;
    while (start + length < given.size()
        && given.get(start + length).equals(given.get(start + length - period))) {
      length++;
    }
    if (first.isEmpty()
        || length % period != 0
        || length < Math.max(FEWEST_OF_ONE_NAME, 2 * period)) {
      return 0;
    }
    for (int i = 0; i < length; i++) {
      header.set(
          start + i,
          period == 1 ? first + "." + (i + 1) : stem + (i / period + 1) + "." + (i % period + 1));
    }
    return length;
  }
}
