package org.unseen.internal.regression;

import org.unseen.internal.formula.Design;
import org.unseen.internal.prior.Priors;

/**
 * Finds the terms that default priors hold near 0. Those priors are wide for each standardised
 * column, but nearly collinear columns, such as a year and its square, need huge coefficients of
 * opposite sign to draw even a mild curve.
 */
public final class SqueezedTerms {
  /**
   * How many times tighter than an unrelated column's the prior may be on what a column adds to the
   * earlier ones. Two columns reach this at a correlation of 0.99.
   */
  private static final double LARGEST_SQUEEZE = 10;

  private SqueezedTerms() {}

  /** Tells the priors which of a part's terms they squeeze. */
  public static void mark(String part, Design design, Priors priors) {
    mark(part, "", design, priors, Whitening.triangle(design, Whitening.rowsInUse(design)));
  }

  static void mark(String part, String suffix, Design design, Priors priors, double[] triangle) {
    int size = design.columns();
    int first = design.hasIntercept() ? 1 : 0;
    double[] inverse = Whitening.inverse(triangle, size);
    double[] precisions = new double[size];
    for (int j = first; j < size; j++) {
      String name = part + "_" + design.names().get(j);
      if (!design.penalised(j) && !priors.isGiven(name + suffix, name, part)) {
        double variance = 0;
        for (int i = first; i <= j; i++) {
          variance += triangle[i * size + j] * triangle[i * size + j];
        }
        for (int k = j; k < size; k++) {
          precisions[k] += variance * inverse[j * size + k] * inverse[j * size + k];
        }
      }
      if (precisions[j] > LARGEST_SQUEEZE * LARGEST_SQUEEZE) {
        priors.markSqueezed(name);
      }
    }
  }
}
