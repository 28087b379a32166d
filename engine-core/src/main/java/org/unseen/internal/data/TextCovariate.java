package org.unseen.internal.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cells of a table, which are given a type the first time that they are used. */
final class TextCovariate implements Covariate {
  private final Table table;
  private final int[] rows;
  private final int[] columns;
  private final boolean perVisit;
  private @Nullable Column typed;

  /** The cells of these rows and columns, taken row by row. */
  TextCovariate(Table table, int[] rows, int[] columns, boolean perVisit) {
    this.table = table;
    this.rows = rows;
    this.columns = columns;
    this.perVisit = perVisit;
  }

  @Override
  public boolean perVisit() {
    return perVisit;
  }

  @Override
  public synchronized Column column() {
    if (typed == null) {
      double[] values = new double[rows.length * columns.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = Cells.number(cell(i));
        if (Double.isNaN(values[i]) && !Cells.isMissing(cell(i))) {
          return Column.factor(values.length, this::cell);
        }
      }
      typed = new Column(Column.Kind.NUMBER, values, List.of());
    }
    return typed;
  }

  @Override
  public Column labels() {
    return column().asFactor();
  }

  private String cell(int i) {
    return table.cell(rows[i / columns.length], columns[i % columns.length]);
  }
}
