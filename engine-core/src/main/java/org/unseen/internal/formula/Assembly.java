package org.unseen.internal.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.unseen.InputException;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Limits;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** Makes the columns of a formula's terms, learning from the rows in use if the memory is open. */
final class Assembly {
  private static final int MOST_COLUMNS = 2000;

  /** A fit takes time as the cube of its coefficients: beyond this, hours. */
  private static final int WIDEST_TERM = 500;

  final List<String> names = new ArrayList<>();
  final List<double[]> columns = new ArrayList<>();
  final List<Term> terms = new ArrayList<>();
  final List<Smooth> smooths = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final double[] offset;

  private final Inputs inputs;
  private final Frame frame;
  private final LearnedValues memory;
  private final boolean[] used;
  private final Evaluator evaluator;
  private final boolean firstFormat;
  private boolean constantSpanned;

  /** Columns side by side, with their names. */
  private record Block(List<String> names, List<double[]> columns) {}

  Assembly(Formula formula, Inputs inputs, LearnedValues memory, boolean[] used) {
    this.inputs = inputs;
    this.memory = memory;
    this.used = used;
    frame = inputs.frame();
    evaluator = new Evaluator(inputs, memory);
    firstFormat = formula.isOfFirstFormat();
    constantSpanned = formula.hasIntercept();
    if (formula.hasIntercept()) {
      names.add(Design.INTERCEPT);
      columns.add(ConstantColumns.ones(frame.rows()));
    }
    for (int t = 0; t < formula.terms().size(); t++) {
      addTerm(formula.terms().get(t), formula.terms().subList(0, t));
    }
    offset =
        formula.offsets().isEmpty() && formula.groups().isEmpty()
            ? ConstantColumns.zeros(frame.rows())
            : new double[frame.rows()];
    for (Node piece : formula.offsets()) {
      RowArithmetic.addMultiple(offset, 1, numbers(piece));
    }
  }

  private void addTerm(List<Node> term, List<List<Node>> earlier) {
    List<String> labels = new ArrayList<>();
    Block product = null;
    for (Node piece : term) {
      labels.add(label(piece));
      Block block = block(piece, hasMargin(term, piece, earlier));
      product = product == null ? block : multiply(product, block);
    }
    Objects.requireNonNull(product);
    String label = String.join(":", labels);
    requireRoom(label, product.names().size());
    terms.add(
        new Term(label, inputs.read(term), names.size(), names.size() + product.names().size()));
    for (int j = 0; j < product.names().size(); j++) {
      String name = product.names().get(j);
      if (names.contains(name)) {
        throw new InputException(
            "Two terms of the formula would both be called " + name + ". Remove or rename one.");
      }
      names.add(name);
      columns.add(requireFinite(name, product.columns().get(j)));
    }
  }

  /** R's rule: a factor drops its baseline if the rest of its term is within an earlier term. */
  private static boolean hasMargin(List<Node> term, Node piece, List<List<Node>> earlier) {
    if (term.size() == 1) {
      return true;
    }
    List<String> rest = texts(term);
    rest.remove(piece.text());
    boolean found = false;
    for (int t = 0; t < earlier.size() && !found; t++) {
      found = texts(earlier.get(t)).containsAll(rest);
    }
    return found;
  }

  private static List<String> texts(List<Node> term) {
    List<String> texts = new ArrayList<>();
    for (Node piece : term) {
      texts.add(piece.text());
    }
    return texts;
  }

  private static String label(Node piece) {
    if (piece instanceof Node.Call call && call.isCallTo("s")) {
      return "s(" + label(call.x()) + ")";
    }
    if (piece instanceof Node.Call call
        && call.isCallTo("as.logical")
        && call.x() instanceof Node.Name) {
      // A file cannot say that a column of 0 and 1 is logical, so this stands for the column.
      return label(call.x());
    }
    return piece instanceof Node.Name name ? name.name() : Logicals.asDigits(piece.text());
  }

