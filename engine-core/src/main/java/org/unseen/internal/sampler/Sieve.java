package org.unseen.internal.sampler;

import static org.unseen.internal.sampler.Points.COUNT;

import org.unseen.internal.math.Portable;

/**
 * Thins a proposal's draws toward the posterior before any likelihood is computed. A polynomial
 * predicts log w, the log of the posterior's density over the proposal's, and a draw passes with a
 * chance in proportion to the predicted w, held between a floor and a ceiling. The draws that pass
 * have a known density, so the chain stays exact however poor the prediction is. Immutable.
 *
 * @param standard the posterior's mean and covariance, on whose scale the polynomial works
 * @param polynomial its terms
 * @param coefficients theirs, then that of the proposal's log density
 * @param logCeiling the log of the predicted w that always passes
 * @param logShare the log of the share of draws that pass
 */
record Sieve(
    Ellipsoid standard,
    Polynomial polynomial,
    double[] coefficients,
    double logCeiling,
    double logShare) {
  /** A wrong prediction can raise a point's w about fourfold at most. */
  private static final double LOG_FLOOR = Portable.log(0.25);

  /**
   * The predicted log w, floored, given the proposal's log density. Beyond the bulk of the
   * posterior the polynomial is guesswork, so there the floor is w = 1, and the proposal keeps its
   * tails.
   */
  void predict(Points points, double[] logDensity, double[] out, Scratch scratch) {
    standard.toStandard(scratch.vectors(), points, scratch.points());
    scratch.vectors().affine(coefficients[polynomial.terms()], logDensity, 0, out, COUNT);
    polynomial.addTo(coefficients, scratch.points(), out, scratch);
    double[] squares = scratch.first();
    scratch.points().squaredLengths(scratch.vectors(), 0, squares);
    double bulk = points.dimension() + 4 * Math.sqrt(2.0 * points.dimension());
    for (int i = 0; i < COUNT; i++) {
      out[i] = Math.max(out[i], squares[i] < bulk ? LOG_FLOOR : 0);
    }
  }

  /**
   * Turns the proposal's log density into that of the draws that pass.
   *
   * @param logChances filled with the log of each point's chance of passing
   */
  void apply(Points points, double[] logDensity, double[] logChances, Scratch scratch) {
    predict(points, logDensity, logChances, scratch);
    for (int i = 0; i < COUNT; i++) {
      logChances[i] = Math.min(0, logChances[i] - logCeiling);
      logDensity[i] += logChances[i] - logShare;
    }
  }
}
