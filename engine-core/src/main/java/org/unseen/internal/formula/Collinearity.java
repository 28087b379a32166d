package org.unseen.internal.formula;

import java.util.ArrayList;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.math.GramSchmidt;
import org.unseen.internal.text.Words;

/**
 * Finds a column that is a combination of earlier ones. Columns are centred and scaled first, so
 * that neither units nor origins matter.
 */
final class Collinearity {
  private static final double LEAST_RESIDUAL = 1e-7;
  private static final double LEAST_SPREAD = 1e-13;
  private static final double LEAST_NAMED_WEIGHT = 1e-5;

  private Collinearity() {}

  /** Refuses a design whose unpenalised columns are not independent over the rows in use. */
  static void check(Design design, boolean[] used, String source) {
    GramSchmidt basis = new GramSchmidt();
    List<double[]> triangle = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int j = design.hasIntercept() ? 1 : 0; j < design.columns(); j++) {
      if (design.penalised(j)) {
        continue;
      }
      String name = design.names().get(j);
      double[] column = RowArithmetic.select(design.column(j), used);
      if (!standardise(column, design.hasIntercept())) {
        throw new InputException(
            "{}: {} is the same in every row in use, so it is collinear with the intercept and"
                + " has no effect to estimate. Leave it out of the formula.",
            source,
            name);
      }
      double[] weights = basis.reduce(column, 1);
      double residual = weights[basis.size()];
      if (residual < LEAST_RESIDUAL) {
        String remedy =
            column.length <= j
                ? "There are only "
                    + Words.count(column.length, "row")
                    + " in use: use fewer terms."
                : "Leave one of them out of the formula.";
        throw new InputException(
            "{}: {} is collinear with {}, so their effects cannot be told apart. {}",
            source,
            name,
            Words.list(partners(weights, triangle, names)),
            remedy);
      }
      basis.add(column, residual);
      triangle.add(weights);
      names.add(name);
    }
  }

  /** Gives a column a mean square of 1, unless there is nothing left of it to scale. */
  private static boolean standardise(double[] column, boolean centre) {
    double largest = Double.MIN_NORMAL;
    double low = column[0];
    double high = column[0];
    for (double value : column) {
      largest = Math.max(largest, Math.abs(value));
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    RowArithmetic.divide(column, largest);
    if (centre) {
      if (high - low <= LEAST_SPREAD * largest) {
        return false;
      }
      RowArithmetic.centre(column);
    }
    double spread = Math.sqrt(GramSchmidt.meanProduct(column, column));
    RowArithmetic.divide(column, spread);
    return spread > 0;
  }

  /** The earlier columns that make up a dependent one, by back-substitution. */
  private static List<String> partners(
      double[] weights, List<double[]> triangle, List<String> names) {
    List<String> partners = new ArrayList<>();
    for (int j = triangle.size() - 1; j >= 0; j--) {
      double coefficient = weights[j] / triangle.get(j)[j];
      for (int i = 0; i < j; i++) {
        weights[i] -= coefficient * triangle.get(j)[i];
      }
      if (Math.abs(coefficient) > LEAST_NAMED_WEIGHT) {
        partners.add(0, names.get(j));
      }
    }
    return partners;
  }
}
