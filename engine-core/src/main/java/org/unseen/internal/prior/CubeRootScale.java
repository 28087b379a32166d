package org.unseen.internal.prior;

import org.unseen.internal.math.Portable;

/**
 * An unconstrained coordinate for a positive parameter: three times its cube root, bending into a
 * logarithm near 0. A cube root makes a gamma-like posterior nearly normal (Wilson and Hilferty
 * 1931), where a logarithm leaves a long left tail that independent proposals fit badly.
 */
public final class CubeRootScale {
  private CubeRootScale() {}

  /** The parameter's cube root. */
  public static double root(double coordinate) {
    return Portable.softplus(2 * coordinate) / 6;
  }

  /** The derivative of the parameter in its coordinate, given the {@link #root}. */
  public static double slope(double coordinate, double root) {
    return root * root * Portable.logistic(2 * coordinate);
  }

  /** The derivative of the log of that slope. */
  public static double bend(double coordinate, double root) {
    double share = Portable.logistic(2 * coordinate);
    return 2 * share / (3 * root) + 2 * (1 - share);
  }

  /** Where to start a search: near a value of 1, unless the prior lies well above that. */
  public static double start(Prior prior) {
    double least =
        prior.shape() == Prior.Shape.GAMMA
            ? (prior.first() - 2 * Math.sqrt(prior.first())) / prior.second()
            : 0;
    return 3 * StrictMath.cbrt(Math.max(1, least));
  }
}
