package org.unseen.internal.composition;

import org.unseen.internal.composition.glm.PresenceLikelihood;
import org.unseen.internal.random.Rng;

/** An absence, or else a positive amount. One residual decides both. */
final class HurdleMargin extends Margin {
  private static final int PRESENCE = 0;
  private static final int AMOUNT = 1;

  private final LogErrors errors;
  private final double[] absence;

  HurdleMargin(SpeciesFit fit, PresenceLikelihood link, LogErrors errors) {
    super(fit);
    this.errors = errors;
    absence = new double[fit.sites()];
    for (int site = 0; site < absence.length; site++) {
      absence[site] = link.absence(fit.predictor(PRESENCE, site));
      upTo[site] = absence[site];
      if (fit.response(PRESENCE, site) > 0) {
        double error = fit.response(AMOUNT, site) - fit.predictor(AMOUNT, site);
        upTo[site] += (1 - absence[site]) * errors.cdf(error, fit.dispersion());
        below[site] = upTo[site];
      }
    }
  }

  @Override
  void transfer(int from, int to, Rng rng, double[][] responses) {
    double excess = residual(from, rng) - absence[to];
    responses[PRESENCE][to] = excess > 0 ? 1 : 0;
    responses[AMOUNT][to] =
        excess > 0
            ? fit.predictor(AMOUNT, to)
                + errors.quantile(inside(excess / (1 - absence[to])), fit.dispersion())
            : Double.NaN;
  }

  @Override
  double mean(int site) {
    return (1 - absence[site]) * amount(site);
  }

  @Override
  double variance(int site) {
    return mean(site) * amount(site) * (errors.squaredVariation(fit.dispersion()) + absence[site]);
  }

  private double amount(int site) {
    return errors.mean(fit.predictor(AMOUNT, site), fit.dispersion());
  }
}
