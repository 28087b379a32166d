package org.unseen.internal.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Column;
import org.unseen.internal.text.Words;

/** Works out the value of a piece of a formula in every row. */
final class Evaluator {
  private final Inputs inputs;
  private final LearnedValues memory;
  private final int rows;

  Evaluator(Inputs inputs, LearnedValues memory) {
    this.inputs = inputs;
    this.memory = memory;
    rows = inputs.frame().rows();
  }

  /** The piece as a factor, or null if it is numeric. */
  @Nullable Column factor(Node node) {
    if (node instanceof Node.Name name) {
      Column column = inputs.column(name.name());
      return column != null && column.isFactor() ? column : null;
    }
    if (node instanceof Node.Group group) {
      return factor(group.inner());
    }
    if (node instanceof Node.Call call && (call.isCallTo("factor") || call.isCallTo("relevel"))) {
      Column inner = factor(call.x());
      return inner != null ? inner : Column.numbers(finite(numbers(call.x()))).asFactor();
    }
    return null;
  }

  /** The piece as numbers, in a new array. */
  double[] numbers(Node node) {
    Column factor = factor(node);
    if (factor != null) {
      throw new InputException(
          "{}: {} is a factor ({}), where numbers are needed. Use it as a plain term.",
          inputs.frame().source(),
          node.text(),
          Words.list(factor.levels()));
    }
    if (node instanceof Node.Constant constant) {
      return RowArithmetic.filled(rows, constant.value());
    } else if (node instanceof Node.Name name) {
      Column column = inputs.column(name.name());
      return column == null ? RowArithmetic.filled(rows, Math.PI) : column.values();
    } else if (node instanceof Node.Group group) {
      return numbers(group.inner());
    } else if (node instanceof Node.Unary unary) {
      return apply(unary.operator(), List.of(new Node.Constant(0), unary.operand()));
    } else if (node instanceof Node.Binary binary && !binary.operator().equals(":")) {
      return binary.right() instanceof Node.Quoted level
          ? compare(binary, level.value())
          : apply(binary.operator(), binary.children());
    } else if (node instanceof Node.Call call) {
      return switch (call.function()) {
        case "I" -> numbers(call.x());
        case "scale" -> scale(call);
        case "s", "poly", "offset" ->
            throw new InputException(
                call.text() + " must be a term of its own, not part of a calculation.");
        default -> apply(call.function(), Functions.arguments(call));
      };
    }
    throw new InputException(
        Cells.quote(node.text()) + " is not a number, so it cannot be part of a calculation.");
  }

  /** Puts NaN in place of every infinity. */
  static double[] finite(double[] values) {
    for (int row = 0; row < values.length; row++) {
      values[row] = Double.isFinite(values[row]) ? values[row] : Double.NaN;
    }
    return values;
  }

  private double[] apply(String function, List<Node> arguments) {
    double[] x = numbers(arguments.get(0));
    double[] y = arguments.size() > 1 ? numbers(arguments.get(1)) : x;
    double[] z = arguments.size() > 2 ? numbers(arguments.get(2)) : x;
    for (int row = 0; row < rows; row++) {
      x[row] = Functions.apply(function, x[row], y[row], z[row]);
    }
    return x;
  }

  private double[] compare(Node.Binary node, String level) {
    Column factor = factor(node.left());
    if (factor == null || !List.of("==", "!=").contains(node.operator())) {
      throw new InputException(
          "In " + node.text() + ", text can only be compared with a factor, by == or !=.");
    }
    int code = factor.levels().indexOf(level);
    if (code < 0 && !memory.isClosed()) {
      throw new InputException(
          "{} has no level {}. {}",
          node.left().text(),
          Cells.quote(level),
          Words.suggest(level, factor.levels()));
    }
    double[] values = factor.values();
    for (int row = 0; row < rows; row++) {
      values[row] = Functions.apply(node.operator(), values[row], code, 0);
    }
    return values;
  }

  private double[] scale(Node.Call call) {
    double[] values = numbers(call.x());
    double[] moments =
        memory.numbers(call.text(), () -> moments(call, inputs.sample(call, values)));
    if (moments.length != 2) {
      throw Recipe.damaged(call.text());
    }
    for (int row = 0; row < rows; row++) {
      values[row] = (values[row] - moments[0]) / moments[1];
    }
    return values;
  }

  private double[] moments(Node.Call call, double[] sample) {
    boolean varies = false;
    for (double value : sample) {
      varies |= value != sample[0];
    }
    if (!varies) {
      throw new InputException(
          "{}: {} does not vary, so {} is undefined. Leave it out of the formula.",
          inputs.frame().source(),
          call.x().text(),
          call.text());
    }
    double mean = call.flag("center", true) ? RowArithmetic.centre(sample) : 0;
    return new double[] {
      mean,
      call.flag("scale", true)
          ? Math.sqrt(RowArithmetic.dot(sample, sample) / (sample.length - 1))
          : 1
    };
  }
}
