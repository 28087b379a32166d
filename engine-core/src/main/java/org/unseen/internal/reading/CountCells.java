package org.unseen.internal.reading;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Counts;
import org.unseen.internal.data.SheetErrors;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/** Reads counts, with the meaning that blanks and marks have in the table as a whole. */
final class CountCells {
  private static final List<String> PRESENT =
      List.of("true", "x", "yes", "y", "present", "detected", "+");
  private static final List<String> ABSENT = List.of("false", "no", "n", "absent");
  private static final int LONGEST_MARK = 8;

  /** Counts that come this low would come to zero too. */
  private static final int SMALL = 2;

  private final Scan scan;
  private final Table table;
  private final Sought sought;
  private int empty;
  private int emptyBetweenCounts;
  private int marked;
  private int zeros;
  private int crosses;
  private double least = Double.POSITIVE_INFINITY;
  private double most;
  private boolean ones;

  /** Surveys the cells in some columns. */
  CountCells(Scan scan, int[] rows, int[] columns, Sought sought) {
    this.scan = scan;
    this.sought = sought;
    table = scan.table;
    for (int row : rows) {
      int pending = -1;
      for (int column : columns) {
        String cell = table.cell(row, column);
        if (cell.isEmpty()) {
          empty++;
          pending += pending < 0 ? 0 : 1;
        } else if (Cells.isMissing(cell)) {
          marked++;
        } else {
          emptyBetweenCounts += Math.max(0, pending);
          pending = 0;
          add(cell);
        }
      }
    }
  }

  private void add(String cell) {
    double value = Contents.value(cell);
    if (cell.equalsIgnoreCase("x")) {
      crosses++;
    } else {
      ones |= value == 1;
    }
    zeros += value == 0 ? 1 : 0;
    if (value > 0) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
  }

  /** 1 or 0 for a word that says present or absent; otherwise NaN. */
  static double presence(String cell) {
    if (cell.length() > LONGEST_MARK) {
      return Double.NaN;
    }
    String word = cell.toLowerCase(Locale.ROOT);
    return PRESENT.contains(word) ? 1 : ABSENT.contains(word) ? 0 : Double.NaN;
  }

  /** Whether there is no zero, though the counts are small enough that there should be. */
  boolean lacksZeros() {
    return zeros == 0
        && least <= SMALL
        && !(scan.reading.blank() == Reading.Blank.ZERO && blanks() > 0);
  }

  boolean hasZeros() {
    return zeros > 0;
  }

  boolean exceedsOne() {
    return most > 1;
  }

  /** Whether a cell with no value is a zero. In a table with no empty cell or zero, NA may be. */
  boolean isZero(String missing) {
    return scan.reading.blank() == Reading.Blank.ZERO
        && (missing.isEmpty() || (empty == 0 && zeros == 0));
  }

  /** Refuses or warns where blanks that were not explained could well be zeros. */
  void questionBlanks() {
    if (scan.reading.blank() != Reading.Blank.UNSAID || blanks() == 0 || most == 0) {
      return;
    }
    String blanks = Words.count(blanks(), empty > 0 ? "empty count" : "missing count");
    if (zeros == 0 && (empty > 0 ? least <= SMALL && 4 * empty > table.rows() : most == 1)) {
      throw scan.refusal(
          " has {} and no zero anywhere, so they seem to be zeros. If they are visits that were not"
              + " made, give --blank missed. {}",
          blanks,
          scan.reading.advice(Map.of(), "--blank", "zero"));
    }
    boolean doubtful =
        zeros == 0
            ? empty > 0 || least <= SMALL
            : emptyBetweenCounts > zeros || (marked > 0 && empty > zeros);
    if (doubtful) {
      scan.warn(
          " has {} and {}. They were read as visits that were not made: give --blank missed if so,"
              + " and --blank zero if nothing was found.",
          blanks,
          zeros == 0 ? "no zero anywhere" : "only " + Words.count(zeros, "zero"));
    }
  }

  /** The count in a cell, or {@link SurveyData#MISSING}. */
  int read(int row, int column) {
    String cell = table.cell(row, column);
    if (Cells.isMissing(cell)) {
      return isZero(cell) ? 0 : SurveyData.MISSING;
    }
    double value = Counts.number(table, row, column);
    value = Double.isNaN(value) ? mark(row, column) : value;
    if (!Counts.isCount(value)) {
      throw Counts.refuse(
          table.describeCell(row, column), SheetErrors.checked(table, row, column), value);
    }
    return (int) value;
  }

  /** The value of a word such as yes, or of a cross; NaN for any other. */
  double mark(int row, int column) {
    String cell = table.cell(row, column);
    double value = presence(cell);
    if (value == 1 && !sought.isPresence()) {
      throw refuse(
          row,
          column,
          "is not a number. If it means present but not counted, as in eBird, fit occupancy, which"
              + " reads it so. To call it NA would leave out only visits with animals, and"
              + " abundance would come out too low.");
    }
    if (cell.equalsIgnoreCase("x") && ones && most == 1) {
      throw refuse(
          row,
          column,
          "is not a number, and among ones it could mean a detection or a missed visit. Write 1 for"
              + " the first, and NA for the second.");
    }
    if (cell.equalsIgnoreCase("x") && ones) {
      scan.warn(
          ": X was read as present but not counted, as in eBird ({}). If it marks a missed visit,"
              + " write NA.",
          Words.count(crosses, "time"));
    }
    return value;
  }

  private int blanks() {
    return empty > 0 || zeros > 0 ? empty : marked;
  }

  private InputException refuse(int row, int column, String cause) {
    return new InputException(
        "{}: {} {}", table.describeCell(row, column), Cells.quote(table.cell(row, column)), cause);
  }
}
