package org.unseen.internal.composition;

import org.unseen.internal.composition.distribution.CompoundPoisson;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;

/** Tweedie amounts, with a power between 1 and 2. */
final class TweedieMargin extends Margin {
  private final CompoundPoisson distribution;
  private final double[] means;
  private final double[] absence;

  TweedieMargin(SpeciesFit fit, CompoundPoisson distribution) {
    super(fit);
    this.distribution = distribution;
    means = new double[fit.sites()];
    absence = new double[fit.sites()];
    for (int site = 0; site < means.length; site++) {
      double y = fit.response(0, site);
      means[site] = Portable.exp(fit.predictor(0, site));
      absence[site] = distribution.cdf(0, means[site], fit.dispersion());
      upTo[site] = distribution.cdf(y, means[site], fit.dispersion());
      below[site] = y > 0 ? upTo[site] : 0;
    }
  }

  @Override
  void transfer(int from, int to, Rng rng, double[][] responses) {
    double residual = residual(from, rng);
    responses[0][to] =
        residual <= absence[to] ? 0 : distribution.quantile(residual, means[to], fit.dispersion());
  }

  @Override
  double mean(int site) {
    return means[site];
  }

  @Override
  double variance(int site) {
    return fit.dispersion() * Portable.pow(means[site], distribution.power());
  }
}
