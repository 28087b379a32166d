package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.unseen.InputException;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Counts;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/** Which columns of a table of histories play which part. An absent column is -1. */
final class HistoryColumns {
  private static final List<String> HISTORY_NAMES = List.of("ch", "history", "capture history");
  private static final List<String> FREQUENCY_NAMES = List.of("freq", "frequency");
  private static final int FEWEST_DISTINCT_HISTORIES = 5;

  private final Scan scan;
  private final Table table;
  private final List<Integer> covariates;

  /** The column of histories such as 0110. */
  final int strings;

  /** Without such a column, one for each occasion. */
  final int[] occasions;

  final int frequency;

  HistoryColumns(Scan scan) {
    this(scan, List.of());
  }

  /** A column that a formula names is never guessed to be an occasion or the frequency. */
  HistoryColumns(Scan scan, Collection<String> covariates) {
    this.scan = scan;
    this.covariates = covariates.stream().map(scan.table::find).toList();
    table = scan.table;
    int[] stated = scan.stated(ColumnRole.COUNT);
    int[] statedFrequency = scan.stated(ColumnRole.FREQ);
    if (statedFrequency.length > 1) {
      throw scan.refusal(": --column freq takes one column, not {}.", statedFrequency.length);
    }
    int named = statedFrequency.length > 0 ? statedFrequency[0] : table.findAny(FREQUENCY_NAMES);
    strings =
        stated.length > 1 ? -1 : stated.length == 1 ? stated[0] : table.findAny(HISTORY_NAMES);
    occasions = strings >= 0 ? new int[0] : stated.length > 0 ? stated : occasionColumns(named);
    frequency = named >= 0 ? named : likelyFrequency();
  }

  /** Whether a table, or the column that was given for its counts, holds strings such as 01.1. */
  static boolean holdsStrings(Scan scan) {
    int[] stated = scan.stated(ColumnRole.COUNT);
    int column =
        stated.length == 1
            ? stated[0]
            : stated.length == 0 ? scan.table.findAny(HISTORY_NAMES) : -1;
    int lean = 0;
    for (int row = 0; column >= 0 && row < scan.table.rows(); row++) {
      lean += Headless.isHistory(scan.table.cell(row, column)) ? 1 : -1;
    }
    return lean > 0 && (stated.length > 0 || !scan.stems().containsKey("y"));
  }

  void recordRoles() {
    scan.take(ColumnRole.COUNT, strings < 0 ? occasions : new int[] {strings});
    scan.take(ColumnRole.FREQ, frequency < 0 ? new int[0] : new int[] {frequency});
  }

  /** The columns with no part, which may describe the animals. */
  List<Integer> others() {
    return without(frequency);
  }

  private List<Integer> without(int taken) {
    List<Integer> others = new ArrayList<>();
    for (int column = 0; column < table.columns(); column++) {
      others.add(column);
    }
    others.removeAll(List.of(strings, taken));
    for (int column : occasions) {
      others.remove(Integer.valueOf(column));
    }
    return others;
  }