  private Block block(Node piece, boolean hasMargin) {
    Column factor = evaluator.factor(piece);
    if (factor != null || (!firstFormat && Logicals.isLogical(piece, inputs))) {
      // Without an intercept, the first factor keeps its baseline and stands in for one.
      boolean dropBaseline = hasMargin && constantSpanned;
      constantSpanned |= hasMargin || !firstFormat;
      return factor == null ? truths(piece, dropBaseline) : indicators(piece, factor, dropBaseline);
    } else if (piece instanceof Node.Call call && call.isCallTo("s")) {
      return smooth(call);
    } else if (piece instanceof Node.Call call && call.isCallTo("poly")) {
      return polynomial(call);
    }
    return new Block(List.of(label(piece)), List.of(numbers(piece)));
  }

  private Block truths(Node piece, boolean dropBaseline) {
    double[] yes = numbers(piece);
    if (dropBaseline) {
      return new Block(List.of(label(piece)), List.of(yes));
    }
    double[] no = RowArithmetic.filled(yes.length, 1);
    RowArithmetic.addMultiple(no, -1, yes);
    return new Block(List.of(label(piece) + "[FALSE]", label(piece) + "[TRUE]"), List.of(no, yes));
  }

  private Block indicators(Node piece, Column factor, boolean dropBaseline) {
    List<String> levels =
        memory.levels(piece.text(), () -> Levels.learn(piece, factor, inputs, used));
    requireRoom(label(piece), levels.size() - 1);
    int[] codes = Levels.match(label(piece), levels, factor, frame, used);
    Block block = new Block(new ArrayList<>(), new ArrayList<>());
    for (int level = dropBaseline ? 1 : 0; level < levels.size(); level++) {
      double[] column = new double[codes.length];
      for (int row = 0; row < codes.length; row++) {
        column[row] = codes[row] < 0 ? Double.NaN : codes[row] == level ? 1 : 0;
      }
      block.names().add(label(piece) + "[" + levels.get(level) + "]");
      block.columns().add(column);
    }
    return block;
  }

  private Block polynomial(Node.Call call) {
    int degree = call.whole("degree", 1, 1, Polynomials.HIGHEST_DEGREE);
    double[] x = numbers(call.x());
    if (call.flag("raw", false)) {
      return numbered(label(call), Polynomials.powers(x, degree));
    }
    double[] recurrence =
        memory.numbers(
            call.text(),
            () -> {
              double[] sample = inputs.sample(call, x);
              int distinct = Column.distinct(sample).length;
              if (distinct <= degree) {
                throw tooFew(call, distinct, degree + 1, "Lower the degree.");
              }
              return Polynomials.learn(sample, degree);
            });
    if (recurrence.length != 2 * degree + 1) {
      throw Recipe.damaged(call.text());
    }
    return numbered(label(call), Polynomials.evaluate(x, recurrence));
  }

  private Block smooth(Node.Call call) {
    String variable = label(call.x());
    if (evaluator.factor(call.x()) != null) {
      throw new InputException(
          "{}: {} is a factor, so it cannot be smoothed. Write {} without s().",
          frame.source(),
          variable,
          variable);
    }
    Node basis = call.arguments().get("bs");
    if (call.arguments().get("k") instanceof Node.Name
        || (basis != null && !basis.text().equals("\"cr\""))) {
      throw new InputException(
          "{} is not supported: a smooth is a cubic regression spline (bs=\"cr\") of one"
              + " covariate, such as s({}, k=6).",
          call.text(),
          variable);
    }
    int k = call.whole("k", Spline.DEFAULT_KNOTS, Spline.FEWEST_KNOTS, Spline.MOST_KNOTS);
    requireRoom(call.text(), k - 1);
    double[] x = numbers(call.x());
    Spline spline =
        Spline.unpack(
            memory.numbers(call.text(), () -> learnSpline(call, RowArithmetic.select(x, used), k)),
            k);
    Smooth smooth =
        new Smooth(label(call), variable, names.size(), spline.knots(), spline.penaltyScale());
    smooths.add(smooth);
    warnIfOutside(smooth, x);
    List<double[]> functions = Arrays.asList(spline.evaluate(x));
    Block block = numbered(smooth.label(), functions.subList(1, k - 1));
    block.names().add(0, smooth.label() + ".linear");
    return new Block(block.names(), functions);
  }

