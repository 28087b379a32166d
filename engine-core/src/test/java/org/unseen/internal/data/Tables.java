package org.unseen.internal.data;

import java.util.Arrays;
import java.util.List;

/** Small tables for tests. */
public final class Tables {
  private Tables() {}

  /**
   * A table called t.csv, whose rows end with a slash or a line end and whose cells end with a
   * space.
   */
  public static Table of(String text) {
    String[] rows = text.strip().split(" / |\n");
    Table.Builder table = Table.builder("t.csv", cells(rows[0]));
    for (int row = 1; row < rows.length; row++) {
      table.add(cells(rows[row]));
    }
    return table.build();
  }

  /** An underscore alone stands for an empty cell. */
  private static List<String> cells(String row) {
    return Arrays.stream(row.strip().split(" +"))
        .map(cell -> cell.equals("_") ? "" : cell)
        .toList();
  }
}
