package org.unseen.internal.formula;

import java.util.List;
import org.unseen.internal.data.Frame;

/** Arithmetic on the columns of a frame, such as {@code 3 * dnorm(x, 1, 0.5)}. Immutable. */
public final class Expression {
  private final Node root;
  private final NamesRead names;

  private Expression(Node root) {
    this.root = root;
    names = NamesRead.by(List.of(root));
  }

  public static Expression parse(String text) {
    return new Expression(Parser.parse(text, 0));
  }

  /** The expression with standard spacing. */
  public String text() {
    return root.text();
  }

  /** The names of the columns that the expression reads. */
  public List<String> variables() {
    return names.needed();
  }

  /** The value in each row: NaN where an input is missing, and not finite where it is undefined. */
  public double[] evaluate(Frame frame) {
    LearnedValues memory = new LearnedValues();
    return new Evaluator(Inputs.learn(names, frame, memory), memory).numbers(root);
  }
}
