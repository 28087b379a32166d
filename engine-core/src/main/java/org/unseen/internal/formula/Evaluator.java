package org.unseen.internal.formula;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
    if (node instanceof Node.Group || node.isCallTo("I")) {
      return factor(node.children().get(0));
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
    if (factor != null && Logicals.isLogical(node, inputs)) {
      return Logicals.values(factor);
    }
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
      return column == null
          ? RowArithmetic.filled(rows, Inputs.constant(name.name()))
          : column.values();
    } else if (node instanceof Node.Group group) {
      return numbers(group.inner());
    } else if (node instanceof Node.Unary unary) {
      return apply(unary.operator(), List.of(new Node.Constant(0), unary.operand()));
    } else if (node instanceof Node.Binary binary && !binary.operator().equals(":")) {
      return binary(binary);
    } else if (node instanceof Node.Call call) {
      return switch (call.function()) {
        case "I" -> numbers(call.x());
        case "scale" -> scale(call);
        case "s", "poly", "offset" ->
            throw new InputException(
                call.text() + " must be a term of its own, not part of a calculation.");
        case "c" ->
            throw new InputException(
                "{} is a list, which goes after %in%, as in I(x %in% {}).",
                call.text(), call.text());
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

  private double[] binary(Node.Binary node) {
    if (node.operator().equals("%in%")) {
      return isAmong(node.left(), node.right());
    }
    boolean textFirst = node.left() instanceof Node.Quoted;
    Node subject = textFirst ? node.right() : node.left();
    Node value = textFirst ? node.left() : node.right();
    boolean equality = List.of("==", "!=").contains(node.operator());
    boolean ofFactor = equality && factor(subject) != null;
    if (value instanceof Node.Quoted && !ofFactor) {
      throw new InputException(
          "In {}, text can only be compared with a factor, by ==, != or %in%.", node.text());
    }
    if (value instanceof Node.Quoted
        || (ofFactor && value instanceof Node.Constant && !Logicals.isLogical(subject, inputs))) {
      double[] values = isAmong(subject, value);
      for (int row = 0; row < rows; row++) {
        values[row] = Functions.apply(node.operator(), values[row], 1, 0);
      }
      return values;
    }
    return apply(node.operator(), node.children());
  }

  private double[] isAmong(Node subject, Node list) {
    Column factor = factor(subject);
    Set<Double> wanted = new HashSet<>();
    for (String value : Listed.values(list)) {
      double code = factor == null ? Listed.asNumber(value) : Listed.find(value, factor.levels());
      if (Double.isNaN(code)) {
        throw new InputException(
            "{} holds numbers, so it cannot be {}.", subject.text(), Cells.quote(value));
      }
      if (factor != null && code < 0 && !memory.isClosed()) {
        throw Listed.noLevel(subject, value, factor.levels());
      }
      wanted.add(code + 0.0);
    }
    double[] values = factor == null ? numbers(subject) : factor.values();
    for (int row = 0; row < rows; row++) {
      if (!Double.isNaN(values[row])) {
        values[row] = wanted.contains(values[row] + 0.0) ? 1 : 0;
      }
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

  /** Each of center and scale is TRUE to learn it, FALSE to do without, or the number to use. */
  private double[] moments(Node.Call call, double[] sample) {
    boolean varies = false;
    for (double value : sample) {
      varies |= value != sample[0];
    }
    double centre = given(call, "center");
    double spread = given(call, "scale");
    if (!varies && (Double.isNaN(centre) || Double.isNaN(spread))) {
      throw new InputException(
          "{}: {} does not vary, so {} is undefined. Leave it out of the formula.",
          inputs.frame().source(),
          call.x().text(),
          call.text());
    }
    centre = Double.isNaN(centre) ? RowArithmetic.mean(sample) : centre;
    for (int row = 0; row < sample.length; row++) {
      sample[row] -= centre;
    }
    if (Double.isNaN(spread)) {
      spread = Math.sqrt(RowArithmetic.dot(sample, sample) / (sample.length - 1));
    }
    return new double[] {centre, spread == 0 ? 1 : spread};
  }

  /** NaN for one that is to be learned, and 0 for FALSE. */
  private double given(Node.Call call, String parameter) {
    Node node = call.arguments().getOrDefault(parameter, new Node.Constant(1, true));
    double value = NamesRead.by(List.of(node)).needed().isEmpty() ? numbers(node)[0] : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new InputException(
          "In {}, {} must be TRUE, FALSE or a number.", call.text(), parameter);
    }
    return value == 1 && Logicals.isLogical(node, inputs) ? Double.NaN : value;
  }
}
