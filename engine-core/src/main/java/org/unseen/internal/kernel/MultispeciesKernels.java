package org.unseen.internal.kernel;

import org.unseen.Link;

/**
 * The passes over sites that make up one species' occupancy likelihood. F is the inverse link. An
 * outcome is a signed count: that many successes if positive, that many failures if negative, and
 * nothing observed if 0. The passes that multiply chances take whole multiples of {@link
 * LaneSums#LANES}, and outcomes of 1, -1 or 0.
 */
public interface MultispeciesKernels {
  /** A site's likelihood below this may have lost digits to underflow. */
  double FLOOR = 1e-280;

  /** Log odds whose exponential is still a normal number, with either sign. */
  double CERTAIN = 700;

  /**
   * The logit link's visit: its chance is what {@code hits} is multiplied by over what {@code
   * totals} is. That needs no division.
   */
  void timesOdds(double[] odds, double[] outcomes, double[] hits, double[] totals, int n);

  /**
   * Sums presence out after {@link #timesOdds}, leaving each site's likelihood in {@code hits}.
   *
   * @return whether all results are at least {@link #FLOOR}
   */
  boolean sumOutOdds(double[] odds, double[] blank, double[] hits, double[] totals, int n);

  /**
   * For the probit link, lesser = F(-|linear|), from which the chances of both outcomes follow
   * without cancellation. The three arrays must differ, and the scratch array is spoilt.
   */
  void lesserChances(double[] linear, double[] lesser, double[] scratch, int n);

  /** Multiplies each product by the chance of its outcome. */
  void timesChances(double[] linear, double[] lesser, double[] outcomes, double[] products, int n);

  /**
   * Sums presence out: each product becomes F(linear) product + F(-linear) blank.
   *
   * @return whether all results are at least {@link #FLOOR}
   */
  boolean sumOutPresence(
      double[] linear, double[] lesser, double[] blank, double[] products, int n);

  /**
   * Each outcome's log-likelihood, and its derivative in the linear predictor, which is spoilt.
   * Both are accurate far into the tails.
   */
  void outcomeTerms(
      Link link, double[] linear, double[] outcomes, double[] logs, double[] scores, int n);

  /**
   * Replaces log odds, which may be infinite, by the chance of success, and gives that of failure.
   * Beyond {@link #CERTAIN} the lesser is 0. The length is a whole multiple of {@link
   * LaneSums#LANES}.
   */
  void bothChances(double[] logOdds, double[] failures, int n);

  /**
   * A matrix product: out[r][i] is the sum, in order, of left[r][c] right[c][i] for c below inner,
   * and i below n. It runs fastest when inner is a multiple of 8, or else the rows come in fours,
   * and n is a multiple of 16.
   */
  void matrixProduct(double[][] left, double[][] right, double[][] out, int inner, int n);

  /**
   * Replaces each value by its square root, and gives the reciprocals of those roots. This pass and
   * those below have a species in each lane, and take whole multiples of {@link LaneSums#LANES}.
   */
  void takeRoots(double[] values, double[] reciprocals, int n);

  /**
   * Under the logit link, the chance that a site shows nothing on so many visits, which must be at
   * least 1. It is NaN or 0 on overflow.
   */
  void blankChances(
      double[] occupancyOdds, double[] detectionOdds, int visits, double[] out, int n);

  /** out += weight (x + b y + c)^2. */
  void addSquare(double weight, double[] x, double b, double[] y, double c, double[] out, int n);
}
