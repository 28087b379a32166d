package org.unseen.internal.composition.distribution;

import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;

/** The gamma distribution of rate 1, on the log scale, where a small shape does not underflow. */
public final class Gamma {
  /** Below this log x, the first term of the distribution function's series is all of it. */
  private static final double TINY = -40;

  private Gamma() {}

  /** The chance that the variate is below exp(logX). */
  public static double cdf(double logX, double shape) {
    return logX < TINY
        ? Portable.exp(shape * logX - Special.logGamma(shape + 1))
        : Special.gammaP(shape, Portable.exp(logX));
  }

  /** The log density of the variate's log. */
  private static double logDensityOfLog(double logX, double shape) {
    return shape * logX - Portable.exp(logX) - Special.logGamma(shape);
  }

  /** The log of the quantile, for a probability strictly between 0 and 1. */
  public static double logQuantile(double probability, double shape) {
    return Roots.increasing(
        logX -> cdf(logX, shape) - probability,
        logX -> Portable.exp(logDensityOfLog(logX, shape)),
        roughLogQuantile(probability, shape));
  }

  /** The cube of Wilson and Hilferty (1931), or the lower tail's power law where that is higher. */
  static double roughLogQuantile(double probability, double shape) {
    double root =
        1 - 1 / (9 * shape) + Special.normalQuantile(probability) / (3 * Math.sqrt(shape));
    double tail = (Portable.log(probability) + Special.logGamma(shape + 1)) / shape;
    return root > 0 ? Math.max(tail, Portable.log(shape * root * root * root)) : tail;
  }
}
