package org.unseen.internal.family.community;

import org.unseen.internal.augment.Bound;
import org.unseen.internal.math.Special;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/**
 * The all-zero species that pad the list in a richness model.
 *
 * @param bound the list's length
 * @param inclusion the beta prior of the chance that a listed species exists
 */
record Padding(Bound bound, Prior inclusion) {
  /** Draws the chance of inclusion, given that so many species exist. */
  double drawInclusion(int existing, Rng rng) {
    return Variates.beta(
        rng, inclusion.first() + existing, inclusion.second() + bound.size() - existing);
  }

  /**
   * The log of the prior weight of so many unseen, over the number of orders in which they can come
   * before one more than those seen. It is constant under a uniform prior.
   */
  double logWeight(int unseen) {
    int empty = bound.padding() - unseen;
    return logRise(bound.seen() + unseen, inclusion.first()) + logRise(empty, inclusion.second());
  }

  private static double logRise(int count, double shape) {
    return shape == 1 ? 0 : Special.logGamma(count + shape) - Special.logGamma(count + 1);
  }

  boolean isUniform() {
    return inclusion.first() == 1 && inclusion.second() == 1;
  }
}
