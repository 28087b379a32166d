package org.unseen.cli.terminal;

import java.util.ArrayList;
import java.util.List;

/** A table in plain text, with names to the left and figures to the right. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();
  private final int textColumns;

  /** The first {@code textColumns} columns are aligned left. */
  public TextTable(int textColumns, List<String> header) {
    this.textColumns = textColumns;
    add(header);
  }

  public TextTable add(String... cells) {
    return add(List.of(cells));
  }

  public TextTable add(List<String> cells) {
    List<String> row = new ArrayList<>();
    for (String cell : cells) {
      row.add(Terminal.printable(cell).replace('\n', ' '));
    }
    rows.add(row);
    return this;
  }

  public List<String> header() {
    return rows.get(0);
  }

  /** The rows under the header, for showing the same table elsewhere. */
  public List<List<String>> body() {
    return rows.subList(1, rows.size());
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        String cell = row.get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        line.append(column == 0 ? "" : "  ")
            .append(column < textColumns ? cell + padding : padding + cell);
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
