package org.unseen.internal.family.richness;

import static org.unseen.internal.family.richness.RichnessSpec.ALPHA_P;
import static org.unseen.internal.family.richness.RichnessSpec.ALPHA_PSI;
import static org.unseen.internal.family.richness.RichnessSpec.BETA_P;
import static org.unseen.internal.family.richness.RichnessSpec.BETA_PSI;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.random.Rng;

/**
 * Draws inclusion and each seen species' psi and p, and writes a row. A workspace for one chain.
 */
final class SpeciesRates {
  /**
   * For each seen species, the sites that it occupies and the visits made to them. To be filled.
   */
  final double[] occupied;

  final double[] visits;

  private final RichnessSpec spec;
  private final BetaBatch betas;

  SpeciesRates(RichnessSpec spec, Kernels kernels) {
    this.spec = spec;
    int seen = spec.data().seen();
    betas = new BetaBatch(kernels, 2 * seen + 1);
    occupied = new double[seen];
    visits = new double[seen];
  }

  void write(double[] shapes, int unseen, Rng rng, double[] row) {
    int seen = occupied.length;
    int total = seen + unseen;
    for (int k = 0; k < seen; k++) {
      Tally tally = spec.data().tally(k);
      betas.set(
          k, shapes[ALPHA_PSI] + occupied[k], shapes[BETA_PSI] + (tally.sites() - occupied[k]));
      betas.set(
          seen + k,
          shapes[ALPHA_P] + tally.detections(),
          shapes[BETA_P] + (visits[k] - tally.detections()));
    }
    Prior inclusion = spec.inclusion();
    betas.set(
        2 * seen, inclusion.first() + total, inclusion.second() + (spec.bound().size() - total));
    double[] drawn = betas.draw(rng, 2 * seen + 1);
    row[RichnessSpec.TOTAL] = total;
    row[RichnessSpec.INCLUSION] = drawn[2 * seen];
    System.arraycopy(shapes, 0, row, RichnessSpec.FIRST_SHAPE, shapes.length);
    System.arraycopy(drawn, 0, row, RichnessSpec.FIRST_PSI, 2 * seen);
  }
}