  private double[] learnSpline(Node.Call call, double[] sample, int k) {
    double[] distinct = Column.distinct(sample);
    if (distinct.length < k) {
      String x = call.x().text();
      throw tooFew(
          call,
          distinct.length,
          k,
          distinct.length < Spline.FEWEST_KNOTS
              ? "Write " + x + " without s()."
              : "Write s(" + x + ", k=" + distinct.length + "), or " + x + " without s().");
    }
    return Spline.learn(sample, distinct, k).pack();
  }

  private void warnIfOutside(Smooth smooth, double[] x) {
    double low = smooth.knots().get(0);
    double high = smooth.knots().get(smooth.knots().size() - 1);
    int outside = 0;
    for (int row = 0; row < x.length; row++) {
      outside += used[row] && (x[row] < low || x[row] > high) ? 1 : 0;
    }
    if (outside > 0) {
      warnings.add(
          Words.format(
              "{} is outside the fitted range of {}, {} to {}, in {}. The curve is extrapolated"
                  + " as a straight line.",
              smooth.variable(),
              smooth.label(),
              Numbers.rounded(low, 4),
              Numbers.rounded(high, 4),
              Words.count(outside, "row")));
    }
  }

  private static Block numbered(String label, List<double[]> columns) {
    List<String> names = new ArrayList<>();
    for (int j = 1; j <= columns.size(); j++) {
      names.add(label + "." + j);
    }
    return new Block(names, columns);
  }

  private Block multiply(Block left, Block right) {
    requireRoom("an interaction", left.names().size() * right.names().size());
    Block product = new Block(new ArrayList<>(), new ArrayList<>());
    for (int b = 0; b < right.names().size(); b++) {
      for (int a = 0; a < left.names().size(); a++) {
        double[] column = left.columns().get(a).clone();
        double[] other = right.columns().get(b);
        for (int row = 0; row < column.length; row++) {
          column[row] *= other[row];
        }
        product.names().add(left.names().get(a) + ":" + right.names().get(b));
        product.columns().add(column);
      }
    }
    return product;
  }

  private double[] numbers(Node piece) {
    return requireFinite(piece.text(), evaluator.numbers(piece));
  }

  private double[] requireFinite(String label, double[] values) {
    for (int row = 0; row < values.length; row++) {
      if (used[row] && !Double.isFinite(values[row])) {
        throw new InputException(
            "{}: {} is {} there. Correct the value, or use a transformation that allows it.",
            frame.describeRow(row),
            label,
            Double.isNaN(values[row]) ? "undefined" : "infinite");
      }
    }
    return Evaluator.finite(values);
  }

  private void requireRoom(String label, int more) {
    if (more > WIDEST_TERM && !memory.isClosed()) {
      throw new InputException(
          "{}: {} would take {} coefficients, and the limit for one term is {}. If it names sites"
              + " or plots, leave it out of the formula; a composition test takes it as --blocks."
              + " Otherwise merge its levels.",
          frame.source(),
          label,
          more,
          WIDEST_TERM);
    }
    long total = (long) names.size() + more;
    if (total > MOST_COLUMNS || total * frame.rows() > Limits.CELLS) {
      throw new InputException(
          "{}: with {}, the formula has {} columns of {} rows. The limits are {} columns and {}"
              + " cells: use fewer levels or terms.",
          frame.source(),
          label,
          total,
          frame.rows(),
          MOST_COLUMNS,
          Limits.CELLS);
    }
  }

  private InputException tooFew(Node.Call call, int distinct, int needed, String remedy) {
    return new InputException(
        "{}: {} has only {}, and {} needs {}. {}",
        frame.source(),
        call.x().text(),
        Words.count(distinct, "distinct value"),
        call.text(),
        needed,
        remedy);
  }
}
