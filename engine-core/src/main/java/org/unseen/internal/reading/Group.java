package org.unseen.internal.reading;

import java.util.Arrays;
import org.unseen.internal.data.Table;

/** The rows that have one value in a column, in each table that has the column. */
record Group(String column, String value) {
  /** Every row. */
  static final Group ALL = new Group("", "");

  /** The column's position in a table, or -1. */
  int columnIn(Table table) {
    return column.isEmpty() ? -1 : table.find(column);
  }

  /** Those of some rows that belong to the group. */
  int[] rows(Table table, int[] rows) {
    int position = columnIn(table);
    return position < 0
        ? rows
        : Arrays.stream(rows)
            .filter(row -> Labels.plain(table.cell(row, position)).equals(value))
            .toArray();
  }
}
