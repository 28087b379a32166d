package org.unseen.internal.family.richness;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LatentKernels.Effort;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.sampler.SweepChain;

/**
 * A chain that keeps every species' psi and p. Its subclasses differ in how they draw the sites
 * that a species occupies unseen.
 */
abstract class SpeciesChain implements SweepChain {
  final Kernels kernels;
  final Rng rng;
  final BetaLayer psi;
  final BetaLayer p;

  private final RichnessSpec spec;
  private final double[] exists;
  private double inclusion;
  private int total;

  SpeciesChain(RichnessSpec spec, Kernels kernels, Rng rng) {
    this.spec = spec;
    this.kernels = kernels;
    this.rng = rng;
    int size = spec.bound().size();
    psi =
        new BetaLayer(
            spec.shapes().get(RichnessSpec.ALPHA_PSI),
            spec.shapes().get(RichnessSpec.BETA_PSI),
            size,
            kernels,
            rng);
    p =
        new BetaLayer(
            spec.shapes().get(RichnessSpec.ALPHA_P),
            spec.shapes().get(RichnessSpec.BETA_P),
            size,
            kernels,
            rng);
    exists = new double[size];
    inclusion = Math.min(0.99, spec.data().seen() * (1 + rng.uniform()) / size);
  }

  /** A chance to move a species' psi and p while its presences are summed out. */
  abstract void relax(int species, Tally tally);

  /** Draws how many of so many sites are occupied, each with this chance. */
  abstract int drawOccupied(int sites, double chance);

  @Override
  public void sweep(boolean tuning) {
    drawMembers();
    int seen = spec.data().seen();
    // A species that does not exist occupies no site, so it takes no part here.
    for (int k = 0; k < total; k++) {
      drawPresences(k, spec.data().tally(Math.min(k, seen)));
    }
    psi.update(rng, total, tuning);
    p.update(rng, total, tuning);
    Prior prior = spec.inclusion();
    inclusion = Variates.beta(rng, prior.first() + total, prior.second() + (exists.length - total));
  }

  /** Draws W. The padded species are alike, so those that exist can move up behind the seen. */
  private void drawMembers() {
    int seen = spec.data().seen();
    Effort effort = spec.data().unseen().blank();
    total =
        seen
            + kernels
                .latent()
                .drawMembership(
                    rng.nextLong(),
                    inclusion,
                    psi.values,
                    p.values,
                    effort,
                    exists,
                    seen,
                    exists.length);
    int next = seen;
    for (int k = seen; next < total; k++) {
      if (exists[k] == 1) {
        psi.move(k, next);
        p.move(k, next++);
      }
    }
  }

  private void drawPresences(int k, Tally tally) {
    relax(k, tally);
    int occupied = tally.seenAt();
    int visits = tally.seenVisits();
    Effort blank = tally.blank();
    for (int group = 0; group < tally.groups(); group++) {
      double chance = MissChances.occupiedAnyway(psi.values[k], p.values[k], blank.visits()[group]);
      int hidden = drawOccupied(blank.sites()[group], chance);
      occupied += hidden;
      visits += hidden * blank.visits()[group];
    }
    psi.observe(k, occupied, tally.sites());
    p.observe(k, tally.detections(), visits);
  }

  @Override
  public void record(double[] row) {
    row[RichnessSpec.TOTAL] = total;
    row[RichnessSpec.INCLUSION] = inclusion;
    row[RichnessSpec.FIRST_SHAPE + RichnessSpec.ALPHA_PSI] = psi.alpha();
    row[RichnessSpec.FIRST_SHAPE + RichnessSpec.BETA_PSI] = psi.beta();
    row[RichnessSpec.FIRST_SHAPE + RichnessSpec.ALPHA_P] = p.alpha();
    row[RichnessSpec.FIRST_SHAPE + RichnessSpec.BETA_P] = p.beta();
    System.arraycopy(psi.values, 0, row, RichnessSpec.FIRST_PSI, spec.data().seen());
    System.arraycopy(p.values, 0, row, spec.firstP(), spec.data().seen());
  }
}
