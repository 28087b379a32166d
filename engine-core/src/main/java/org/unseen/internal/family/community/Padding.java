package org.unseen.internal.family.community;

import org.unseen.internal.augment.Bound;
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
}
