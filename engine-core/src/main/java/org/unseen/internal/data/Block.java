package org.unseen.internal.data;

import java.util.Collection;
import org.unseen.InputException;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** The cells in some rows and columns of a table, numbered row by row. */
public final class Block {
  private final Table table;
  private final int[] rows;
  private final int[] columns;

  public Block(Table table, int[] rows, int... columns) {
    this.table = table;
    this.rows = rows;
    this.columns = columns;
  }

  /** The numbers from 0 up to but not including a bound. */
  public static int[] upTo(int bound) {
    int[] all = new int[bound];
    for (int i = 0; i < bound; i++) {
      all[i] = i;
    }
    return all;
  }

  public static int[] toArray(Collection<Integer> numbers) {
    int[] array = new int[numbers.size()];
    int at = 0;
    for (int number : numbers) {
      array[at++] = number;
    }
    return array;
  }

  public int size() {
    return rows.length * columns.length;
  }

  public String cell(int i) {
    return table.cell(rows[i / columns.length], columns[i % columns.length]);
  }

  /** Refuses the first cell in which a spreadsheet's formula failed. */
  void refuseSheetErrors() {
    for (int row : rows) {
      for (int column : columns) {
        SheetErrors.checked(table, row, column);
      }
    }
  }

  public int rowNumber(int i) {
    return table.rowNumber(rows[i / columns.length]);
  }

  public InputException refuse(int i, String cause) {
    return new InputException(
        "{}: {} {}",
        table.describeCell(rows[i / columns.length], columns[i % columns.length]),
        Cells.quote(cell(i)),
        cause);
  }

  /**
   * The cells as numbers, with NaN for any that is not one. The decimal mark is the one that the
   * cells themselves show; where they leave it open, as 1,234 does, the file must settle it.
   */
  public double[] numbers() {
    double[] point = new double[size()];
    boolean plain = !table.decimalComma();
    for (int i = 0; i < point.length; i++) {
      String cell = cell(i);
      point[i] = Numerals.withPoint(cell);
      plain &= cell.indexOf(',') < 0;
    }
    return plain ? point : eitherMark(point);
  }

  private double[] eitherMark(double[] point) {
    double[] comma = new double[point.length];
    int onlyPoint = -1;
    int onlyComma = -1;
    int lean = 0;
    for (int i = 0; i < point.length; i++) {
      comma[i] = Numerals.withComma(cell(i));
      if (Double.isNaN(point[i]) && !Double.isNaN(comma[i])) {
        onlyComma = i;
        lean++;
      } else if (Double.isNaN(comma[i]) && !Double.isNaN(point[i])) {
        onlyPoint = i;
        lean--;
      }
    }
    if (onlyPoint >= 0 && onlyComma >= 0) {
      throw refuse(
          lean > 0 ? onlyPoint : onlyComma,
          "has another decimal mark than "
              + Cells.quote(cell(lean > 0 ? onlyComma : onlyPoint))
              + ". Use one mark throughout.");
    }
    if (lean != 0) {
      return lean > 0 ? comma : point;
    }
    for (int i = 0; i < point.length; i++) {
      if (Math.abs(point[i] - comma[i]) > 0
          && cell(i).indexOf(table.decimalComma() ? '.' : ',') >= 0) {
        throw refuse(
            i,
            Words.format(
                "is ambiguous: it may be {} or {}. Save the numbers without a thousands"
                    + " separator, and with one decimal mark.",
                Numbers.exact(point[i]),
                Numbers.exact(comma[i])));
      }
    }
    return table.decimalComma() ? comma : point;
  }
}
