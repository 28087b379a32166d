package org.unseen.internal.math;

/**
 * The regularised incomplete gamma and beta functions, behind {@link Special}. The series and
 * continued fractions are 6.5.29, 6.5.31 and 26.5.8 of Abramowitz and Stegun (1964), and the
 * fractions are evaluated by the method of Lentz (1976).
 */
final class IncompleteIntegrals {
  private static final double TOLERANCE = 0x1p-51;
  private static final double TINY = 1e-300;
  private static final int MOST_TERMS = 10_000_000;

  private IncompleteIntegrals() {}

  static double gamma(double a, double x, boolean upper) {
    if (!(a > 0) || Double.isNaN(x)) {
      return Double.NaN;
    }
    if (x <= 0 || x > Double.MAX_VALUE) {
      return (x <= 0) == upper ? 1 : 0;
    }
    boolean aboveMean = x > a + 1;
    double tail =
        Portable.exp(logGammaFactor(a, x)) * (aboveMean ? gammaFraction(a, x) : gammaSeries(a, x));
    return aboveMean == upper ? tail : 1 - tail;
  }

  /** The log of x^a e^-x / Gamma(a), whose terms nearly cancel when a is large. */
  private static double logGammaFactor(double a, double x) {
    if (a < Special.ASYMPTOTIC || x < a / 2) {
      return a * Portable.log(x) - x - Special.logGamma(a);
    }
    double excess = (x - a) / a;
    return a * (Portable.log1p(excess) - excess)
        + 0.5 * Portable.log(a)
        - Special.LOG_SQRT_TWO_PI
        - Special.stirlingError(a);
  }

  private static double gammaSeries(double a, double x) {
    double term = 1 / a;
    double sum = term;
    for (int n = 1; n < MOST_TERMS; n++) {
      term *= x / (a + n);
      sum += term;
      if (term < sum * TOLERANCE / 8) {
        return sum;
      }
    }
    return Double.NaN;
  }

  private static double gammaFraction(double a, double x) {
    double denominator = x + 1 - a;
    double forward = 1 / TINY;
    double backward = 1 / denominator;
    double value = backward;
    for (int n = 1; n < MOST_TERMS; n++) {
      double numerator = n * (a - n);
      denominator += 2;
      backward = 1 / nonZero(denominator + numerator * backward);
      forward = nonZero(denominator + numerator / forward);
      value *= forward * backward;
      if (Math.abs(forward * backward - 1) < TOLERANCE) {
        return value;
      }
    }
    return Double.NaN;
  }

  static double beta(double x, double a, double b) {
    if (!(a > 0 && b > 0) || Double.isNaN(x)) {
      return Double.NaN;
    }
    if (x <= 0 || x >= 1) {
      return x <= 0 ? 0 : 1;
    }
    double factor =
        Portable.exp(a * Portable.log(x) + b * Portable.log1p(-x) - Special.logBeta(a, b));
    return x < (a + 1) / (a + b + 2)
        ? factor / (a * betaFraction(x, a, b))
        : 1 - factor / (b * betaFraction(1 - x, b, a));
  }

  /** 1 + d1 / (1 + d2 / (1 + ...)). */
  private static double betaFraction(double x, double a, double b) {
    double forward = 1;
    double backward = 0;
    double value = 1;
    for (int n = 1; n < MOST_TERMS; n++) {
      int m = n / 2;
      boolean odd = n % 2 == 1;
      double numerator =
          x * (odd ? -(a + m) * (a + b + m) : m * (b - m)) / ((a + (n - 1)) * (a + n));
      backward = 1 / nonZero(1 + numerator * backward);
      forward = nonZero(1 + numerator / forward);
      value *= forward * backward;
      if (odd && Math.abs(forward * backward - 1) < TOLERANCE) {
        return value;
      }
    }
    return Double.NaN;
  }

  private static double nonZero(double x) {
    return Math.abs(x) < TINY ? TINY : x;
  }
}
