package org.unseen.internal.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;

/** Arithmetic on named numbers, such as {@code plogis(occupancy_Intercept)}. Immutable. */
public final class Calculation {
  private static final Set<String> OPERATORS =
      Set.of("+", "-", "*", "/", "^", "<", "<=", ">", ">=", "==", "!=", "&", "|");
  private static final Set<String> OF_COLUMNS =
      Set.of("s", "scale", "poly", "offset", "factor", "relevel", "c");

  /** A number, a variable by its position, or a function of other steps. */
  private record Step(String function, double number, int variable, List<Step> arguments) {
    static Step of(double number) {
      return new Step("", number, -1, List.of());
    }

    double value(double[] values) {
      if (arguments.isEmpty()) {
        return variable < 0 ? number : values[variable];
      }
      double x = arguments.get(0).value(values);
      double y = arguments.size() > 1 ? arguments.get(1).value(values) : x;
      double z = arguments.size() > 2 ? arguments.get(2).value(values) : x;
      return Functions.apply(function, x, y, z);
    }

    Range range(List<Range> ranges) {
      if (arguments.isEmpty()) {
        return variable < 0 ? new Range(number, number) : ranges.get(variable);
      }
      Step x = arguments.get(0);
      Step y = arguments.get(Math.min(1, arguments.size() - 1));
      // Interval arithmetic alone would not see that exp(a) / (1 + exp(a)) is a share.
      if (function.equals("/")
          && y.function.equals("+")
          && y.arguments.contains(x)
          && y.arguments.stream().allMatch(term -> term.range(ranges).least() >= 0)) {
        return Range.UNIT;
      }
      return Range.of(function, x.range(ranges), y.range(ranges));
    }
  }

  private final String text;
  private final List<String> variables = new ArrayList<>();
  private final Step root;

  private Calculation(Node node) {
    text = node.text();
    root = step(node);
  }

  public static Calculation parse(String text) {
    return new Calculation(Parser.parse(text, 0));
  }

  private Step step(Node node) {
    if (node instanceof Node.Constant constant) {
      return Step.of(constant.value());
    } else if (node instanceof Node.Name name) {
      return name.name().equals("pi") ? Step.of(Math.PI) : variable(name.name());
    } else if (node instanceof Node.Group group) {
      return step(group.inner());
    } else if (node instanceof Node.Unary unary) {
      String operator = unary.operator().equals("!") ? "==" : unary.operator();
      return call(operator, List.of(new Node.Constant(0), unary.operand()));
    } else if (node instanceof Node.Binary binary && OPERATORS.contains(binary.operator())) {
      return call(binary.operator(), binary.children());
    } else if (node instanceof Node.Call call && !OF_COLUMNS.contains(call.function())) {
      return call.isCallTo("I") ? step(call.x()) : call(call.function(), Functions.arguments(call));
    }
    throw new InputException(
        "{} is not arithmetic on parameters. Put a name that has brackets or signs in `backticks`.",
        Cells.quote(node.text()));
  }

  private Step variable(String name) {
    if (!variables.contains(name)) {
      variables.add(name);
    }
    return new Step("", 0, variables.indexOf(name), List.of());
  }

  private Step call(String function, List<Node> arguments) {
    return new Step(function, 0, -1, arguments.stream().map(this::step).toList());
  }

  /** The calculation with standard spacing. It parses back. */
  public String text() {
    return text;
  }

  /** The names that it reads, in the order in which the methods below take them. */
  public List<String> variables() {
    return Collections.unmodifiableList(variables);
  }

  public double value(double[] values) {
    return root.value(values);
  }

  /** Bounds on the value, given those of the variables. They need not be the tightest. */
  public Range range(List<Range> ranges) {
    return root.range(ranges);
  }
}
