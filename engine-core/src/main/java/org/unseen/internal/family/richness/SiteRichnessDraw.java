package org.unseen.internal.family.richness;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/** Draws the number of species at each site, those never seen anywhere included. */
final class SiteRichnessDraw implements SiteStates {
  private static final int MOST_TRIES = 100_000;

  private final RichnessSpec spec;
  private final RichnessData data;
  private final Kernels kernels;
  private final double[] chances;
  private final double[] seen;
  private final double[] present;

  SiteRichnessDraw(RichnessSpec spec, Kernels kernels) {
    this.spec = spec;
    this.kernels = kernels;
    data = spec.data();
    chances = new double[data.sites().size()];
    seen = new double[chances.length];
    present = new double[chances.length];
  }

  @Override
  public List<State> states() {
    return List.of(State.RICHNESS);
  }

  @Override
  public void draw(double[] parameters, Rng rng, double[][] states) {
    Arrays.fill(states[0], 0);
    for (int k = 0; k < data.seen(); k++) {
      addSpecies(
          k, parameters[RichnessSpec.FIRST_PSI + k], parameters[spec.firstP() + k], rng, states[0]);
    }
    for (int k = data.seen(); k < parameters[RichnessSpec.TOTAL]; k++) {
      addUnseenSpecies(parameters, rng, states[0]);
    }
  }

  /**
   * Draws psi and p given that the species was never seen, by rejection from their prior. Should
   * priors force a species that is all but impossible to miss, the tries are resampled by weight.
   */
  private void addUnseenSpecies(double[] parameters, Rng rng, double[] richness) {
    double chosenPsi = 0;
    double chosenP = 0;
    double logTotal = Double.NEGATIVE_INFINITY;
    boolean accepted = false;
    for (int tries = 0; !accepted && tries < MOST_TRIES; tries++) {
      double psi = drawRate(rng, parameters, RichnessSpec.ALPHA_PSI, RichnessSpec.BETA_PSI);
      double p = drawRate(rng, parameters, RichnessSpec.ALPHA_P, RichnessSpec.BETA_P);
      double logMissed = MissChances.logEverywhere(psi, p, data.unseen().blank());
      logTotal = Portable.logSumExp(logTotal, logMissed);
      accepted = logMissed > -rng.exponential();
      if (accepted || logMissed - logTotal > -rng.exponential()) {
        chosenPsi = psi;
        chosenP = p;
      }
    }
    addSpecies(data.seen(), chosenPsi, chosenP, rng, richness);
  }

  private static double drawRate(Rng rng, double[] parameters, int alpha, int beta) {
    return Variates.beta(
        rng,
        parameters[RichnessSpec.FIRST_SHAPE + alpha],
        parameters[RichnessSpec.FIRST_SHAPE + beta]);
  }

  private void addSpecies(int k, double psi, double p, Rng rng, double[] richness) {
    int visits = 0;
    double chance = psi;
    for (int site = 0; site < chances.length; site++) {
      if (data.visits(k, site) != visits) {
        visits = data.visits(k, site);
        chance = MissChances.occupiedAnyway(psi, p, visits);
      }
      chances[site] = chance;
      seen[site] = Math.min(1, data.detections(k, site));
    }
    kernels.latent().draw(rng.nextLong(), chances, seen, present, 0, present.length);
    kernels.vectors().add(richness, present, richness, present.length);
  }
}
