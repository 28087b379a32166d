package org.unseen.internal.formula;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;

/** Parses R's expressions, with R's precedence, by precedence climbing. */
final class Parser {
  static final int MOST_CHARACTERS = 10_000;
  static final int MOST_OPERANDS = 500;
  static final int MOST_NESTING = 50;

  /** The binary operators, from the loosest to the tightest. A sign binds between the last two. */
  private static final List<List<String>> OPERATORS =
      List.of(
          List.of("|"),
          List.of("&"),
          List.of("<=", ">=", "==", "!=", "<", ">"),
          List.of("+", "-"),
          List.of("*", "/"),
          List.of("%in%", "%%", "%/%"),
          List.of(":"),
          List.of("^"));

  private static final int COMPARISON = 2;
  private static final int POWER = OPERATORS.size() - 1;

  private final String text;
  private int at;
  private int nesting;
  private int operands;

  private Parser(String text, int from) {
    this.text = text;
    at = from;
  }

  /** Parses all of a text after its first few characters. */
  static Node parse(String text, int from) {
    Parser parser = new Parser(text, from);
    if (text.length() > MOST_CHARACTERS) {
      throw parser.refuse("it is longer than the limit of " + MOST_CHARACTERS + " characters");
    }
    Node node = parser.binary(0);
    if (parser.skipSpaces() < text.length()) {
      throw parser.expected(
          "an operator such as +", " Put a name that has spaces or signs in `backticks`.");
    }
    return node;
  }

  static boolean isPlainName(String name) {
    return !name.isEmpty()
        && !Logicals.LEVELS.contains(name)
        && !Character.isDigit(name.charAt(0))
        && endOfName(name, 0) == name.length();
  }

  private Node binary(int loosest) {
    Node left = operand();
    for (int level = POWER; level >= loosest; level--) {
      for (String operator = accept(OPERATORS.get(level));
          operator != null;
          operator = accept(OPERATORS.get(level))) {
        left = new Node.Binary(operator, left, level == POWER ? nested(POWER) : binary(level + 1));
      }
    }
    return left;
  }

  private Node nested(int loosest) {
    if (++nesting > MOST_NESTING) {
      throw refuse("it is nested more than the limit of " + MOST_NESTING + " deep");
    }
    Node node = binary(loosest);
    nesting--;
    return node;
  }

  private Node operand() {
    if (++operands > MOST_OPERANDS) {
      throw refuse("it has more than the limit of " + MOST_OPERANDS + " names and numbers");
    }
    String sign = accept(List.of("-", "+"));
    if (sign != null) {
      return new Node.Unary(sign, nested(POWER));
    }
    if (accept("!")) {
      return new Node.Unary("!", nested(COMPARISON));
    }
    if (accept("(")) {
      Node inner = nested(0);
      close();
      return new Node.Group(inner);
    }
    if (accept("`")) {
      return new Node.Name(upTo('`'));
    }
    if (accept("\"") || accept("'")) {
      return new Node.Quoted(upTo(text.charAt(at - 1)));
    }
    if (isDigit(at) || (text.startsWith(".", at) && isDigit(at + 1))) {
      return number();
    }
    String name = name();
    if (name.isEmpty()) {
      throw expected("a name or a number", "");
    }
    if (Logicals.LEVELS.contains(name)) {
      return new Node.Constant(Logicals.LEVELS.indexOf(name), true);
    }
    return accept("(") ? call(name) : new Node.Name(name);
  }

  private Node number() {
    int start = at;
    at = endOfName(text, at);
    if (Character.toLowerCase(text.charAt(at - 1)) == 'e'
        && isDigit(at + 1)
        && "+-".indexOf(text.charAt(at)) >= 0) {
      at = endOfName(text, at + 1);
    }
    double value = Cells.number(text.substring(start, text.charAt(at - 1) == 'L' ? at - 1 : at));
    if (Double.isNaN(value)) {
      throw refuse(
          Cells.quote(text.substring(start, at))
              + " is not a number; if it is a column, put it in `backticks`");
    }
    return new Node.Constant(value);
  }

  private Node call(String function) {
    List<String> names = new ArrayList<>();
    List<Node> values = new ArrayList<>();
    do {
      int start = skipSpaces();
      String name = name();
      if (name.isEmpty() || accept("==") || !accept("=")) {
        name = "";
        at = start;
      }
      names.add(name);
      values.add(nested(0));
    } while (accept(","));
    close();
    return Functions.call(function, names, values);
  }

  private void close() {
    if (!accept(")")) {
      throw expected("a closing bracket", "");
    }
  }

  private String name() {
    int start = at;
    at = endOfName(text, at);
    return text.substring(start, at);
  }

  private static int endOfName(String text, int from) {
    int end = from;
    while (end < text.length()
        && (Character.isLetterOrDigit(text.charAt(end)) || "._".indexOf(text.charAt(end)) >= 0)) {
      end++;
    }
    return end;
  }

  private String upTo(char quote) {
    int end = text.indexOf(quote, at);
    if (end < 0) {
      throw refuse("the quote at character " + at + " is never closed");
    }
    String quoted = text.substring(at, end);
    at = end + 1;
    return quoted;
  }

  private boolean isDigit(int position) {
    return position < text.length() && Character.isDigit(text.charAt(position));
  }

  private @Nullable String accept(List<String> choices) {
    for (String choice : choices) {
      if (accept(choice)) {
        return choice;
      }
    }
    return null;
  }

  private boolean accept(String token) {
    boolean found = text.startsWith(token, skipSpaces());
    at += found ? token.length() : 0;
    return found;
  }

  private int skipSpaces() {
    while (at < text.length()
        && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
      at++;
    }
    return at;
  }

  private InputException expected(String what, String advice) {
    String place = at < text.length() ? "before " + Cells.quote(text.substring(at)) : "at its end";
    return new InputException(
        "Cannot read " + Cells.quote(text) + ": expected " + what + " " + place + "." + advice);
  }

  private InputException refuse(String cause) {
    return new InputException("Cannot read " + Cells.quote(text) + ": " + cause + ".");
  }
}
