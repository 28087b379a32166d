package org.unseen.internal.formula;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.math.Special;
import org.unseen.internal.text.Words;

/** The functions that formulas and expressions may call: their parameters, and their values. */
final class Functions {
  private static final Map<String, List<String>> PARAMETERS = parameters();
  private static final List<String> ALWAYS_NEEDED = List.of("x", "y", "yes", "no", "ref");
  private static final List<String> SWITCHES = List.of("raw", "center", "scale");
  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  private Functions() {}

  private static Map<String, List<String>> parameters() {
    Map<String, List<String>> parameters = new LinkedHashMap<>();
    parameters.put("s", List.of("x", "k", "bs"));
    parameters.put("scale", List.of("x", "center", "scale"));
    parameters.put("poly", List.of("x", "degree", "raw"));
    parameters.put("log", List.of("x", "base"));
    for (String name :
        List.of(
            "I",
            "offset",
            "sqrt",
            "exp",
            "abs",
            "as.factor",
            "as.numeric",
            "as.integer",
            "as.logical",
            "log10",
            "log2",
            "log1p",
            "sin",
            "cos",
            "tan",
            "tanh",
            "floor",
            "plogis",
            "qlogis",
            "pnorm")) {
      parameters.put(name, List.of("x"));
    }
    parameters.put("factor", List.of("x", "levels"));
    parameters.put("c", List.of());
    parameters.put("relevel", List.of("x", "ref"));
    parameters.put("dnorm", List.of("x", "mean", "sd"));
    parameters.put("pmin", List.of("x", "y"));
    parameters.put("pmax", List.of("x", "y"));
    parameters.put("ifelse", List.of("x", "yes", "no"));
    return parameters;
  }

  /** Matches arguments to parameters as R does: by name, then by position. No name is "". */
  static Node.Call call(String function, List<String> names, List<Node> values) {
    List<String> parameters = PARAMETERS.get(function);
    if (parameters == null) {
      throw new InputException(
          "There is no function {}. {}",
          Cells.quote(function),
          Words.suggest(function, PARAMETERS.keySet()));
    }
    List<String> written = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      written.add((names.get(i).isEmpty() ? "" : names.get(i) + " = ") + values.get(i).text());
    }
    String text = function + "(" + String.join(", ", written) + ")";
    if (function.equals("c")) {
      Map<String, Node> items = new LinkedHashMap<>();
      values.forEach(value -> items.put(Integer.toString(items.size()), value));
      return new Node.Call(function, items, text);
    }
    List<String> unnamed = new ArrayList<>(parameters);
    unnamed.removeAll(names);
    Iterator<String> next = unnamed.iterator();
    Map<String, Node> arguments = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i).isEmpty() && next.hasNext() ? next.next() : names.get(i);
      if (!parameters.contains(name)
          || arguments.put(name, argument(name, values.get(i))) != null) {
        throw new InputException(
            "{} has an argument too many: {} takes only {}.",
            text,
            function,
            Words.list(parameters));
      }
    }
    for (String parameter : parameters) {
      if (ALWAYS_NEEDED.contains(parameter) && !arguments.containsKey(parameter)) {
        throw new InputException(text + " lacks its argument " + parameter + ".");
      }
    }
    return new Node.Call(function.equals("as.factor") ? "factor" : function, arguments, text);
  }

  /** No column can be a switch, so there T and F are always TRUE and FALSE. */
  private static Node argument(String parameter, Node value) {
    return SWITCHES.contains(parameter) && Logicals.isShorthand(value)
        ? new Node.Constant(value.text().equals("T") ? 1 : 0, true)
        : value;
  }

  /** The arguments of a numeric function in the order of its parameters, with R's defaults. */
  static List<Node> arguments(Node.Call call) {
    List<Node> arguments = new ArrayList<>();
    for (String parameter : Objects.requireNonNull(PARAMETERS.get(call.function()))) {
      double otherwise =
          switch (parameter) {
            case "base" -> Math.E;
            case "sd" -> 1;
            default -> 0;
          };
      arguments.add(call.arguments().getOrDefault(parameter, new Node.Constant(otherwise)));
    }
    return arguments;
  }

  /** The value of a function or an operator; those with fewer arguments ignore y and z. */
  static double apply(String function, double x, double y, double z) {
    return switch (function) {
      case "+" -> x + y;
      case "-" -> x - y;
      case "*" -> x * y;
      case "/" -> x / y;
      case "^" -> y == 2 ? x * x : StrictMath.pow(x, y);
      case "%%" -> x - y * Math.floor(x / y);
      case "%/%" -> Math.floor(x / y);
      case "as.numeric" -> x;
      case "as.integer" -> x < 0 ? Math.ceil(x) : Math.floor(x);
      case "as.logical" -> apply("!=", x, 0, 0);
      case "!" -> apply("==", y, 0, 0);
      case "log" -> log(x, y);
      case "log10" -> StrictMath.log10(x);
      case "log2" -> log(x, 2);
      case "log1p" -> StrictMath.log1p(x);
      case "exp" -> StrictMath.exp(x);
      case "sqrt" -> Math.sqrt(x);
      case "abs" -> Math.abs(x);
      case "sin" -> StrictMath.sin(x);
      case "cos" -> StrictMath.cos(x);
      case "tan" -> StrictMath.tan(x);
      case "tanh" -> StrictMath.tanh(x);
      case "floor" -> Math.floor(x);
      case "plogis" -> 1 / (1 + StrictMath.exp(-x));
      case "pnorm" -> Special.normalCdf(x);
      case "qlogis" -> StrictMath.log(x / (1 - x));
      case "dnorm" ->
          z > 0 ? StrictMath.exp(-(x - y) * (x - y) / (2 * z * z)) / (z * ROOT_TWO_PI) : Double.NaN;
      case "pmin" -> Math.min(x, y);
      case "pmax" -> Math.max(x, y);
      case "ifelse" -> Double.isNaN(x) ? x : x != 0 ? y : z;
      default -> Double.isNaN(x) || Double.isNaN(y) ? Double.NaN : holds(function, x, y) ? 1 : 0;
    };
  }

  /** Exact at the powers of 2 and 10, where floor() and comparisons would show the least error. */
  private static double log(double x, double base) {
    if (base == 10) {
      return StrictMath.log10(x);
    } else if (base == 2 && x == Math.scalb(1.0, Math.getExponent(x)) && Double.isFinite(x)) {
      return Math.getExponent(x);
    }
    return base == Math.E ? StrictMath.log(x) : StrictMath.log(x) / StrictMath.log(base);
  }

  private static boolean holds(String operator, double x, double y) {
    return switch (operator) {
      case "<" -> x < y;
      case "<=" -> x <= y;
      case ">" -> x > y;
      case ">=" -> x >= y;
      case "==" -> x == y;
      case "!=" -> x != y;
      case "&" -> x != 0 && y != 0;
      case "|" -> x != 0 || y != 0;
      default -> throw new IllegalStateException("No value is defined for " + operator);
    };
  }
}
