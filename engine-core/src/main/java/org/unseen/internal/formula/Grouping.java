package org.unseen.internal.formula;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.text.Words;

/**
 * A random intercept over the rows of a design: an index for each row, and no columns.
 *
 * @param levels those that have an effect in the fit
 * @param codes each row's position among the levels. Any other level has a negative number of its
 *     own, and rows without a value share {@link #UNNAMED}. Do not change them.
 */
public record Grouping(GroupTerm term, List<String> levels, int[] codes) {
  static final int UNNAMED = -1;

  /** Takes its levels from the rows that count, and refuses fewer than two in the rows in use. */
  static Grouping learn(
      GroupTerm term, Frame frame, LearnedValues memory, boolean[] used, boolean[] counted) {
    List<Column> columns = term.variables().stream().map(frame::labels).toList();
    Comparator<Integer> order = Comparator.comparingInt(columns.get(0)::code);
    for (Column column : columns.subList(1, columns.size())) {
      order = order.thenComparingInt(column::code);
    }
    Map<String, Integer> firstRows = new HashMap<>();
    Set<String> inUse = new HashSet<>();
    for (int row = 0; row < used.length; row++) {
      String level = used[row] || counted[row] ? level(columns, row) : null;
      if (level != null) {
        firstRows.putIfAbsent(level, row);
        if (used[row] && inUse.size() < 2) {
          inUse.add(level);
        }
      }
    }
    if (inUse.size() < 2) {
      throw new InputException(
          "{}: {} has only one level in the rows in use ({}), so {} has no spread to estimate. Leave it out of the formula.",
          frame.source(),
          term.label(),
          Words.list(inUse),
          term.text());
    }
    List<String> levels =
        firstRows.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(order))
            .map(Map.Entry::getKey)
            .toList();
    memory.levels(term.text(), () -> levels);
    return recall(term, frame, memory);
  }

  /** Finds the fit's levels in any rows. Without its columns, every row is of one new level. */
  static Grouping recall(GroupTerm term, Frame frame, LearnedValues memory) {
    List<String> levels = memory.levels(term.text(), List::of);
    int[] codes = new int[frame.rows()];
    Arrays.fill(codes, UNNAMED);
    if (term.variables().stream().allMatch(frame::has)) {
      Map<String, Integer> positions = Levels.positions(levels);
      List<Column> columns = term.variables().stream().map(frame::labels).toList();
      int known = positions.size();
      for (int row = 0; row < codes.length; row++) {
        String level = level(columns, row);
        if (level != null) {
          int next = UNNAMED - 1 - (positions.size() - known);
          codes[row] = positions.computeIfAbsent(level, unknown -> next);
        }
      }
    }
    return new Grouping(term, levels, codes);
  }

  private static @Nullable String level(List<Column> columns, int row) {
    String level = null;
    for (Column column : columns) {
      if (column.isMissing(row)) {
        return null;
      }
      level = level == null ? column.text(row) : level + ":" + column.text(row);
    }
    return level;
  }

  /** The name of its standard deviation in a part, such as {@code sd_abundance[route]}. */
  public static String deviationName(String part, GroupTerm term) {
    return "sd_" + part + "[" + term.label() + "]";
  }

  /** The name of one level's effect in a part, such as {@code abundance_route[R01]}. */
  public String effectName(String part, int level) {
    return part + "_" + term.label() + "[" + levels.get(level) + "]";
  }
}
