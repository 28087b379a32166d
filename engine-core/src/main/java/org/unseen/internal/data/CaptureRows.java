package org.unseen.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/**
 * Capture histories as they were given, with what is known of the animals. No array may be changed.
 *
 * @param histories strings such as 0110, which may repeat or have no capture
 * @param frequencies how many animals share each; negative if they were lost on their last capture
 * @param covariates with a row for each history
 */
public record CaptureRows(List<String> histories, int[] frequencies, Frame covariates) {
  /** Rows without covariates. */
  public static CaptureRows bare(String source, List<String> histories, int[] frequencies) {
    return new CaptureRows(
        histories, frequencies, Frame.builder(source, frequencies.length).build());
  }

  /** The rows that hold an animal that was caught. */
  public int[] caught() {
    return IntStream.range(0, frequencies.length)
        .filter(row -> frequencies[row] != 0 && histories.get(row).indexOf('1') >= 0)
        .toArray();
  }

  public int animals(int row) {
    return Math.abs(frequencies[row]);
  }

  public boolean isLost(int row) {
    return frequencies[row] < 0;
  }

  /** The same with one more covariate. */
  public CaptureRows with(String name, Column column) {
    if (covariates.has(name)) {
      throw new InputException("{}: two covariates are named {}.", covariates.source(), name);
    }
    requireOneEach(name, column.rows());
    Frame.Builder frame = covariates.derive(frequencies.length, 1, 1, (known, values) -> values);
    return new CaptureRows(histories, frequencies, frame.add(name, column).build());
  }

  /** The same with these rows' animals lost on their last capture, and the others released. */
  public CaptureRows withLosses(boolean[] lost) {
    requireOneEach("the array of losses", lost.length);
    int[] signed = new int[lost.length];
    Arrays.setAll(signed, row -> lost[row] ? -animals(row) : animals(row));
    return new CaptureRows(histories, signed, covariates);
  }

  private void requireOneEach(String what, int values) {
    if (values != frequencies.length) {
      throw new InputException(
          "{}: {} has {}, but needs {}, one for each history.",
          covariates.source(),
          what,
          Words.count(values, "value"),
          frequencies.length);
    }
  }

  Table toTable() {
    List<String> header = new ArrayList<>(List.of("ch", "freq"));
    header.addAll(covariates.names());
    List<Column> columns = covariates.names().stream().map(covariates::labels).toList();
    Table.Builder table = Table.builder(covariates.source(), header);
    for (int row : caught()) {
      List<String> cells =
          new ArrayList<>(List.of(histories.get(row), Integer.toString(frequencies[row])));
      columns.forEach(column -> cells.add(column.text(row)));
      table.add(cells);
    }
    return table.build();
  }
}
