package org.unseen.internal.family.richness;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.sampler.ChainReport;

/**
 * The collapsed method for visits so unequal that psi and p cannot be summed out. They stay as
 * parameters, and move with Z summed out along the ridge on which a rare species' data leave them.
 * Occupied sites are then counted by binomial draws, so a sweep's cost does not grow with the
 * sites.
 */
final class RidgeChain extends SpeciesChain {
  /** Successive sweeps are much alike, and users expect this method to need no thinning. */
  private static final int SWEEPS = 10;

  RidgeChain(RichnessSpec spec, Kernels kernels, Rng rng) {
    super(spec, kernels, rng);
  }

  @Override
  public void sweep(boolean tuning) {
    for (int i = 0; i < SWEEPS; i++) {
      super.sweep(tuning);
    }
  }

  @Override
  void relax(int species, Tally tally) {
    // Only repeated detections at a site tell psi from p, so they set the width of the ridge.
    double jump = 2 * rng.normal() / Math.sqrt(1.0 + tally.detections() - tally.seenAt());
    double occupancy = psi.logOdds[species];
    double detection = p.logOdds[species];
    double gain =
        logDensity(tally, occupancy + jump, detection - jump)
            - logDensity(tally, occupancy, detection);
    if (gain > -rng.exponential()) {
      psi.set(species, occupancy + jump);
      p.set(species, detection - jump);
    }
  }

  private double logDensity(Tally tally, double occupancy, double detection) {
    return logBetaKernel(occupancy, psi.alpha() + tally.seenAt(), psi.beta())
        + logBetaKernel(
            detection,
            p.alpha() + tally.detections(),
            p.beta() + (tally.seenVisits() - tally.detections()))
        + MissChances.logEverywhere(
            Portable.logistic(occupancy), Portable.logistic(detection), tally.blank());
  }

  /** The log density of a beta variate's log-odds, less a constant. */
  private static double logBetaKernel(double logOdds, double a, double b) {
    return (logOdds > 0 ? -b : a) * logOdds - (a + b) * Portable.softplus(-Math.abs(logOdds));
  }

  @Override
  int drawOccupied(int sites, double chance) {
    return Variates.binomial(rng, sites, chance);
  }

  @Override
  public ChainReport report() {
    return ChainReport.of("metropolis");
  }
}
