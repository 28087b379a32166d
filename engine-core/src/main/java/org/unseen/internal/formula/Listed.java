package org.unseen.internal.formula;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** Values that are written out in a formula: one, a range such as 1:3, or several in c(). */
final class Listed {
  private static final int LONGEST_RANGE = 10_000;

  private Listed() {}

  /** Each value, spelt as a level of a factor would be. */
  static List<String> values(Node node) {
    List<String> values = new ArrayList<>();
    Double number = number(node);
    if (node instanceof Node.Quoted quoted) {
      values.add(quoted.value());
    } else if (Logicals.isShorthand(node)) {
      values.add(node.text().equals("T") ? "TRUE" : "FALSE");
    } else if (number != null) {
      values.add(node instanceof Node.Constant ? node.text() : Numbers.exact(number));
    } else if (node instanceof Node.Group || node.isCallTo("c")) {
      node.children().forEach(child -> values.addAll(values(child)));
    } else {
      values.addAll(range(node));
    }
    return values;
  }

  private static List<String> range(Node node) {
    if (node instanceof Node.Binary binary && binary.operator().equals(":")) {
      Double from = number(binary.left());
      Double to = number(binary.right());
      if (from != null && to != null && Math.abs(to - from) < LONGEST_RANGE) {
        List<String> values = new ArrayList<>();
        for (int step = 0; step <= Math.abs(to - from); step++) {
          values.add(Numbers.exact(from + (to < from ? -step : step)));
        }
        return values;
      }
    }
    throw new InputException(
        "{} is not a list of values. Write them out, as in c(\"wet\", \"dry\"), c(1, 4) or 1:3.",
        Cells.quote(node.text()));
  }

  private static @Nullable Double number(Node node) {
    if (node instanceof Node.Group group) {
      return number(group.inner());
    }
    if (node instanceof Node.Unary unary && unary.operator().equals("-")) {
      Double size = number(unary.operand());
      return size == null ? null : 0 - size;
    }
    return node instanceof Node.Constant constant ? constant.value() : null;
  }

  /** A value as a number, or NaN. */
  static double asNumber(String value) {
    return Logicals.LEVELS.contains(value) ? Logicals.LEVELS.indexOf(value) : Cells.number(value);
  }

  /** Where a value is among some levels, as it is spelt or else as a number; -1 if nowhere. */
  static int find(String value, List<String> levels) {
    double number = asNumber(value);
    return levels.contains(value) || Double.isNaN(number)
        ? levels.indexOf(value)
        : levels.indexOf(Numbers.exact(number));
  }

  static InputException noLevel(Node factor, String value, List<String> levels) {
    return new InputException(
        "{} has no level {}. {}", factor.text(), Cells.quote(value), Words.suggest(value, levels));
  }
}
