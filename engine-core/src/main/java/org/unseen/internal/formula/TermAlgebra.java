package org.unseen.internal.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;

/**
 * Expands the operators of a formula into terms (Wilkinson and Rogers 1973). A term is a set of
 * pieces, and a piece is a name, a call or a random intercept.
 */
final class TermAlgebra {
  private static final int MOST_TERMS = 1000;

  private final List<Node> pieces = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final boolean firstFormat;
  private boolean intercept = true;

  TermAlgebra(boolean firstFormat) {
    this.firstFormat = firstFormat;
  }

  /** An offset that was written but is in no term, which R would use all the same. */
  @Nullable Node removedOffset(List<List<Node>> terms) {
    for (Node piece : pieces) {
      if (piece.isCallTo("offset") && !terms.contains(List.of(piece))) {
        return piece;
      }
    }
    return null;
  }

  boolean intercept() {
    return intercept;
  }

  /** The terms in R's order: main effects first, then pairs, and so on. */
  List<List<Node>> terms(Node formula) {
    List<List<Node>> terms = new ArrayList<>();
    for (BitSet set : expand(formula, true)) {
      List<Node> term = new ArrayList<>();
      for (int piece = set.nextSetBit(0); piece >= 0; piece = set.nextSetBit(piece + 1)) {
        term.add(pieces.get(piece));
      }
      int position = terms.size();
      while (position > 0 && terms.get(position - 1).size() > term.size()) {
        position--;
      }
      terms.add(position, List.copyOf(term));
    }
    return terms;
  }

  private Set<BitSet> expand(Node node, boolean adding) {
    Set<BitSet> terms = new LinkedHashSet<>();
    if (node instanceof Node.Group group) {
      return expand(group.inner(), adding);
    } else if (node instanceof Node.Binary binary && !binary.operator().equals("|")) {
      return combine(binary, adding);
    } else if (node instanceof Node.Unary unary) {
      if (unary.operator().equals("!")) {
        throw needsArithmetic(node);
      }
      if (unary.operator().equals("+")) {
        return expand(unary.operand(), adding);
      }
      expand(unary.operand(), !adding);
    } else if (node instanceof Node.Constant constant
        && (constant.value() == 0 || constant.value() == 1)) {
      intercept = (constant.value() == 1) == adding;
    } else if (node instanceof Node.Name
        || node instanceof Node.Call
        || node instanceof Node.Binary) {
      if (!texts.contains(node.text())) {
        texts.add(node.text());
        pieces.add(node);
      }
      BitSet term = new BitSet();
      term.set(texts.indexOf(node.text()));
      terms.add(term);
    } else {
      throw new InputException(
          Cells.quote(node.text())
              + " is not a term. Put arithmetic inside I(), and an odd name in `backticks`.");
    }
    return terms;
  }

  private Set<BitSet> combine(Node.Binary node, boolean adding) {

    Set<BitSet> left = expand(node.left(), adding);
    switch (node.operator()) {
      case "+" -> left.addAll(expand(node.right(), adding));
      case "-" -> left.removeAll(expand(node.right(), !adding));
      case "^" -> {
        if (left.size() < 2
            || !(node.right() instanceof Node.Constant power)
            || power.value() < 1) {
          throw needsArithmetic(node);
        }
        Set<BitSet> base = new LinkedHashSet<>(left);
        for (int order = 2; order <= Math.min(power.value(), base.size() + 1); order++) {
          if (firstFormat) {
            left.addAll(cross(left, base));
          } else {
            left = cross(base, left);
          }
        }
      }
      case ":", "*", "/", "%in%" -> {
        return interact(node, left, adding);
      }
      default -> throw needsArithmetic(node);
    }
    return limited(left);
  }

  private Set<BitSet> interact(Node.Binary node, Set<BitSet> left, boolean adding) {
    if (left.isEmpty()
        || node.right() instanceof Node.Constant
        || node.right() instanceof Node.Quoted
        || node.right().isCallTo("c")) {
      throw needsArithmetic(node);
    }
    Set<BitSet> right = expand(node.right(), adding);
    if (node.operator().equals("%in%")) {
      return cross(left, union(right));
    }
    if (node.operator().equals("/")) {
      left.addAll(cross(union(left), right));
      return limited(left);
    }
    Set<BitSet> products = cross(left, right);
    if (node.operator().equals(":")) {
      return products;
    }
    left.addAll(right);
    left.addAll(products);
    return limited(left);
  }

  private static Set<BitSet> union(Set<BitSet> terms) {
    BitSet all = new BitSet();
    terms.forEach(all::or);
    return Set.of(all);
  }

  private static Set<BitSet> cross(Set<BitSet> left, Set<BitSet> right) {
    Set<BitSet> products = new LinkedHashSet<>();
    for (BitSet first : left) {
      for (BitSet second : right) {
        BitSet product = (BitSet) first.clone();
        product.or(second);
        products.add(product);
      }
      limited(products);
    }
    return products;
  }

  private static Set<BitSet> limited(Set<BitSet> terms) {
    if (terms.size() > MOST_TERMS) {
      throw new InputException(
          "The formula expands to more than the limit of "
              + MOST_TERMS
              + " terms. Use fewer interactions.");
    }
    return terms;
  }

  private static InputException needsArithmetic(Node node) {
    return new InputException(
        "In a formula, {} is not arithmetic. Write I({}).", Cells.quote(node.text()), node.text());
  }
}
