package org.unseen.internal.composition;

import org.unseen.internal.composition.glm.PresenceLikelihood;
import org.unseen.internal.random.Rng;

/** Presence or absence. */
final class PresenceMargin extends Margin {
  private final double[] absence;

  PresenceMargin(SpeciesFit fit, PresenceLikelihood link) {
    super(fit);
    absence = new double[fit.sites()];
    for (int site = 0; site < absence.length; site++) {
      absence[site] = link.absence(fit.predictor(0, site));
      boolean present = fit.response(0, site) > 0;
      below[site] = present ? absence[site] : 0;
      upTo[site] = present ? 1 : absence[site];
    }
  }

  @Override
  void transfer(int from, int to, Rng rng, double[][] responses) {
    responses[0][to] = residual(from, rng) > absence[to] ? 1 : 0;
  }

  @Override
  double mean(int site) {
    return 1 - absence[site];
  }

  @Override
  double variance(int site) {
    return absence[site] * (1 - absence[site]);
  }
}
