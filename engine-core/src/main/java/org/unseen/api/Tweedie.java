package org.unseen.api;

import org.unseen.InputException;
import org.unseen.internal.composition.distribution.CompoundPoisson;
import org.unseen.internal.composition.distribution.CountDistribution;
import org.unseen.internal.composition.distribution.Gamma;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/**
 * A Tweedie distribution, with mean μ and variance φ μ<sup>p</sup>. It is the normal at p = 0, φ
 * times a Poisson at 1, and the gamma at 2. Between 1 and 2 it has a mass at 0 and a density above
 * it. Immutable, and safe to share among threads.
 */
public final class Tweedie {
  private static final double MOST_JUMPS = 1e9;

  private final Law law;

  private Tweedie(Law law) {
    this.law = law;
  }

  /**
   * The distribution with these parameters.
   *
   * @param mean μ, which must be above 0 unless the power is 0
   * @param dispersion φ, above 0
   * @param power p: 0, or from 1 to 2
   * @throws InputException if a parameter is out of range
   */
  public static Tweedie of(double mean, double dispersion, double power) {
    require(power == 0 || (power >= 1 && power <= 2), "power must be 0, or from 1 to 2", power);
    require(
        Double.isFinite(mean) && (power == 0 || mean > 0), "mean must be finite and above 0", mean);
    require(
        Double.isFinite(dispersion) && dispersion > 0,
        "dispersion must be finite and above 0",
        dispersion);
    if (power == 0) {
      return new Tweedie(new NormalLaw(mean, Math.sqrt(dispersion)));
    }
    if (power == 2) {
      return new Tweedie(new GammaLaw(1 / dispersion, mean * dispersion));
    }
    double jumps = Portable.pow(mean, 2 - power) / ((2 - power) * dispersion);
    require(
        jumps <= MOST_JUMPS,
        "mean number of jumps, μ^(2-p) / ((2-p) φ), must be at most 1e9",
        jumps);
    return new Tweedie(
        power == 1
            ? new PoissonLaw(jumps, dispersion)
            : new CompoundLaw(new CompoundPoisson(power, 0), mean, dispersion));
  }

  private static void require(boolean holds, String rule, double value) {
    if (!holds) {
      throw new InputException("A Tweedie distribution's " + rule + ", not " + value + ".");
    }
  }

  /** The density at y, or the probability of y where it has one of its own, as 0 does. */
  public double density(double y) {
    return Portable.exp(logDensity(y));
  }

  /** The log of {@link #density}, which stays finite far into the tails. */
  public double logDensity(double y) {
    if (!Double.isFinite(y)) {
      return Double.isNaN(y) ? y : Double.NEGATIVE_INFINITY;
    }
    return y < law.least() ? Double.NEGATIVE_INFINITY : law.logDensity(y);
  }

  /** The probability of y or less. */
  public double cdf(double y) {
    if (!Double.isFinite(y)) {
      return Double.isNaN(y) ? y : y > 0 ? 1 : 0;
    }
    return y < law.least() ? 0 : law.cdf(y);
  }

  /**
   * The least y at which {@link #cdf} reaches a probability.
   *
   * @throws InputException unless the probability is from 0 to 1
   */
  public double quantile(double probability) {
    require(probability >= 0 && probability <= 1, "probabilities are from 0 to 1", probability);
    if (probability == 1) {
      return Double.POSITIVE_INFINITY;
    }
    return probability == 0 ? law.least() : law.quantile(probability);
  }

  /** So many independent draws. The same seed gives the same ones on every platform. */
  public double[] sample(int count, long seed) {
    if (count < 0) {
      throw new InputException("The number of draws cannot be " + count + ".");
    }
    Rng rng = Rng.seeded(seed);
    double[] draws = new double[count];
    for (int i = 0; i < count; i++) {
      draws[i] = law.sample(rng);
    }
    return draws;
  }

  /** One range of powers. Arguments are finite and inside the support. */
  private interface Law {
    default double least() {
      return 0;
    }

    double logDensity(double y);

    double cdf(double y);

    double quantile(double probability);

    double sample(Rng rng);
  }

  private record NormalLaw(double mean, double deviation) implements Law {
    @Override
    public double least() {
      return Double.NEGATIVE_INFINITY;
    }

    @Override
    public double logDensity(double y) {
      double score = (y - mean) / deviation;
      return -score * score / 2 - Portable.log(deviation) - Special.LOG_SQRT_TWO_PI;
    }

    @Override
    public double cdf(double y) {
      return Special.normalCdf((y - mean) / deviation);
    }

    @Override
    public double quantile(double probability) {
      return mean + deviation * Special.normalQuantile(probability);
    }

    @Override
    public double sample(Rng rng) {
      return mean + deviation * rng.normal();
    }
  }

  private record PoissonLaw(double rate, double step) implements Law {
    /** A multiple of a step such as 0.1 is a whole number of steps only up to rounding. */
    private double steps(double y) {
      double nearest = Math.rint(y / step);
      return Math.abs(y / step - nearest) <= 4 * Math.ulp(nearest) ? nearest : y / step;
    }

    @Override
    public double logDensity(double y) {
      double count = steps(y);
      return count == Math.rint(count)
          ? CountDistribution.logPoissonMass(count, rate)
          : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double cdf(double y) {
      return CountDistribution.poisson(rate).cdf(Math.floor(steps(y)));
    }

    @Override
    public double quantile(double probability) {
      return step * CountDistribution.poisson(rate).exactQuantile(probability);
    }

    @Override
    public double sample(Rng rng) {
      return step * Variates.poisson(rng, rate);
    }
  }

  private record CompoundLaw(CompoundPoisson family, double mean, double dispersion)
      implements Law {
    @Override
    public double logDensity(double y) {
      return family.logDensity(y, mean, dispersion);
    }

    @Override
    public double cdf(double y) {
      return family.cdf(y, mean, dispersion);
    }

    @Override
    public double quantile(double probability) {
      return family.quantile(probability, mean, dispersion);
    }

    @Override
    public double sample(Rng rng) {
      return family.sample(rng, mean, dispersion);
    }
  }

  private record GammaLaw(double shape, double scale) implements Law {
    @Override
    public double logDensity(double y) {
      double power = shape == 1 ? 0 : (shape - 1) * Portable.log(y / scale);
      return power - y / scale - Special.logGamma(shape) - Portable.log(scale);
    }

    @Override
    public double cdf(double y) {
      return Special.gammaP(shape, y / scale);
    }

    @Override
    public double quantile(double probability) {
      return scale * Portable.exp(Gamma.logQuantile(probability, shape));
    }

    @Override
    public double sample(Rng rng) {
      return scale * Variates.gamma(rng, shape);
    }
  }
}
