package org.unseen.internal.simulation;

import org.unseen.Estimate;

/**
 * What an analysis found about one quantity. It is judged against the true value of the same name.
 *
 * @param estimate with a 95% interval; all NaN for a test
 * @param p a test's p-value; NaN for an estimate
 */
public record Finding(String name, Estimate estimate, double p) {
  private static final Estimate NONE = new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** An estimate. One that is not finite counts as a failure, and an end that is NaN is open. */
  public static Finding estimated(String name, Estimate estimate) {
    return new Finding(name, estimate, Double.NaN);
  }

  /** A test, whose share of rejections is its size or its power. */
  public static Finding tested(String name, double p) {
    return new Finding(name, NONE, p);
  }
}
