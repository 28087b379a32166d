package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.unseen.InputException;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.CaptureRows;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Table;
import org.unseen.internal.data.TextCovariate;
import org.unseen.internal.text.Words;

/** Reads capture histories from a column for each occasion, or from one column of strings. */
final class HistoryReader implements TableLayout {
  private final Scan scan;
  private final Table table;
  private final HistoryColumns columns;
  private final int[] all;
  private final List<Integer> traits = new ArrayList<>();

  HistoryReader(Scan scan, Collection<String> covariates) {
    this.scan = scan;
    table = scan.table;
    scan.reading.allowOnly(EnumSet.of(ColumnRole.COUNT, ColumnRole.FREQ), "capture histories");
    if (scan.reading.joins()) {
      throw new InputException(
          "--site-data and --visit-data do not apply to capture histories, which have no sites.");
    }
    columns = new HistoryColumns(scan, covariates);
    columns.recordRoles();
    for (int column : columns.others()) {
      if (!scan.header(column).isEmpty() && column != scan.byColumn()) {
        scan.leave(scan.header(column));
        traits.add(column);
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
    List<String> histories = new ArrayList<>();
    int[] frequencies = new int[rows.length];
    int length = strings ? table.cell(rows[0], columns.strings).length() : columns.occasions.length;
    long empty = 0;
    for (int row : rows) {
      String history = strings ? columns.history(row, rows[0], "01") : join(row);
      int animals = columns.signedFrequency(row);
      empty += history.indexOf('1') < 0 ? Math.abs(animals) : 0;
      frequencies[histories.size()] = animals;
      histories.add(history);
    }
    if (length < 2) {
      throw own.refusal(" has only one occasion. Mark-recapture needs at least two.");
    }
    if (empty > 0) {
      own.warn(
          " has {} with no capture, left out: the model adds the uncaught ones itself.",
          Words.count(empty, "animal"));
    }
    return new CaptureHistories(
        own.origin("histories"), length, new CaptureRows(histories, frequencies, covariates(rows)));
  }

  private Frame covariates(int[] rows) {
    Frame.Builder frame = Frame.builder(table.source(), rows.length);
    for (int column : traits) {
      String name = scan.header(column);
      frame.add(name, new TextCovariate(name, new Block(table, rows, column)));
    }
    return frame.places(row -> table.describeRow(rows[row])).build();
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
