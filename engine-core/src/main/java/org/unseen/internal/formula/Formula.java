package org.unseen.internal.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;

/**
 * A one-sided model formula in R's notation, such as {@code ~ habitat * scale(elev)}. Immutable.
 */
public final class Formula {
  private final String text;
  private final boolean intercept;
  private final boolean firstFormat;
  private final @Nullable Node removedOffset;
  private final NamesRead names;
  private final List<List<Node>> terms = new ArrayList<>();
  private final List<Node> offsets = new ArrayList<>();

  private final List<GroupTerm> groups = new ArrayList<>();

  private Formula(Node root, boolean firstFormat) {
    this.firstFormat = firstFormat;
    text = "~ " + root.text();
    TermAlgebra algebra = new TermAlgebra(firstFormat);
    List<List<Node>> expanded = algebra.terms(root);
    removedOffset = algebra.removedOffset(expanded);
    for (List<Node> term : expanded) {
      for (Node piece : term) {
        if (term.size() > 1
            && (piece.isCallTo("s") || piece.isCallTo("offset") || piece instanceof Node.Binary)) {
          throw new InputException(
              piece.text()
                  + " cannot be part of an interaction. Add it with + as a term of its own.");
        }
      }
      if (term.get(0) instanceof Node.Call call && call.isCallTo("offset")) {
        offsets.add(call.x());
      } else if (term.get(0) instanceof Node.Binary bar) {
        GroupTerm.of(bar).forEach(this::addGroup);
      } else {
        terms.add(term);
      }
    }
    intercept = algebra.intercept();
    List<Node> pieces = new ArrayList<>();
    terms.forEach(pieces::addAll);
    pieces.addAll(offsets);
    names = NamesRead.by(pieces);
  }

  private void addGroup(GroupTerm group) {
    Set<String> columns = Set.copyOf(group.variables());
    if (groups.stream().noneMatch(other -> columns.equals(Set.copyOf(other.variables())))) {
      groups.add(group);
    }
  }

  /** Reads a formula. The leading tilde may be left out. */
  public static Formula parse(String text) {
    return parse(text, false);
  }

  static Formula parse(String text, boolean firstFormat) {
    int tilde = text.indexOf('~');
    if (tilde >= 0 && !text.substring(0, tilde).isBlank()) {
      throw new InputException(
          "The formula "
              + Cells.quote(text)
              + " has something before its ~. The response comes from the data: start with the ~.");
    }
    if (text.contains("||") && text.matches(".*(^|[^\\w.])\\([^()'\"`]*\\|\\|.*")) {
      throw GroupTerm.slopes(Cells.quote(text));
    }
    return new Formula(Parser.parse(text, tilde + 1), firstFormat);
  }

  /** The formula with standard spacing. It parses back to the same formula. */
  public String text() {
    return text;
  }

  public boolean hasIntercept() {
    return intercept;
  }

  public boolean hasOffset() {
    return !offsets.isEmpty();
  }

  /** Its random intercepts. */
  public List<GroupTerm> groups() {
    return Collections.unmodifiableList(groups);
  }

  public boolean hasSmooth() {
    for (List<Node> term : terms) {
      if (term.get(0).isCallTo("s")) {
        return true;
      }
    }
    return false;
  }

  /** Whether a term is an orthogonal polynomial, whose columns shrink as rows are added. */
  public boolean hasOrthogonalPolynomial() {
    for (Node piece : names.pieces()) {
      if (piece instanceof Node.Call call && call.isCallTo("poly") && !call.flag("raw", false)) {
        return true;
      }
    }
    return false;
  }

  /** Whether this is {@code ~ 1}, however it was written. */
  public boolean isInterceptOnly() {
    return intercept && terms.isEmpty() && offsets.isEmpty() && groups.isEmpty();
  }

  /** The names of the columns that the formula reads. */
  public List<String> variables() {
    Set<String> columns = new LinkedHashSet<>(names.needed());
    columns.addAll(groupColumns());
    return List.copyOf(columns);
  }

  /** The names of the columns that its random intercepts read. */
  Set<String> groupColumns() {
    Set<String> columns = new LinkedHashSet<>();
    for (GroupTerm group : groups) {
      columns.addAll(group.variables());
    }
    return columns;
  }

  /**
   * Whether it is read as the first format of saved fits has it: a logical term is always one
   * column, a power of a sum has its terms in another order than R's, and a missing intercept goes
   * to the first factor that would drop its baseline.
   */
  boolean isOfFirstFormat() {
    return firstFormat;
  }

  List<List<Node>> terms() {
    return terms;
  }

  /** Refuses what a saved fit may hold, but a new one may not. */
  void requireUnambiguous() {
    if (removedOffset != null) {
      throw new InputException(
          "{} takes away {}, which R would still add. Leave it out, or put the minus inside its"
              + " brackets.",
          text,
          removedOffset.text());
    }
  }

  List<Node> offsets() {
    return offsets;
  }

  /** What its terms and offsets read. */
  NamesRead names() {
    return names;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Formula formula && text.equals(formula.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }

  /** The text of this formula with one offset, the column of this name, in place of its smooths. */
  public String withOffsetForSmooths(String column) {
    List<String> pieces = new ArrayList<>(intercept ? List.of() : List.of("0"));
    for (List<Node> term : terms) {
      if (!term.get(0).isCallTo("s")) {
        pieces.add(String.join(":", term.stream().map(Node::text).toList()));
      }
    }
    offsets.forEach(offset -> pieces.add("offset(" + offset.text() + ")"));
    pieces.add("offset(" + column + ")");
    return "~ " + String.join(" + ", pieces);
  }
}
