package org.unseen;

/**
 * How well a model is expected to predict data that it has not seen, by WAIC or by leaving out one
 * unit at a time.
 *
 * @param elpd the expected log predictive density, summed over units; higher is better
 * @param se its standard error
 * @param effectiveParameters how far it falls below the log predictive density of the fitted data
 */
public record PredictiveScore(double elpd, double se, double effectiveParameters) {
  /** The score as an information criterion, -2 elpd; lower is better. */
  public double criterion() {
    return -2 * elpd;
  }
}
