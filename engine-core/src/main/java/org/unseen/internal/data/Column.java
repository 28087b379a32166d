package org.unseen.internal.data;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.text.Numbers;

/** The values of one covariate: numbers, or the levels of a factor. Immutable. */
public final class Column {
  /** What a column holds. */
  public enum Kind {
    NUMBER,
    /** Numbers that count days since 1970-01-01. */
    DATE,
    FACTOR
  }

  private final Kind kind;
  // A factor keeps the position of each row's level here, so that missing is NaN for every kind.
  private final double[] values;
  private final List<String> levels;

  Column(Kind kind, double[] values, List<String> levels) {
    this.kind = kind;
    this.values = values;
    this.levels = levels;
  }

  /** Numbers, with NaN where one is missing. */
  public static Column numbers(double[] values) {
    return new Column(Kind.NUMBER, values.clone(), List.of());
  }

  /** A factor with its levels in sorted order; null, "" and "NA" are missing. */
  public static Column factor(@Nullable String[] labels) {
    return factor(labels.length, row -> Objects.requireNonNullElse(labels[row], ""));
  }

  static Column factor(int rows, IntFunction<String> label) {
    Map<String, Integer> codes = new HashMap<>();
    for (int row = 0; row < rows; row++) {
      String text = label.apply(row);
      if (!Cells.isMissing(text)) {
        codes.put(text, 0);
      }
    }
    List<String> levels = new ArrayList<>(codes.keySet());
    levels.sort(Names::compareLevels);
    for (int code = 0; code < levels.size(); code++) {
      codes.put(levels.get(code), code);
    }
    double[] values = new double[rows];
    for (int row = 0; row < rows; row++) {
      Integer code = codes.get(label.apply(row));
      values[row] = code == null ? Double.NaN : code;
    }
    return new Column(Kind.FACTOR, values, List.copyOf(levels));
  }

  public Kind kind() {
    return kind;
  }

  public boolean isFactor() {
    return kind == Kind.FACTOR;
  }

  public int rows() {
    return values.length;
  }

  public boolean isMissing(int row) {
    return Double.isNaN(values[row]);
  }

  /** The number of rows, if none is missing. */
  public int firstMissing() {
    int row = 0;
    while (row < values.length && !Double.isNaN(values[row])) {
      row++;
    }
    return row;
  }

  /** The number in a row, or for a factor the position of its level; NaN if it is missing. */
  public double value(int row) {
    return values[row];
  }

  /** Whether two rows have the same value, but for rounding. A missing value agrees with none. */
  public boolean agree(int row, int other) {
    return values[row] == values[other]
        || (isFactor()
            ? !isMissing(row) && !isMissing(other) && Cells.agree(text(row), text(other))
            : Cells.agree(values[row], values[other]));
  }

  /** A copy of every row's {@link #value}. */
  public double[] values() {
    return values.clone();
  }

  /** A factor's levels, baseline first; empty for other kinds. */
  public List<String> levels() {
    return levels;
  }

  /** The position of a row's level, or -1 if it is missing. */
  public int code(int row) {
    return isMissing(row) ? -1 : (int) values[row];
  }

  /** A row's value as it would stand in a table. */
  public String text(int row) {
    return isMissing(row) ? "NA" : text(values[row]);
  }

  private String text(double value) {
    if (kind == Kind.DATE && value == Math.rint(value)) {
      return LocalDate.ofEpochDay((long) value).toString();
    }
    return isFactor() ? levels.get((int) value) : Numbers.exact(value);
  }

  /** This column with a level for each distinct value, in increasing order. */
  public Column asFactor() {
    if (isFactor()) {
      return this;
    }
    double[] distinct = distinct(values);
    List<String> names = new ArrayList<>();
    for (double value : distinct) {
      names.add(text(value));
    }
    double[] codes = new double[values.length];
    for (int row = 0; row < codes.length; row++) {
      codes[row] = isMissing(row) ? Double.NaN : Arrays.binarySearch(distinct, values[row] + 0.0);
    }
    return new Column(Kind.FACTOR, codes, List.copyOf(names));
  }

  /** The different numbers among some values, in increasing order and without NaN. */
  public static double[] distinct(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int i = 0; i < sorted.length && !Double.isNaN(sorted[i]); i++) {
      if (count == 0 || sorted[i] != sorted[count - 1]) {
        sorted[count++] = sorted[i] + 0.0;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  /** The given rows in the given order; a row of -1 is missing. */
  public Column select(int[] rows) {
    double[] chosen = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      chosen[i] = rows[i] < 0 ? Double.NaN : values[rows[i]];
    }
    return new Column(kind, chosen, levels);
  }

  /** Each row so many times over, as a site's value is over its visits. */
  public Column repeat(int times) {
    if (times == 1) {
      return this;
    }
    double[] repeated = new double[values.length * times];
    for (int row = 0; row < values.length; row++) {
      Arrays.fill(repeated, row * times, (row + 1) * times, values[row]);
    }
    return new Column(kind, repeated, levels);
  }
}
