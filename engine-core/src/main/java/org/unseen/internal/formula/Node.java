package org.unseen.internal.formula;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.unseen.InputException;
import org.unseen.internal.text.Numbers;

/** A piece of parsed text. Its {@link #text} is spaced as R would print it, and parses back. */
sealed interface Node {
  String text();

  default List<Node> children() {
    return List.of();
  }

  /** The names that this piece reads, added in order of appearance. */
  default void addNames(Set<String> names) {
    if (this instanceof Name name) {
      names.add(name.name());
    }
    for (Node child : children()) {
      child.addNames(names);
    }
  }

  default boolean isCallTo(String function) {
    return this instanceof Call call && call.function().equals(function);
  }

  record Constant(double value, boolean logical) implements Node {
    Constant(double value) {
      this(value, false);
    }

    @Override
    public String text() {
      return logical ? Logicals.LEVELS.get((int) value) : Numbers.exact(value);
    }
  }

  record Quoted(String value) implements Node {
    @Override
    public String text() {
      return value.indexOf('"') < 0 ? '"' + value + '"' : "'" + value + "'";
    }
  }

  record Name(String name) implements Node {
    @Override
    public String text() {
      return Parser.isPlainName(name) ? name : '`' + name + '`';
    }
  }

  record Group(Node inner) implements Node {
    @Override
    public String text() {
      return "(" + inner.text() + ")";
    }

    @Override
    public List<Node> children() {
      return List.of(inner);
    }
  }

  record Unary(String operator, Node operand) implements Node {
    @Override
    public String text() {
      return operator + operand.text();
    }

    @Override
    public List<Node> children() {
      return List.of(operand);
    }
  }

  record Binary(String operator, Node left, Node right) implements Node {
    @Override
    public String text() {
      String space = List.of("^", ":", "/", "%%", "%/%").contains(operator) ? "" : " ";
      return left.text() + space + operator + space + right.text();
    }

    @Override
    public List<Node> children() {
      return List.of(left, right);
    }
  }

  /** A call as written, with its arguments by the names of the function's parameters. */
  record Call(String function, Map<String, Node> arguments, String text) implements Node {
    /** The first argument, which every function calls x. */
    Node x() {
      return argument("x");
    }

    Node argument(String parameter) {
      return Objects.requireNonNull(arguments.get(parameter));
    }

    /** An option that must be written as a whole number within bounds. */
    int whole(String parameter, int otherwise, int least, int most) {
      Node given = arguments.get(parameter);
      if (given == null) {
        return otherwise;
      }
      if (given instanceof Constant constant
          && constant.value() == Math.rint(constant.value())
          && constant.value() >= least
          && constant.value() <= most) {
        return (int) constant.value();
      }
      throw new InputException(
          "In {}, {} must be a whole number from {} to {}.", text, parameter, least, most);
    }

    /** An option that is TRUE or FALSE. */
    boolean flag(String parameter, boolean otherwise) {
      return whole(parameter, otherwise ? 1 : 0, 0, 1) == 1;
    }

    @Override
    public List<Node> children() {
      return List.copyOf(arguments.values());
    }
  }
}
