package org.unseen.internal.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** Chooses a factor's levels in a fit, and finds them again in any data. */
final class Levels {
  private Levels() {}

  /** The levels that occur in the rows in use, baseline first. */
  static List<String> learn(Node piece, Column factor, Inputs inputs, boolean[] used) {
    Frame frame = inputs.frame();
    List<String> levels = Variable.ofFactor(piece.text(), Axis.SITE, factor, used).levels();
    if (levels.size() < 2) {
      throw new InputException(
          "{}: {} has only {} in the rows in use ({}), so it has no effect to estimate. Leave it"
              + " out of the formula.",
          frame.source(),
          piece.text(),
          Words.count(levels.size(), "level"),
          Words.list(levels));
    }
    List<String> ordered = new ArrayList<>(order(piece, factor.levels(), inputs));
    Set<String> listed = new HashSet<>(ordered);
    if (piece instanceof Node.Call call
        && call.isCallTo("relevel")
        && !levels.contains(ordered.get(0))) {
      throw Listed.noLevel(call.x(), ordered.get(0), levels);
    }
    for (String level : levels) {
      if (!listed.contains(level)) {
        throw new InputException(
            "{}: {} leaves out the level {}. List it too, or remove its rows.",
            frame.source(),
            piece.text(),
            Cells.quote(level));
      }
    }
    ordered.retainAll(new HashSet<>(levels));
    return List.copyOf(ordered);
  }

  /** The levels after each factor() and relevel() of a piece, from the inside out. */
  private static List<String> order(Node piece, List<String> sorted, Inputs inputs) {
    if (piece instanceof Node.Group group) {
      return order(group.inner(), sorted, inputs);
    }
    if (!(piece instanceof Node.Call call)) {
      return sorted;
    }
    List<String> inner = order(call.x(), sorted, inputs);
    Set<String> levels = new LinkedHashSet<>();
    if (call.isCallTo("relevel")) {
      levels.add(inner.get(baseline(call, inner, inputs)));
      levels.addAll(inner);
    } else if (call.arguments().containsKey("levels")) {
      for (String value : Listed.values(call.argument("levels"))) {
        int place = Listed.find(value, inner);
        if (place >= 0) {
          levels.add(inner.get(place));
        }
      }
    }
    return levels.isEmpty() && !call.arguments().containsKey("levels")
        ? inner
        : List.copyOf(levels);
  }

  /** As in R, a number is a position. One that cannot be, such as a year, is taken as a level. */
  private static int baseline(Node.Call call, List<String> levels, Inputs inputs) {
    Node ref = call.argument("ref");
    List<String> values =
        ref instanceof Node.Name && !Logicals.isShorthand(ref)
            ? List.of(ref.text())
            : Listed.values(ref);
    if (values.size() != 1) {
      throw new InputException("In {}, ref must be one level.", call.text());
    }
    int named = Listed.find(values.get(0), levels);
    if (ref instanceof Node.Constant constant
        && !constant.logical()
        && constant.value() == Math.rint(constant.value())
        && constant.value() >= 1
        && constant.value() <= levels.size()) {
      int position = (int) constant.value() - 1;
      if (named >= 0 && named != position) {
        inputs.note(
            Words.format(
                "As in R, {} counts levels, so its baseline is {}. For the level {}, write \"{}\".",
                call.text(),
                levels.get(position),
                ref.text(),
                ref.text()));
      }
      return position;
    }
    if (named < 0) {
      throw Listed.noLevel(call.x(), values.get(0), levels);
    }
    return named;
  }

  /** Each row's position among the levels, or -1. Another level in a row in use is refused. */
  static int[] match(
      String label, List<String> levels, Column factor, Frame frame, boolean[] used) {
    Map<String, Integer> positions = positions(levels);
    int[] codes = new int[factor.rows()];
    for (int row = 0; row < codes.length; row++) {
      codes[row] = factor.isMissing(row) ? -1 : positions.getOrDefault(factor.text(row), -1);
      if (codes[row] < 0 && used[row]) {
        throw new InputException(
            "{}: the fit knows no level {} of {}. Its levels are {}.",
            frame.describeRow(row),
            Cells.quote(factor.text(row)),
            label,
            Words.list(levels));
      }
    }
    return codes;
  }

  /** A new map of each level's position, under every way of spelling it. */
  static Map<String, Integer> positions(List<String> levels) {
    Map<String, Integer> positions = new HashMap<>();
    for (int level = 0; level < levels.size(); level++) {
      // A level such as 01 is spelt 1 in new data whose levels all look like numbers.
      double number = Cells.number(levels.get(level));
      if (!Double.isNaN(number)) {
        positions.putIfAbsent(Numbers.exact(number), level);
      }
      positions.put(levels.get(level), level);
    }
    return positions;
  }
}
