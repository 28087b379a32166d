package org.unseen.internal.family.richness;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.random.Rng;

/**
 * The Gibbs sampler, which draws Z at every site where a species that exists was not seen. A sweep
 * needs only each species' count of them, so all species share one row of states.
 */
final class RichnessGibbs extends SpeciesChain {
  private final double[] noneSeen;
  private final double[] states;

  RichnessGibbs(RichnessSpec spec, Kernels kernels, Rng rng) {
    super(spec, kernels, rng);
    noneSeen = new double[spec.data().sites().size()];
    states = new double[noneSeen.length];
  }

  @Override
  void relax(int species, Tally tally) {}

  @Override
  int drawOccupied(int sites, double chance) {
    return kernels.latent().draw(rng.nextLong(), chance, noneSeen, states, 0, sites);
  }
}
