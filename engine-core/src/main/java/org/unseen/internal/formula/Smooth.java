package org.unseen.internal.formula;

import java.util.List;

/**
 * A smooth term's place in a design: one standardised straight line, which is not penalised, and
 * then curves whose penalty is the sum of their squared coefficients. All are centred over the rows
 * in use. The curves' squares add up to 1 in the average row, so the standard deviation of their
 * coefficients is the typical departure from the line, whatever the covariate's units.
 *
 * @param label "s(elev)"
 * @param variable the text of the argument: "elev", or "log(elev)"
 * @param linearColumn the column of the straight line
 * @param penaltyScale the integrated squared second derivative, in the argument's units, for each
 *     unit of the sum of squared coefficients
 */
public record Smooth(
    String label, String variable, int linearColumn, List<Double> knots, double penaltyScale) {
  /** The first penalised column. */
  public int from() {
    return linearColumn + 1;
  }

  /** One past the last penalised column. */
  public int to() {
    return linearColumn + knots.size() - 1;
  }
}