  /** A row's string, which may hold only these characters and is as long as that in another row. */
  String history(int row, int firstRow, String allowed) {
    String history = table.cell(row, strings);
    for (int occasion = 0; occasion < history.length(); occasion++) {
      if (allowed.indexOf(history.charAt(occasion)) < 0) {
        throw refuse(
            row,
            strings,
            Words.format(
                "has {} on occasion {}, but a history holds only 0 and 1{}.",
                history.charAt(occasion),
                occasion + 1,
                allowed.contains(".") ? ", and a dot for a missed visit" : ""));
      }
    }
    int length = table.cell(firstRow, strings).length();
    if (history.length() != length) {
      throw refuse(
          row,
          strings,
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

  /** How many sites share a row. */
  long frequency(int row) {
    int sites = signedFrequency(row);
    if (sites < 0) {
      throw refuse(
          row,
          frequency,
          "is a negative frequency, which marks losses on capture. Sites have none: remove the minus sign.");
    }
    return sites;
  }

  /** How many animals share a row; negative if they were lost on their last capture. */
  int signedFrequency(int row) {
    if (frequency < 0) {
      return 1;
    }
    double value = Counts.number(table, row, frequency);
    if (value != Math.rint(value) || Math.abs(value) > Limits.ANIMALS) {
      throw refuse(
          row,
          frequency,
          "is not a number of animals. Give a whole number from 0 to " + Limits.ANIMALS + ".");
    }
    return (int) value;
  }

  InputException refuse(int row, int column, String cause) {
    return new InputException(
        "{}: {} {}", table.describeCell(row, column), Cells.quote(table.cell(row, column)), cause);
  }

  /** 0 or 1, or -1 for anything else. */
  static int capture(String cell) {
    double value = Cells.number(cell.replace(',', '.'));
    value = Double.isNaN(value) ? Counts.logical(cell) : value;
    return value == 0 || value == 1 ? (int) value : -1;
  }

  /** The columns of zeros and ones; or, if those with numbered names share one stem, its own. */
  private int[] occasionColumns(int named) {
    List<Integer> candidates = new ArrayList<>();
    for (int column = 0; column < table.columns(); column++) {
      String header = scan.header(column);
      if (column != named
          && !covariates.contains(column)
          && !header.isEmpty()
          && !Heading.IDENTIFIER.matches(header)
          && column != scan.byColumn()) {
        candidates.add(column);
      }
    }
    List<Integer> binary = new ArrayList<>();
    for (int column : Totals.columns(scan, Block.toArray(candidates))) {
      if (isMostlyBinary(column)) {
        binary.add(column);
      }
    }
    List<Stem> stems = new ArrayList<>(scan.stems().values());
    stems.removeIf(stem -> Collections.disjoint(stem.columns().values(), binary));
    if (stems.size() == 1 && stems.get(0).columns().size() > 1 && stems.get(0).doubled() < 0) {
      int[] numbered = stems.get(0).positions();
      binary.removeAll(stems.get(0).columns().values());
      binary.removeIf(column -> isTrait(scan.header(column)) || scan.contents(column).larger() > 0);
      if (!binary.isEmpty()) {
        warnOfGuess(
            numbered,
            Words.format(", and not from {}", Words.list(scan.names(Block.toArray(binary)))));
      }
      return numbered;
    }
    return unnumbered(binary);
  }

  private int[] unnumbered(List<Integer> binary) {
    List<Integer> plain = new ArrayList<>(binary);
    plain.removeIf(column -> isTrait(scan.header(column)));
    int[] chosen = Block.toArray(plain.size() < 2 ? binary : plain);
    if (chosen.length == 0) {
      throw scan.refusal(
          " holds no capture histories. Give a column of 0 and 1 for each occasion, or a column"
              + " named ch with histories such as 0110. {}",
          scan.reading.advice(Map.of(ColumnRole.COUNT, likeliestStrings())));
    }
    boolean dated = chosen.length == binary.size();
    for (int column : chosen) {
      dated &= Heading.isTime(scan.header(column));
    }
    if (!dated) {
      warnOfGuess(chosen, ", as they hold zeros and ones");
    }
    return chosen;
  }

  private String likeliestStrings() {
    for (int column = 0; column < table.columns() && table.rows() > 0; column++) {
      if (Headless.isHistory(table.cell(0, column))) {
        return scan.names(column).get(0);
      }
    }
    return "COLUMNS";
  }

  private void warnOfGuess(int[] chosen, String reason) {
    scan.warn(
        ": the occasions were taken from {}{}. To confirm or change them, give {}.",
        Words.list(scan.names(chosen)),
        reason,
        Reading.option(ColumnRole.COUNT, ColumnChoice.spell(scan, chosen)));
  }

  private static boolean isTrait(String header) {
    return Heading.TRAIT.matches(header) || Heading.FREQUENCY.matches(header);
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

  /** A column such as n, unless it counts each row's captures. */
  private int likelyFrequency() {
    List<Integer> others = without(-1);
    others.removeAll(covariates);
    others.removeIf(column -> !scan.contents(column).isCounts() || countsCaptures(column));
    for (int column : Heading.FREQUENCY.columns(table)) {
      if (others.contains(column)) {
        if (SiteColumns.isUnique(scan, column)
            && scan.contents(column).counts() > 2 * FEWEST_DISTINCT_HISTORIES
            && !SiteColumns.isUnique(scan, historyColumns())) {
          continue; // It differs for every animal, as a number on a tag does.
        }
        if (!List.of("n", "count").contains(Names.key(scan.header(column))) && !isTallied(column)) {
          scan.warn(
              ": {} was read as how many had each history. If so, confirm it with {}; if not,"
                  + " rename it.",
              scan.header(column),
              Reading.option(ColumnRole.FREQ, scan.header(column)));
        }
        return column;
      }
    }
    others.removeIf(
        column ->
            scan.contents(column).larger() == 0
                || scan.header(column).isEmpty()
                || Heading.IDENTIFIER.matches(scan.header(column)));
    if (!others.isEmpty()
        && table.rows() >= FEWEST_DISTINCT_HISTORIES
        && isTallied(others.get(others.size() - 1))) {
      String name = scan.header(others.get(others.size() - 1));
      scan.warn(
          ": each row was read as one animal or site, yet no history occurs twice. If {} says how"
              + " many had each, give {}.",
          name,
          Reading.option(ColumnRole.FREQ, name));
    }
    return -1;
  }

  /**
   * Whether no two rows are alike, even with a column set aside and with the groups that remain.
   */
  private boolean isTallied(int aside) {
    List<Integer> key = new ArrayList<>();
    for (int column : historyColumns()) {
      key.add(column);
    }
    for (int column : without(aside)) {
      if (Labels.distinct(table, column) == 2) {
        key.add(column);
      }
    }
    return SiteColumns.isUnique(scan, Block.toArray(key));
  }

  private int[] historyColumns() {
    return strings < 0 ? occasions : new int[] {strings};
  }

  private boolean countsCaptures(int column) {
    for (int row = 0; row < table.rows(); row++) {
      long captures = 0;
      for (int occasion : historyColumns()) {
        String cell = table.cell(row, occasion);
        captures +=
            strings < 0
                ? Math.max(0, capture(cell))
                : cell.length() - cell.replace("1", "").length();
      }
      if (Cells.number(table.cell(row, column)) != (double) captures) {
        return false;
      }
    }
    return true;
  }
}
