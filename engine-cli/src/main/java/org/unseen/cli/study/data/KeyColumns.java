package org.unseen.cli.study.data;

import java.util.ArrayList;
import java.util.List;
import org.unseen.InputException;
import org.unseen.cli.io.LargeTable;
import org.unseen.internal.data.Cells;
import org.unseen.internal.text.Numbers;

/** The columns of a table that say which data set a row belongs to. It may lack any of them. */
final class KeyColumns {
  static final String REPLICATE = "replicate";

  private final LargeTable table;
  private final int replicate;
  private final List<Integer> axes;

  KeyColumns(LargeTable table, List<String> axes) {
    this.table = table;
    replicate = table.header().find(REPLICATE);
    this.axes = axes.stream().map(table.header()::find).toList();
  }

  boolean holds(int column) {
    return column == replicate || axes.contains(column);
  }

  /** Empty if there is no such column. */
  String replicate(LargeTable.Span span, List<String> cells) {
    return key(span, cells, replicate);
  }

  /** A row's value on each axis, empty where there is no such column. */
  List<String> axes(LargeTable.Span span, List<String> cells) {
    List<String> values = new ArrayList<>(axes.size());
    axes.forEach(column -> values.add(key(span, cells, column)));
    return values;
  }

  private String key(LargeTable.Span span, List<String> cells, int column) {
    if (column < 0) {
      return "";
    }
    String cell = column < cells.size() ? cells.get(column) : "";
    if (cell.isEmpty() || (column == replicate && Cells.isMissing(cell))) {
      throw new InputException(
          "{}, row {} has no {}, so it belongs to no data set. Mend or remove it.",
          table.header().source(),
          span.row(),
          table.header().header().get(column));
    }
    // One spelling for each number, as R writes 100000 as 1e+05.
    double number = table.number(cell);
    return Math.abs(number) < 1e15 ? Numbers.exact(number) : cell;
  }
}
