package org.unseen.internal.composition.distribution;

import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/**
 * The Tweedie distributions of one power between 1 and 2: each is the sum of a Poisson number of
 * gamma jumps. Series over that number are summed outwards from their largest term (Dunn and Smyth
 * 2005). Immutable.
 */
public final class CompoundPoisson {
  private static final double NEGLIGIBLE = 1e-17;

  /** With more jumps than this, rounding takes over the terms of the density's series. */
  private static final double COUNTLESS = 1e10;

  private final double power;
  private final double shape;
  private final double logConstant;
  private final double[] logDivisors;

  /** Each divisor over the one before it. */
  private final double[] growth;

  private final double[] inverseGrowth;

  /** The first {@code tabulated} terms of the density's series are made cheap, for many calls. */
  public CompoundPoisson(double power, int tabulated) {
    this.power = power;
    shape = (2 - power) / (power - 1);
    logConstant = shape * Portable.log(power - 1) + Portable.log(2 - power);
    logDivisors = new double[tabulated];
    growth = new double[tabulated];
    inverseGrowth = new double[tabulated];
    for (int jumps = 1; jumps < tabulated; jumps++) {
      logDivisors[jumps] = computeLogDivisor(jumps);
      growth[jumps] = Portable.exp(logDivisors[jumps] - logDivisors[jumps - 1]);
      inverseGrowth[jumps] = 1 / growth[jumps];
    }
  }

  public double power() {
    return power;
  }

  /** The shape of each gamma jump. */
  public double jumpShape() {
    return shape;
  }

  /** The mean number of jumps. */
  public double rate(double mean, double dispersion) {
    return Portable.pow(mean, 2 - power) / ((2 - power) * dispersion);
  }

  private double jumpScale(double mean, double dispersion) {
    return (power - 1) * dispersion * Portable.pow(mean, power - 1);
  }

  /** The log density at a positive y, and the log of the mass at 0. */
  public double logDensity(double y, double mean, double dispersion) {
    if (y == 0) {
      return -rate(mean, dispersion);
    }
    double logY = Portable.log(y);
    if (rate(y, dispersion) > COUNTLESS) {
      // The saddlepoint form, whose relative error falls with the number of jumps.
      double halfDeviance =
          rate(y, dispersion) / (1 - power)
              + rate(mean, dispersion)
              + y / jumpScale(mean, dispersion);
      return -halfDeviance
          - Special.LOG_SQRT_TWO_PI
          - (Portable.log(dispersion) + power * logY) / 2;
    }
    Series series = series();
    series.sum(logY, Portable.log(dispersion));
    return series.logSum() - logY - rate(mean, dispersion) - y / jumpScale(mean, dispersion);
  }

  /** The chance of y or less, for y of at least 0. */
  public double cdf(double y, double mean, double dispersion) {
    double rate = rate(mean, dispersion);
    double x = y / jumpScale(mean, dispersion);
    double sum = Portable.exp(-rate);
    if (y == 0) {
      return sum;
    }
    // Far below the mean, the largest terms have fewer jumps than the Poisson mode.
    double peak = Math.max(1, Math.rint(Math.min(rate, rate(y, dispersion))));
    double peakMass = Portable.exp(CountDistribution.logPoissonMass(peak, rate));
    double mass = peakMass;
    double term = 1;
    for (double jumps = peak; term > NEGLIGIBLE * sum; jumps++) {
      term = mass * Special.gammaP(jumps * shape, x);
      sum += term;
      mass *= rate / (jumps + 1);
    }
    mass = peakMass;
    term = 1;
    for (double jumps = peak - 1; jumps >= 1 && term > NEGLIGIBLE * sum; jumps--) {
      mass *= (jumps + 1) / rate;
      term = mass * Special.gammaP(jumps * shape, x);
      sum += term;
    }
    return Math.min(sum, 1);
  }

