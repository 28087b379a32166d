package org.unseen.internal.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/** Reads capture histories from a column for each occasion, or from one column of strings. */
final class HistoryReader {
  private static final List<String> HISTORY_NAMES = List.of("ch", "history", "capture history");
  private static final List<String> FREQUENCY_NAMES = List.of("freq", "frequency");
  private static final List<String> ID_KEYS =
      List.of("", "id", "animal", "animalid", "individual", "ind", "tag", "ring", "band", "name");

  private final Reading reading;
  private final Table table;
  private final int frequency;

  HistoryReader(Table given) {
    boolean headless = given.columns() > 0;
    for (String name : given.header()) {
      headless &= !name.isEmpty() && name.replace("0", "").replace("1", "").isEmpty();
    }
    table = headless ? withHeader(given) : given;
    reading = new Reading(table);
    frequency = Reading.findAny(table, FREQUENCY_NAMES);
  }

  private static Table withHeader(Table table) {
    Table.Builder builder =
        Table.builder(
            table.source(), table.columns() == 1 ? List.of("ch") : Names.numbered(table.columns()));
    table.notes().forEach(builder::note);
    builder.note(
        "The first row holds only zeros and ones, so it was read as a history and not as a"
            + " header.");
    builder.add(table.rows() == 0 ? 1 : table.rowNumber(0) - 1, table.header());
    for (int row = 0; row < table.rows(); row++) {
      builder.add(table.rowNumber(row), table.row(row));
    }
    return builder.build();
  }

  CaptureHistories read() {
    int strings = Reading.findAny(table, HISTORY_NAMES);
    int[] occasions = strings < 0 ? occasionColumns() : new int[0];
    int[] rows =
        Totals.rows(
            reading,
            new int[] {0},
            strings < 0 ? occasions : new int[] {frequency < 0 ? strings : frequency});
    TreeMap<String, Long> tally = new TreeMap<>();
    int length = strings < 0 ? occasions.length : table.cell(rows[0], strings).length();
    long empty = 0;
    for (int row : rows) {
      String history = strings < 0 ? join(row, occasions) : checked(row, strings, rows[0]);
      long animals = frequency(row);
      empty += history.indexOf('1') < 0 ? animals : 0;
      tally.merge(history, animals, Long::sum);
    }
    if (length < 2) {
      throw new InputException(
          table.source() + " has only one occasion. Mark-recapture needs at least two.");
    }
    if (empty > 0) {
      reading.warn(
          Words.format(
              "{} has {} with no capture, left out: the model adds the uncaught ones itself.",
              table.source(),
              Words.count(empty, "animal")));
    }
    return new CaptureHistories(reading.origin("histories"), length, tally);
  }

  /**
   * The columns of zeros and ones; or, if those with numbered names share one stem, its columns.
   */
  private int[] occasionColumns() {
    List<Integer> others = new ArrayList<>();
    for (int column = 0; column < table.columns(); column++) {
      if (column != frequency
          && (column > 0 || !table.header().get(0).isEmpty())
          && !isIdentifier(column)) {
        others.add(column);
      }
    }
    int[] candidates = Totals.columns(reading, Block.toArray(others));
    Set<Integer> binary = new LinkedHashSet<>();
    for (int column : candidates) {
      if (isMostlyBinary(column)) {
        binary.add(column);
      }
    }
    List<Stem> stems = new ArrayList<>(Stem.all(table.header()).values());
    stems.removeIf(stem -> Collections.disjoint(stem.columns().values(), binary));
    boolean oneStem =
        stems.size() == 1 && stems.get(0).columns().size() > 1 && stems.get(0).doubled() < 0;
    Set<Integer> occasions =
        oneStem ? new LinkedHashSet<>(stems.get(0).columns().values()) : binary;
    if (occasions.isEmpty()) {
      throw new InputException(
          table.source()
              + " holds no capture histories. Give a column of 0 and 1 for each occasion,"
              + " or a column named ch with histories such as 0110.");
    }
    List<String> ignored = new ArrayList<>();
    for (int column : candidates) {
      if (!occasions.contains(column)) {
        ignored.add(table.header().get(column));
      }
    }
    if (!ignored.isEmpty()) {
      reading.warn(
          Words.format(
              "{}: these columns were not read as occasions, and are not used: {}.",
              table.source(),
              Words.list(ignored)));
    }
    return Block.toArray(occasions);
  }

  private boolean isIdentifier(int column) {
    return ID_KEYS.contains(Names.key(table.header().get(column)));
  }

  private boolean isMostlyBinary(int column) {
    int lean = 0;
    boolean any = table.rows() == 0;
    for (int row = 0; row < table.rows(); row++) {
      String cell = table.cell(row, column);
      if (!Cells.isMissing(cell)) {
        any = true;
        lean += capture(cell) >= 0 ? 1 : -1;
      }
    }
    return any && lean >= 0;
  }

  /** 0 or 1, or -1 for anything else. */
  private static int capture(String cell) {
    double value = Cells.number(cell.replace(',', '.'));
    value = Double.isNaN(value) ? Counts.logical(cell) : value;
    return value == 0 || value == 1 ? (int) value : -1;
  }

  private String join(int row, int[] occasions) {
    StringBuilder history = new StringBuilder(occasions.length);
    for (int column : occasions) {
      String cell = table.cell(row, column);
      int capture = capture(cell);
      if (capture < 0) {
        throw refuse(
            row,
            column,
            Cells.isMissing(cell)
                ? "leaves the history short of an occasion. Every animal needs 0 or 1 on every"
                    + " occasion."
                : "is not 0 or 1. A history says only whether the animal was caught on each"
                    + " occasion.");
      }
      history.append(capture);
    }
    return history.toString();
  }

  private String checked(int row, int column, int firstRow) {
    String history = table.cell(row, column);
    for (int occasion = 0; occasion < history.length(); occasion++) {
      if (history.charAt(occasion) != '0' && history.charAt(occasion) != '1') {
        throw refuse(
            row,
            column,
            Words.format(
                "has {} on occasion {}, but a history holds only 0 and 1.",
                history.charAt(occasion),
                occasion + 1));
      }
    }
    int length = table.cell(firstRow, column).length();
    if (history.length() != length) {
      throw refuse(
          row,
          column,
          Words.format(
              "has length {}, but the history in row {} has length {}. All need the same"
                  + " occasions; if a spreadsheet dropped leading zeros, store the column as"
                  + " text.",
              history.length(),
              table.rowNumber(firstRow),
              length));
    }
    return history;
  }

  private long frequency(int row) {
    if (frequency < 0) {
      return 1;
    }
    double value = Counts.number(table, row, frequency);
    if (value < 0) {
      throw refuse(
          row,
          frequency,
          "is a negative frequency, which marks losses on capture. These models need every animal"
              + " released: remove those animals, and add their number to the estimate of N.");
    }
    if (value != Math.rint(value) || value > Limits.ANIMALS) {
      throw refuse(
          row,
          frequency,
          "is not a number of animals. Give a whole number from 0 to " + Limits.ANIMALS + ".");
    }
    return (long) value;
  }

  private InputException refuse(int row, int column, String cause) {
    return new InputException(
        "{}: {} {}", table.describeCell(row, column), Cells.quote(table.cell(row, column)), cause);
  }
}
