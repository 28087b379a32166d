package org.unseen.internal.composition;

import java.util.function.IntFunction;
import org.unseen.InputException;
import org.unseen.ResponseFamily;
import org.unseen.internal.composition.distribution.CompoundPoisson;
import org.unseen.internal.composition.distribution.CountDistribution;
import org.unseen.internal.composition.glm.PresenceLikelihood;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.Rng;

/**
 * Simulates abundances through a Gaussian copula. Each species has exactly its family's
 * distribution, and the normal scores of any two at one site have the same correlation.
 */
public final class CorrelatedSpecies {
  /** From a linear predictor and a probability to an abundance. */
  private interface Quantile {
    double at(double predictor, double probability);
  }

  private static final double LARGEST_LOG_MEAN = 20;

  private final Quantile quantile;
  private final double correlation;

  /**
   * Species of one family.
   *
   * @param dispersion as a fit reports it; unused by poisson and binomial
   * @param power Tweedie's, between 1 and 2
   * @param hasOffset whether presence has the complementary log-log link
   */
  public CorrelatedSpecies(
      ResponseFamily family,
      double dispersion,
      double power,
      boolean hasOffset,
      double correlation) {
    this.correlation = correlation;
    PresenceLikelihood link = new PresenceLikelihood(hasOffset);
    CompoundPoisson tweedie = new CompoundPoisson(power, 0);
    quantile =
        switch (family) {
          case NEGBIN -> (eta, u) -> new CountDistribution(mean(eta), dispersion).quantile(u);
          case POISSON -> (eta, u) -> CountDistribution.poisson(mean(eta)).quantile(u);
          case BINOMIAL -> (eta, u) -> u > link.absence(eta) ? 1 : 0;
          case GAUSSIAN -> (eta, u) -> eta + LogErrors.NORMAL.quantile(u, dispersion);
          case LOGNORMAL -> positive(LogErrors.NORMAL, dispersion);
          case GAMMA -> positive(LogErrors.GAMMA, dispersion);
          case HURDLE_LOGNORMAL -> hurdle(link, positive(LogErrors.NORMAL, dispersion));
          case HURDLE_GAMMA -> hurdle(link, positive(LogErrors.GAMMA, dispersion));
          case TWEEDIE -> (eta, u) -> tweedie.quantile(u, mean(eta), dispersion);
        };
  }

  private static double mean(double predictor) {
    if (predictor > LARGEST_LOG_MEAN) {
      throw new InputException(
          "A true mean is above exp(20). The coefficients are on the log scale.");
    }
    return Portable.exp(predictor);
  }

  private static Quantile positive(LogErrors errors, double dispersion) {
    return (eta, u) -> mean(eta) * Portable.exp(errors.quantile(u, dispersion));
  }

  /** One linear predictor serves both parts. */
  private static Quantile hurdle(PresenceLikelihood link, Quantile amount) {
    return (eta, u) -> {
      double absence = link.absence(eta);
      return u <= absence ? 0 : amount.at(eta, Margin.inside((u - absence) / (1 - absence)));
    };
  }

  /** Abundances at species * sites + site, from each species' linear predictor at each site. */
  public double[] draw(double[][] predictors, Rng rng) {
    return draw(predictors, site -> rng);
  }

  /** The same, with a stream for each site. */
  double[] draw(double[][] predictors, IntFunction<Rng> streams) {
    int sites = predictors[0].length;
    double[] values = new double[predictors.length * sites];
    for (int site = 0; site < sites; site++) {
      Rng rng = streams.apply(site);
      double shared = Math.sqrt(correlation) * rng.normal();
      for (int species = 0; species < predictors.length; species++) {
        double score = shared + Math.sqrt(1 - correlation) * rng.normal();
        values[species * sites + site] =
            quantile.at(predictors[species][site], Margin.inside(Special.normalCdf(score)));
      }
    }
    return values;
  }
}