  /** The least y whose distribution function reaches a probability below 1. */
  public double quantile(double probability, double mean, double dispersion) {
    double rate = rate(mean, dispersion);
    double zero = Portable.exp(-rate);
    if (probability <= zero) {
      return 0;
    }
    // Start from the gamma distribution with the mean and variance of the positive part.
    double positive = -Portable.expm1(-rate);
    double variation = positive * (1 + dispersion * Portable.pow(mean, power - 2)) - 1;
    double matched = 1 / Math.max(variation, 1e-12);
    double share = Math.min((probability - zero) / positive, 1 - 1e-16);
    double start = Gamma.roughLogQuantile(share, matched) + Portable.log(mean / positive / matched);
    return Portable.exp(
        Roots.increasing(
            logY -> cdf(Portable.exp(logY), mean, dispersion) - probability,
            logY -> Portable.exp(logY + logDensity(Portable.exp(logY), mean, dispersion)),
            start));
  }

  /** One draw. */
  public double sample(Rng rng, double mean, double dispersion) {
    int jumps = Variates.poisson(rng, rate(mean, dispersion));
    return jumps == 0 ? 0 : Variates.gamma(rng, jumps * shape) * jumpScale(mean, dispersion);
  }

  /** A workspace for the part of the density that does not depend on the mean. */
  public Series series() {
    return new Series();
  }

  private double logDivisor(double jumps) {
    return jumps < logDivisors.length ? logDivisors[(int) jumps] : computeLogDivisor(jumps);
  }

  private double computeLogDivisor(double jumps) {
    return Special.logGamma(jumps + 1) + Special.logGamma(jumps * shape);
  }

  /** The sum over j of z^j / (j! Γ(j · shape)), whose terms weigh the numbers of jumps in y. */
  public final class Series {
    /** Past this many jumps, the terms form a bell so wide that a sample of them sums it. */
    private static final double WIDE = 400;

    /** Up to here, z and the ratios of the terms near the peak are ordinary numbers. */
    private static final double LARGEST_LOG_Z = 500;

    // The terms as shares of the peak, and their moments about it.
    private double total;
    private double first;
    private double second;

    private double logSum;
    private double meanJumps;
    private double varianceOfJumps;

    private Series() {}

    /** Sums the series at one value and dispersion. The sum is NaN if the jumps are countless. */
    public void sum(double logY, double logDispersion) {
      double logZ = shape * logY - (1 + shape) * logDispersion - logConstant;
      double likeliest = Portable.exp((2 - power) * logY - logDispersion) / (2 - power);
      double peak = Math.max(1, Math.floor(likeliest));
      if (!(peak <= COUNTLESS)) {
        logSum = Double.NaN;
        return;
      }
      double logPeak = peak * logZ - logDivisor(peak);
      double logNext = (peak + 1) * logZ - logDivisor(peak + 1);
      if (logNext > logPeak) {
        peak++;
        logPeak = logNext;
      }
      total = 1;
      first = 0;
      second = 0;
      double stride = peak < WIDE ? 1 : Math.ceil(Math.sqrt(peak * (power - 1)) / 2);
      if (stride == 1 && 2 * WIDE <= growth.length && Math.abs(logZ) < LARGEST_LOG_Z) {
        addByRatios((int) peak, Portable.exp(logZ));
      } else {
        addByLogs(peak, logZ, logPeak, stride);
        addByLogs(peak, logZ, logPeak, -stride);
      }
      logSum = logPeak + Portable.log(total * stride);
      meanJumps = peak + first / total;
      varianceOfJumps = (second - first * first / total) / total;
    }

    private void addByRatios(int peak, double z) {
      double term = 1;
      for (int jumps = peak + 1; term > NEGLIGIBLE; jumps++) {
        term *= z * inverseGrowth[jumps];
        add(term, jumps - peak);
      }
      term = 1;
      double inverse = 1 / z;
      for (int jumps = peak - 1; jumps >= 1 && term > NEGLIGIBLE; jumps--) {
        term *= inverse * growth[jumps + 1];
        add(term, jumps - peak);
      }
    }

    private void addByLogs(double peak, double logZ, double logPeak, double stride) {
      double term = 1;
      for (double gap = stride; peak + gap >= 1 && term > NEGLIGIBLE; gap += stride) {
        term = Portable.exp((peak + gap) * logZ - logDivisor(peak + gap) - logPeak);
        add(term, gap);
      }
    }

    private void add(double term, double gap) {
      total += term;
      first += term * gap;
      second += term * gap * gap;
    }

    public double logSum() {
      return logSum;
    }

    public double meanJumps() {
      return meanJumps;
    }

    public double varianceOfJumps() {
      return varianceOfJumps;
    }
  }
}
