package org.unseen.internal.multispecies;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.random.Rng;

/**
 * Sums over the 2^S joint states of interacting species (Rota et al. 2016). A state's weight is its
 * chance if the species were independent, times G = exp(the sum of the interactions of the pairs
 * present). A workspace for one thread.
 */
public interface JointStates {
  /**
   * The log of the mean of G over independent species, summed over sites.
   *
   * @param logOdds of each species at each site, were they independent; infinite if certain
   * @param bySite takes each site's term, unless null
   * @param marginals takes each species' chance of presence at each site, unless null
   * @param tally with marginals, the weight with which these sites join the pairs' tallies
   */
  double sum(
      double[][] logOdds,
      int sites,
      double @Nullable [] bySite,
      double @Nullable [][] marginals,
      double tally);

  /** Draws each site's joint state, as 0 or 1 by species and site. */
  void draw(double[][] logOdds, int sites, Rng rng, double[][] states);
}
