package org.unseen.internal.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  static List<String> learn(Node piece, Column factor, Frame frame, boolean[] used) {
    List<String> levels =
        new ArrayList<>(Variable.ofFactor(piece.text(), Axis.SITE, factor, used).levels());
    if (levels.size() < 2) {
      throw new InputException(
          "{}: {} has only {} in the rows in use ({}), so it has no effect to estimate. Leave it"
              + " out of the formula.",
          frame.source(),
          piece.text(),
          Words.count(levels.size(), "level"),
          Words.list(levels));
    }
    if (piece instanceof Node.Call call && call.isCallTo("relevel")) {
      String baseline =
          call.argument("ref") instanceof Node.Quoted quoted
              ? quoted.value()
              : call.argument("ref").text();
      if (!levels.remove(baseline)) {
        throw new InputException(
            "{} has no level {}. {}",
            call.x().text(),
            Cells.quote(baseline),
            Words.suggest(baseline, levels));
      }
      levels.add(0, baseline);
    }
    return List.copyOf(levels);
  }

  /** Each row's position among the levels, or -1. Another level in a row in use is refused. */
  static int[] match(
      String label, List<String> levels, Column factor, Frame frame, boolean[] used) {
    Map<String, Integer> positions = new HashMap<>();
    for (int level = 0; level < levels.size(); level++) {
      // A level such as 01 is spelt 1 in new data whose levels all look like numbers.
      double number = Cells.number(levels.get(level));
      if (!Double.isNaN(number)) {
        positions.putIfAbsent(Numbers.exact(number), level);
      }
      positions.put(levels.get(level), level);
    }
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
}
