package org.unseen.internal.composition;

import org.unseen.internal.random.Rng;

/** Lognormal or gamma amounts. Sites differ by a factor alone, so a residual moves as a ratio. */
final class PositiveMargin extends Margin {
  private final LogErrors errors;

  PositiveMargin(SpeciesFit fit, LogErrors errors) {
    super(fit);
    this.errors = errors;
    for (int site = 0; site < fit.sites(); site++) {
      upTo[site] = errors.cdf(error(site), fit.dispersion());
      below[site] = upTo[site];
    }
  }

  private double error(int site) {
    return fit.response(0, site) - fit.predictor(0, site);
  }

  @Override
  void transfer(int from, int to, Rng rng, double[][] responses) {
    responses[0][to] = fit.predictor(0, to) + error(from);
  }

  @Override
  double mean(int site) {
    return errors.mean(fit.predictor(0, site), fit.dispersion());
  }

  @Override
  double variance(int site) {
    return mean(site) * mean(site) * errors.squaredVariation(fit.dispersion());
  }
}
