package org.unseen.internal.formula;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.unseen.internal.data.Column;

/** R's logical type: 0 or 1 in a calculation, but a factor of two levels as a term. */
final class Logicals {
  static final List<String> LEVELS = List.of("FALSE", "TRUE");

  private static final Set<String> OPERATORS =
      Set.of("<", "<=", ">", ">=", "==", "!=", "&", "|", "%in%");
  private static final Set<String> YES = Set.of("TRUE", "True", "true", "T");
  private static final Set<String> NO = Set.of("FALSE", "False", "false", "F");

  private Logicals() {}

  /** Whether a piece's value is logical. */
  static boolean isLogical(Node node, Inputs inputs) {
    if (node instanceof Node.Constant constant) {
      return constant.logical();
    } else if (node instanceof Node.Name name) {
      Column column = inputs.column(name.name());
      return column == null ? isShorthand(node) : spellsTruths(column);
    } else if (node instanceof Node.Group group) {
      return isLogical(group.inner(), inputs);
    } else if (node instanceof Node.Unary unary) {
      return unary.operator().equals("!");
    } else if (node instanceof Node.Binary binary) {
      return OPERATORS.contains(binary.operator());
    } else if (node instanceof Node.Call call) {
      return switch (call.function()) {
        case "as.logical" -> true;
        case "I" -> isLogical(call.x(), inputs);
        case "ifelse" ->
            isLogical(call.argument("yes"), inputs) && isLogical(call.argument("no"), inputs);
        default -> false;
      };
    }
    return false;
  }

  /** T and F stand for TRUE and FALSE, unless the data have such a column. */
  static boolean isShorthand(Node node) {
    return node instanceof Node.Name name && (name.name().equals("T") || name.name().equals("F"));
  }

  /** Whether a column is one that R would read from a file as logical. */
  static boolean spellsTruths(Column column) {
    boolean all = column.isFactor();
    for (String level : column.levels()) {
      all &= YES.contains(level) || NO.contains(level);
    }
    return all;
  }

  /** Such a column as 0 and 1. */
  static double[] values(Column column) {
    double[] values = column.values();
    for (int row = 0; row < values.length; row++) {
      if (!column.isMissing(row)) {
        values[row] = YES.contains(column.text(row)) ? 1 : 0;
      }
    }
    return values;
  }

  /** A piece's text with 1 and 0 for TRUE and FALSE, as they stand in the names of parameters. */
  static String asDigits(String text) {
    if (!text.contains("TRUE") && !text.contains("FALSE")) {
      return text;
    }
    return Pattern.compile("\"[^\"]*\"|'[^']*'|`[^`]*`|[\\p{L}\\p{Nd}._]+")
        .matcher(text)
        .replaceAll(
            word -> LEVELS.contains(word.group()) ? "" + LEVELS.indexOf(word.group()) : "$0");
  }
}
