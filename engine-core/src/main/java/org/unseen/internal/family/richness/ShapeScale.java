package org.unseen.internal.family.richness;

import org.unseen.internal.math.Portable;
import org.unseen.internal.prior.Prior;

/**
 * The unconstrained coordinate of a shape: three times its cube root, bending into a logarithm near
 * 0. A shape's posterior is much like a gamma distribution, which a cube root makes nearly normal
 * (Wilson and Hilferty 1931) and a logarithm leaves skewed, so independent proposals fit better.
 */
final class ShapeScale {
  private ShapeScale() {}

  /** The shape's cube root. */
  static double root(double coordinate) {
    return Portable.softplus(2 * coordinate) / 6;
  }

  /** The derivative of the shape in its coordinate, given the {@link #root}. */
  static double slope(double coordinate, double root) {
    return root * root * Portable.logistic(2 * coordinate);
  }

  /** The derivative of the log of that slope. */
  static double bend(double coordinate, double root) {
    double share = Portable.logistic(2 * coordinate);
    return 2 * share / (3 * root) + 2 * (1 - share);
  }

  /** Where to start a search: near a shape of 1, unless the prior lies well above that. */
  static double start(Prior prior) {
    double least =
        prior.shape() == Prior.Shape.GAMMA
            ? (prior.first() - 2 * Math.sqrt(prior.first())) / prior.second()
            : 0;
    return 3 * StrictMath.cbrt(Math.max(1, least));
  }
}
