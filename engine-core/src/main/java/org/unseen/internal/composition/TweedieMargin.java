package org.unseen.internal.composition;

import java.util.concurrent.atomic.AtomicLongArray;
import org.unseen.internal.composition.distribution.CompoundPoisson;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;

/** Tweedie amounts, with a power between 1 and 2. */
final class TweedieMargin extends Margin {
  private static final int MOST_REMEMBERED_SITES = 64;

  private final CompoundPoisson distribution;
  private final double[] means;
  private final double[] absence;

  /**
   * Quantiles are slow, and a positive amount always becomes the same one at a given site. So in a
   * small survey, where pairs of sites recur, their bits are kept once found.
   */
  private final AtomicLongArray known;

  TweedieMargin(SpeciesFit fit, CompoundPoisson distribution) {
    super(fit);
    this.distribution = distribution;
    means = new double[fit.sites()];
    absence = new double[fit.sites()];
    known =
        new AtomicLongArray(fit.sites() <= MOST_REMEMBERED_SITES ? fit.sites() * fit.sites() : 0);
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
    if (residual <= absence[to]) {
      responses[0][to] = 0;
    } else if (below[from] < upTo[from] || known.length() == 0) {
      responses[0][to] = quantile(residual, to);
    } else {
      int pair = from * means.length + to;
      if (known.get(pair) == 0) {
        known.set(pair, Double.doubleToLongBits(quantile(residual, to)));
      }
      responses[0][to] = Double.longBitsToDouble(known.get(pair));
    }
  }

  private double quantile(double probability, int site) {
    return distribution.quantile(probability, means[site], fit.dispersion());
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
