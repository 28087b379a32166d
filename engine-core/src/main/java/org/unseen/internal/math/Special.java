package org.unseen.internal.math;

/** Special functions, built on {@link Portable} so that their bits are the same everywhere. */
public final class Special {
  /** The normal quantile behind a 95% interval. */
  public static final double Z95 = 1.959963984540054;

  /** log(2 pi) / 2, the normal density's constant. */
  public static final double LOG_SQRT_TWO_PI = 0.9189385332046728;

  /** From here up, the asymptotic series reach double precision. */
  static final double ASYMPTOTIC = 10;

  private Special() {}

  /** log Gamma(x) for x >= 0, by Stirling's series. Below 10 the absolute error is about 1e-14. */
  public static double logGamma(double x) {
    if (x >= ASYMPTOTIC) {
      return x > Double.MAX_VALUE
          ? x
          : (x - 0.5) * (Portable.log(x) - 1) + (LOG_SQRT_TWO_PI - 0.5 + stirlingError(x));
    }
    if (!(x >= 0)) {
      return Double.NaN;
    }
    if (x == 1 || x == 2) {
      return 0;
    }
    // The ten factors x (x + 1) ... (x + 9), paired from the two ends.
    double ends = x * (x + 9);
    double rising = ends * (ends + 8) * ((ends + 14) * (ends + 18)) * (ends + 20);
    return logGamma(x + 10) - Portable.log(rising);
  }

  /** log Gamma(x) less Stirling's approximation, for x >= 10. */
  static double stirlingError(double x) {
    double inverse = 1 / x;
    double z = inverse * inverse;
    double high =
        Math.fma(Math.fma(Math.fma(z, 1.0 / 156, -691.0 / 360360), z, 1.0 / 1188), z, -1.0 / 1680);
    return inverse * Math.fma(Math.fma(Math.fma(high, z, 1.0 / 1260), z, -1.0 / 360), z, 1.0 / 12);
  }

  /** log n!. */
  public static double logFactorial(int n) {
    return n >= 0 && n < Factorials.LOGS.length ? Factorials.LOGS[n] : logGamma(n + 1.0);
  }

  /** log B(a, b), without the cancellation that large arguments bring. */
  public static double logBeta(double a, double b) {
    double small = Math.min(a, b);
    double large = Math.max(a, b);
    double sum = a + b;
    if (large < ASYMPTOTIC) {
      return logGamma(a) + logGamma(b) - logGamma(sum);
    }
    double common =
        stirlingError(large) - stirlingError(sum) + (large - 0.5) * Portable.log1p(-small / sum);
    if (small < ASYMPTOTIC) {
      return common + logGamma(small) + small * (1 - Portable.log(sum));
    }
    return common
        + stirlingError(small)
        + LOG_SQRT_TWO_PI
        + small * Portable.log(small / sum)
        - 0.5 * Portable.log(small);
  }

  /** The log of the binomial coefficient; minus infinity unless 0 <= k <= n. */
  public static double logChoose(int n, int k) {
    if (k < 0 || k > n) {
      return Double.NEGATIVE_INFINITY;
    }
    if (n < Factorials.LOGS.length || k == 0 || k == n) {
      return logFactorial(n) - logFactorial(k) - logFactorial(n - k);
    }
    return -Portable.log(n + 1.0) - logBeta(n - k + 1.0, k + 1.0);
  }

  /** The derivative of log Gamma, for x > 0. */
  public static double digamma(double x) {
    if (x < ASYMPTOTIC) {
      if (x < 0) {
        return Double.NaN;
      }
      double ends = x * (x + 9);
      double pairs =
          1 / ends + 1 / (ends + 8) + 1 / (ends + 14) + 1 / (ends + 18) + 1 / (ends + 20);
      return digamma(x + 10) - (2 * x + 9) * pairs;
    }
    double inverse = 1 / x;
    double z = inverse * inverse;
    double high =
        Math.fma(Math.fma(Math.fma(z, 1.0 / 12, -691.0 / 32760), z, 1.0 / 132), z, -1.0 / 240);
    double series = Math.fma(Math.fma(Math.fma(high, z, 1.0 / 252), z, -1.0 / 120), z, 1.0 / 12);
    return Portable.log(x) - 0.5 * inverse - z * series;
  }

  /** The second derivative of log Gamma, for x > 0. */
  public static double trigamma(double x) {
    if (x < 0) {
      return Double.NaN;
    }
    double sum = 0;
    double shifted = x;
    for (; shifted < ASYMPTOTIC; shifted++) {
      sum += 1 / (shifted * shifted);
    }
    double inverse = 1 / shifted;
    double z = inverse * inverse;
    double high =
        Math.fma(Math.fma(Math.fma(z, 7.0 / 6, -691.0 / 2730), z, 5.0 / 66), z, -1.0 / 30);
    double series = Math.fma(Math.fma(Math.fma(high, z, 1.0 / 42), z, -1.0 / 30), z, 1.0 / 6);
    return sum + inverse + z * (0.5 + inverse * series);
  }

  /** Phi(x), with a small relative error in the lower tail too. */
  public static double normalCdf(double x) {
    return NormalDistribution.cdf(x);
  }

  /** log Phi(x), accurate in both tails. */
  public static double logNormalCdf(double x) {
    return NormalDistribution.logCdf(x);
  }

  /** exp(x^2 / 2) Phi(-|x|), which does not underflow. */
  public static double scaledNormalTail(double x) {
    return NormalDistribution.scaledTail(Math.abs(x));
  }

  /** phi(x) / Phi(x), the derivative of log Phi. */
  public static double inverseMills(double x) {
    return NormalDistribution.inverseMills(x);
  }

  /** The x at which Phi(x) = p. */
  public static double normalQuantile(double p) {
    return NormalDistribution.quantile(p);
  }

  /** P(a, x): the chance that a gamma variate of shape a and rate 1 is below x. */
  public static double gammaP(double a, double x) {
    return IncompleteIntegrals.gamma(a, x, false);
  }

  /** Q(a, x) = 1 - P(a, x), accurate in the upper tail. */
  public static double gammaQ(double a, double x) {
    return IncompleteIntegrals.gamma(a, x, true);
  }

  /** I_x(a, b): the chance that a Beta(a, b) variate is below x. */
  public static double incompleteBeta(double x, double a, double b) {
    return IncompleteIntegrals.beta(x, a, b);
  }

  /** The chance that a chi-squared variate exceeds the statistic. */
  public static double chiSquaredTail(double statistic, double degreesOfFreedom) {
    return gammaQ(degreesOfFreedom / 2, statistic / 2);
  }

  /** Built on first use, from the factorials that a double can hold. */
  private static final class Factorials {
    static final double[] LOGS = new double[171];

    static {
      double factorial = 1;
      for (int n = 2; n < LOGS.length; n++) {
        factorial *= n;
        LOGS[n] = Portable.log(factorial);
      }
    }
  }
}
