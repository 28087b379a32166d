package org.unseen.internal.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Fields;

/**
 * A column that a formula reads, as it was in the rows that were fitted. Dates are numbers of days
 * here, and may be given so. For a factor, the three numbers are positions among its levels.
 *
 * @param axis the level to which it belonged
 * @param typical the observed value nearest to the mean, or a factor's commonest level
 */
public record Variable(
    String name,
    Column.Kind kind,
    Axis axis,
    double min,
    double max,
    double typical,
    List<String> levels) {

  public boolean isFactor() {
    return kind == Column.Kind.FACTOR;
  }

  /** The commonest level of a factor. */
  public String typicalLevel() {
    return levels.get((int) typical);
  }

  static Variable ofNumbers(
      String name, Column.Kind kind, Axis axis, double[] values, boolean[] used) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    double mean = RowArithmetic.mean(RowArithmetic.select(values, used));
    double typical = Double.NaN;
    for (int row = 0; row < values.length; row++) {
      if (used[row]) {
        min = Math.min(min, values[row]);
        max = Math.max(max, values[row]);
        if (Double.isNaN(typical) || Math.abs(values[row] - mean) < Math.abs(typical - mean)) {
          typical = values[row];
        }
      }
    }
    return new Variable(name, kind, axis, min, max, typical, List.of());
  }

  static Variable ofFactor(String name, Axis axis, Column column, boolean[] used) {
    int[] counts = RowArithmetic.tally(column, used);
    List<String> levels = new ArrayList<>();
    int commonest = 0;
    int most = 0;
    for (int code = 0; code < counts.length; code++) {
      if (counts[code] > most) {
        most = counts[code];
        commonest = levels.size();
      }
      if (counts[code] > 0) {
        levels.add(column.levels().get(code));
      }
    }
    return new Variable(
        name, Column.Kind.FACTOR, axis, 0, levels.size() - 1, commonest, List.copyOf(levels));
  }

  Map<String, Object> toMap() {
    Map<String, Object> saved = new LinkedHashMap<>();
    saved.put("kind", kind.name().toLowerCase(Locale.ROOT));
    saved.put("per_visit", axis != Axis.SITE);
    saved.put("axis", axis.word());
    saved.put("min", min);
    saved.put("max", max);
    saved.put("typical", typical);
    saved.put("levels", levels);
    return saved;
  }

  static Variable from(String name, Fields saved) {
    Axis released = saved.flag("per_visit") ? Axis.VISIT : Axis.SITE;
    return new Variable(
        name,
        saved.choice("kind", Column.Kind.class),
        saved.has("axis") ? saved.choice("axis", Axis.class) : released,
        saved.number("min"),
        saved.number("max"),
        saved.number("typical"),
        saved.list("levels", String.class));
  }
}
