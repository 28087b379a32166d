package org.unseen.internal.model;

import java.util.List;
import org.unseen.Estimate;

/**
 * What is known around a maximum that is level in some directions, along a ridge or toward a
 * boundary. It tells which functions of the parameters have estimates all the same. Everything is
 * in terms of the parameters as reported, and is finite.
 *
 * @param covariance of the parameters with the level directions held still, row-major
 * @param drift the sum of the outer products of a unit step in each level direction, row-major
 * @param ties distant points of the same likelihood
 * @param edge where the way back from the boundary leaves the 95% likelihood region; the maximum
 *     itself if it never does
 */
public record Plateau(double[] covariance, double[] drift, List<double[]> ties, double[] edge) {
  /** The standard errors by which a unit step may move a quantity that has an estimate. */
  private static final double TOLERABLE_DRIFT = 0.1;

  /** A probability or a mean this near the end of its range was on its way there. */
  private static final double NEAR_LIMIT = 0.02;

  /** One this near is reported as that end. */
  private static final double AT_LIMIT = 1e-3;

  /** Whether a quantity moves with the level directions, given its share of the two matrices. */
  public static boolean moves(double drift, double variance) {
    return !(drift <= TOLERABLE_DRIFT * TOLERABLE_DRIFT * variance);
  }

  /**
   * The estimate of a quantity that moves on its link's scale: it has one only if it lies near the
   * same end of its range at the maximum and at every tie. The far end of its interval is NaN.
   *
   * @param linear its value on that scale at the maximum, and then at each tie
   */
  public static Estimate limit(Scale scale, double[] linear) {
    boolean zero = scale != Scale.IDENTITY;
    boolean one = zero && scale != Scale.LOG;
    for (double value : linear) {
      zero &= scale.natural(value) < NEAR_LIMIT;
      one &= scale.natural(value) > 1 - NEAR_LIMIT;
    }
    double none = Double.NaN;
    double value = zero || one ? scale.natural(linear[0]) : none;
    double end = Math.rint(value);
    return new Estimate(
        Math.abs(value - end) < AT_LIMIT ? end : value, none, zero ? 0 : none, one ? 1 : none);
  }
}
