package org.unseen.internal.formula;

import java.util.ArrayList;
import java.util.List;
import org.unseen.InputException;

/**
 * A random intercept as it was written.
 *
 * @param variables the columns whose combinations are its levels
 */
public record GroupTerm(List<String> variables) {
  /** The terms that {@code left | right} stands for: {@code a/b} is {@code a} and {@code a:b}. */
  static List<GroupTerm> of(Node.Binary bar) {
    if (!(bar.left() instanceof Node.Constant constant) || constant.value() != 1) {
      throw slopes("(" + bar.text() + ")");
    }
    List<GroupTerm> terms = new ArrayList<>();
    for (List<Node> term : new TermAlgebra(false).terms(bar.right())) {
      terms.add(new GroupTerm(term.stream().map(piece -> column(piece, bar)).toList()));
    }
    if (terms.isEmpty()) {
      throw notColumns(bar);
    }
    return terms;
  }

  static InputException slopes(String text) {
    return new InputException(
        "Random slopes, as in {}, are not supported. Write a random intercept, in its own brackets, as in ~ x + (1 | group).",
        text);
  }

  private static String column(Node piece, Node.Binary bar) {
    Node inner = piece instanceof Node.Call call && call.isCallTo("factor") ? call.x() : piece;
    if (inner instanceof Node.Name name) {
      return name.name();
    }
    throw notColumns(bar);
  }

  private static InputException notColumns(Node.Binary bar) {
    return new InputException(
        "In ({}), the group must be a column, or columns joined by / or :, as in (1 | region/route).",
        bar.text());
  }

  /** Such as route, or region:route. */
  public String label() {
    return String.join(":", variables);
  }

  public String text() {
    return "(1 | " + label() + ")";
  }
}
