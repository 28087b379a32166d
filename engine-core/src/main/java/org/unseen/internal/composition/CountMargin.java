package org.unseen.internal.composition;

import org.unseen.internal.composition.distribution.CountDistribution;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;

/** Poisson or negative binomial counts. */
final class CountMargin extends Margin {
  private final CountDistribution[] distributions;

  CountMargin(SpeciesFit fit) {
    super(fit);
    distributions = new CountDistribution[fit.sites()];
    for (int site = 0; site < fit.sites(); site++) {
      distributions[site] = new CountDistribution(mean(site), fit.dispersion());
      below[site] = distributions[site].cdf(fit.response(0, site) - 1);
      upTo[site] = distributions[site].cdf(fit.response(0, site));
    }
  }

  @Override
  void transfer(int from, int to, Rng rng, double[][] responses) {
    responses[0][to] = distributions[to].quantile(residual(from, rng));
  }

  @Override
  double mean(int site) {
    return Portable.exp(fit.predictor(0, site));
  }

  @Override
  double variance(int site) {
    return mean(site) * (1 + fit.dispersion() * mean(site));
  }
}
