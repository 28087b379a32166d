package org.unseen.internal.regression;

import org.unseen.internal.math.Cholesky;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.optimise.Newton;

/**
 * Mends Laplace's approximation for one part's Cauchy prior, whose peak says little of its mass
 * when it has many dimensions. Given its weight the prior is normal, so the likelihood alone is
 * taken as quadratic, and the weight is integrated out on a grid of its log.
 */
public final class WeightIntegral {
  /** With fewer slopes than this, the plain approximation is good. */
  private static final int LEAST_POOLED = 2;

  private static final double NEGLIGIBLE = 1e-4;
  private static final int MOST_STEPS = 100;

  private final RegressionPrior prior;
  private final double[] point;
  private final int at;
  private final int size;
  private final double shape;
  private final double meanWeight;
  private final double logDeterminant;

  /** The posterior's information, without this part's prior. */
  private final double[] others;

  private WeightIntegral(RegressionPrior prior, int at, Newton.Result mode) {
    this.prior = prior;
    this.at = at;
    point = mode.point();
    size = point.length;
    shape = prior.shape();
    meanWeight = prior.meanWeight(point, at);
    double[] factor = mode.information().clone();
    logDeterminant =
        Cholesky.factor(factor, size) ? Cholesky.logDeterminant(factor, size) : Double.NaN;
    others = new double[size * size];
    prior.addInformation(point, at, others, size);
    for (int i = 0; i < others.length; i++) {
      others[i] = mode.information()[i] - others[i];
    }
  }

  /**
   * What to add to the log of Laplace's approximation, for a part whose coefficients start at
   * {@code at}. It is 0 where the likelihood curves upward, as a quadratic then has no bound.
   */
  public static double correction(RegressionPrior prior, int at, Newton.Result mode) {
    if (prior.pooled() < LEAST_POOLED) {
      return 0;
    }
    double correction = Portable.log(new WeightIntegral(prior, at, mode).sum());
    return Double.isFinite(correction) ? correction : 0;
  }

  private double sum() {
    double step = 1 / Math.sqrt(shape);
    double sum = term(0);
    for (int side = -1; side <= 1; side += 2) {
      double term = sum;
      for (int i = 1; i < MOST_STEPS && term > NEGLIGIBLE * sum; i++) {
        term = term(side * i * step);
        sum += term;
      }
    }
    return sum * step;
  }

  /** The integrand, where the weight is its mean at the mode times the exponential of this. */
  private double term(double logRatio) {
    double ratio = Portable.exp(logRatio);
    double[] factor = others.clone();
    prior.addPrecision(ratio * meanWeight, factor, size, at);
    if (!Cholesky.factor(factor, size)) {
      return Double.NaN;
    }
    double[] pull = new double[size];
    prior.addGradient(meanWeight, point, at, pull);
    for (int i = 0; i < size; i++) {
      pull[i] = -pull[i];
    }
    prior.addGradient(ratio * meanWeight, point, at, pull);
    Cholesky.solveLower(factor, size, pull);
    double log = shape * (Portable.log(shape) + logRatio - ratio) - Special.logGamma(shape);
    for (double value : pull) {
      log += value * value / 2;
    }
    return Portable.exp(log + (logDeterminant - Cholesky.logDeterminant(factor, size)) / 2);
  }
}
