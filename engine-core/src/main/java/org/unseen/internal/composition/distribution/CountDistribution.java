package org.unseen.internal.composition.distribution;

import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;

/** A negative binomial distribution with variance μ + αμ², which is the Poisson at α = 0. */
public final class CountDistribution {
  /** The most counts that a quantile walks over before it jumps. */
  private static final int LONGEST_WALK = 400;

  /** Below this αμ, the Poisson is nearer than the incomplete beta function can get. */
  private static final double POISSON_BELOW = 1e-7;

  private final double mean;
  private final double alpha;
  private final double zero;

  /** Each mass is the one before it times base / k + growth. */
  private final double base;

  private final double growth;

  public CountDistribution(double mean, double alpha) {
    this.mean = mean;
    this.alpha = alpha * mean < POISSON_BELOW ? 0 : alpha;
    double excess = this.alpha * mean;
    zero = Portable.exp(excess == 0 ? -mean : -Portable.log1p(excess) / alpha);
    growth = excess / (1 + excess);
    base = mean / (1 + excess) - growth;
  }

  public static CountDistribution poisson(double mean) {
    return new CountDistribution(mean, 0);
  }

  /** The log of the chance of a whole number under a Poisson distribution. */
  public static double logPoissonMass(double count, double mean) {
    return (count == 0 ? 0 : count * Portable.log(mean)) - mean - Special.logGamma(count + 1);
  }

  /** The chance of a whole number or less. */
  public double cdf(double count) {
    if (count <= 0) {
      return count < 0 ? 0 : zero;
    }
    return alpha == 0
        ? Special.gammaQ(count + 1, mean)
        : Special.incompleteBeta(1 / (1 + alpha * mean), 1 / alpha, count + 1);
  }

  /** The least count whose distribution function reaches a probability below 1. */
  public double quantile(double probability) {
    if (probability > zero && mean < LONGEST_WALK) {
      double mass = zero;
      double sum = zero;
      for (int count = 1; count <= LONGEST_WALK; count++) {
        mass *= base / count + growth;
        sum += mass;
        if (sum >= probability) {
          return count;
        }
      }
    }
    return exactQuantile(probability);
  }

  /**
   * A slower quantile that inverts {@link #cdf} to the last bit, even at its steps. It brackets the
   * answer around that of the gamma with the same mean and variance, and bisects.
   */
  public double exactQuantile(double probability) {
    if (probability <= zero) {
      return 0;
    }
    double scale = 1 + alpha * mean;
    double high = Math.rint(scale * Portable.exp(Gamma.logQuantile(probability, mean / scale)));
    double low = high - 1;
    for (double step = 1; cdf(high) < probability; step *= 2) {
      low = high;
      high += step;
    }
    for (double step = 1; cdf(low) >= probability; step *= 2) {
      high = low;
      low = Math.max(low - step, -1);
    }
    for (double middle = Math.floor((low + high) / 2);
        middle > low && middle < high;
        middle = Math.floor((low + high) / 2)) {
      if (cdf(middle) >= probability) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
