package org.unseen.internal.reading;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.unseen.internal.data.Table;

/** The rows that have certain values in some columns, in each table that has those columns. */
record Group(Map<String, String> values) {
  /** Every row. */
  static final Group ALL = new Group(Map.of());

  /** The part of this group that also has a value in one more column. */
  Group and(String column, String value) {
    Map<String, String> more = new LinkedHashMap<>(values);
    more.put(column, value);
    return new Group(more);
  }

  boolean isDefinedBy(Table table, int column) {
    for (String name : values.keySet()) {
      if (table.find(name) == column) {
        return true;
      }
    }
    return false;
  }

  /** Those of some rows that belong to the group. */
  int[] rows(Table table, int[] rows) {
    int[] kept = rows;
    for (Map.Entry<String, String> entry : values.entrySet()) {
      int column = table.find(entry.getKey());
      if (column >= 0) {
        kept =
            Arrays.stream(kept)
                .filter(row -> Labels.plain(table.cell(row, column)).equals(entry.getValue()))
                .toArray();
      }
    }
    return kept;
  }

  /** " with year 2024", or nothing, to follow a noun in a message about a table. */
  String describe(Table table) {
    StringBuilder words = new StringBuilder();
    values.forEach(
        (name, value) -> words.append(table.find(name) < 0 ? "" : " with " + name + " " + value));
    return words.toString();
  }
}
