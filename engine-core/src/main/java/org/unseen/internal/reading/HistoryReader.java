package org.unseen.internal.reading;

import java.util.EnumSet;
import java.util.Map;
import java.util.TreeMap;
import org.unseen.InputException;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/** Reads capture histories from a column for each occasion, or from one column of strings. */
final class HistoryReader implements TableLayout {
  private final Scan scan;
  private final Table table;
  private final HistoryColumns columns;
  private final int[] all;

  HistoryReader(Scan scan) {
    this.scan = scan;
    table = scan.table;
    scan.reading.allowOnly(EnumSet.of(ColumnRole.COUNT, ColumnRole.FREQ), "capture histories");
    if (scan.reading.joins()) {
      throw new InputException(
          "--site-data and --visit-data do not apply to capture histories, which have no sites.");
    }
    columns = new HistoryColumns(scan);
    columns.recordRoles();
    for (int column : columns.others()) {
      if (!scan.header(column).isEmpty() && column != scan.byColumn()) {
        scan.leave(scan.header(column));
      }
    }
    int summed = columns.frequency < 0 ? columns.strings : columns.frequency;
    all =
        Totals.rows(
            scan, new int[] {0}, columns.strings < 0 ? columns.occasions : new int[] {summed});
  }

  @Override
  public Scan scan() {
    return scan;
  }

  @Override
  public int[] rows() {
    return all;
  }

  @Override
  public CaptureHistories read(int[] rows, Group group) {
    Scan own = scan.branch();
    boolean strings = columns.strings >= 0;
    TreeMap<String, Long> tally = new TreeMap<>();
    int length = strings ? table.cell(rows[0], columns.strings).length() : columns.occasions.length;
    long empty = 0;
    for (int row : rows) {
      String history = strings ? columns.history(row, rows[0], "01") : join(row);
      long animals = columns.frequency(row);
      empty += history.indexOf('1') < 0 ? animals : 0;
      tally.merge(history, animals, Long::sum);
    }
    if (length < 2) {
      throw own.refusal(" has only one occasion. Mark-recapture needs at least two.");
    }
    if (empty > 0) {
      own.warn(
          " has {} with no capture, left out: the model adds the uncaught ones itself.",
          Words.count(empty, "animal"));
    }
    return new CaptureHistories(own.origin("histories"), length, tally);
  }

  private String join(int row) {
    StringBuilder history = new StringBuilder(columns.occasions.length);
    for (int column : columns.occasions) {
      String cell = table.cell(row, column);
      boolean zero = cell.isEmpty() && scan.reading.blank() == Reading.Blank.ZERO;
      int capture = zero ? 0 : HistoryColumns.capture(cell);
      if (capture < 0) {
        throw columns.refuse(row, column, whyNoCapture(cell));
      }
      history.append(capture);
    }
    return history.toString();
  }

  private String whyNoCapture(String cell) {
    if (!Cells.isMissing(cell)) {
      return "is not 0 or 1. A history says only whether the animal was caught on each occasion.";
    }
    return "leaves the history short of an occasion. Every animal needs 0 or 1 on every occasion."
        + (cell.isEmpty()
            ? " An empty cell may mean 0. " + scan.reading.advice(Map.of(), "--blank", "zero")
            : "");
  }
}
