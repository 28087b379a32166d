package org.unseen.internal.random;

import org.unseen.internal.math.Portable;

/**
 * Random variates whose parameters may change on every call. Nothing is allocated. A parameter
 * outside its range, NaN included, is an {@link IllegalArgumentException} and never an endless
 * loop.
 */
public final class Variates {
  private Variates() {}

  /** True with probability p. */
  public static boolean bernoulli(Rng rng, double p) {
    return rng.uniform() < p;
  }

  /** A gamma variate of rate 1 (Marsaglia and Tsang 2000). A tiny shape can give 0. */
  public static double gamma(Rng rng, double shape) {
    if (shape >= 1) {
      return gammaFromOne(rng, shape);
    }
    require(shape > 0, "gamma shape", shape);
    return gammaFromOne(rng, shape + 1) * Portable.exp(-rng.exponential() / shape);
  }

  /** The log of a gamma variate of rate 1, which stays finite for a tiny shape. */
  public static double logGamma(Rng rng, double shape) {
    if (shape >= 1) {
      return Portable.log(gammaFromOne(rng, shape));
    }
    require(shape > 0, "gamma shape", shape);
    return Portable.log(gammaFromOne(rng, shape + 1)) - rng.exponential() / shape;
  }

  private static double gammaFromOne(Rng rng, double shape) {
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    while (true) {
      double x = rng.normal();
      double root = 1 + c * x;
      if (root > 0) {
        double v = root * root * root;
        double square = x * x;
        double u = rng.uniform();
        if (u < 1 - 0.0331 * square * square
            || Portable.log(u) < 0.5 * square + d * (1 - v + Portable.log(v))) {
          return d * v;
        }
      }
    }
  }

  /**
   * A beta variate. With small shapes it often rounds to 0 or 1: use {@link #logGamma} for its
   * logs.
   */
  public static double beta(Rng rng, double a, double b) {
    if (a >= 1 || b >= 1) {
      double first = gamma(rng, a);
      return first / (first + gamma(rng, b));
    }
    return Portable.logistic(logGamma(rng, a) - logGamma(rng, b));
  }

  /** A Poisson variate. One too large for an int is {@link Integer#MAX_VALUE}. */
  public static int poisson(Rng rng, double mean) {
    require(mean >= 0, "Poisson mean", mean);
    return CountVariates.poisson(rng, mean);
  }

  /** The same from a given uniform variate, so that u and 1 - u make an antithetic pair. */
  public static int poisson(Rng rng, double mean, double uniform) {
    require(mean >= 0, "Poisson mean", mean);
    return CountVariates.poisson(rng, mean, uniform);
  }

  /** The successes in so many trials. */
  public static int binomial(Rng rng, int trials, double p) {
    return binomial(rng, trials, p, false);
  }

  /** A binomial variate that, for given random numbers, rises with p on both sides of one half. */
  static int risingBinomial(Rng rng, int trials, double p) {
    return binomial(rng, trials, p, true);
  }

  private static int binomial(Rng rng, int trials, double p, boolean rising) {
    require(trials >= 0, "number of trials", trials);
    require(p >= 0 && p <= 1, "binomial probability", p);
    return p > 0.5
        ? trials - CountVariates.binomial(rng, trials, 1 - p, rising)
        : CountVariates.binomial(rng, trials, p, false);
  }

  /** A negative binomial variate, whose variance is mean + mean^2 / size. */
  public static int negativeBinomial(Rng rng, double mean, double size) {
    return poisson(rng, Double.isInfinite(size) ? mean : gamma(rng, size) / size * mean);
  }

  /**
   * A standard normal variate given that it exceeds a bound, however far out (Robert 1995). For one
   * below b, negate a draw above -b.
   */
  public static double normalAbove(Rng rng, double bound) {
    if (bound < 0.5) {
      while (true) {
        double x = bound < 0 ? rng.normal() : Math.abs(rng.normal());
        if (x > bound) {
          return x;
        }
      }
    }
    require(bound <= Double.MAX_VALUE, "truncation point", bound);
    // The best rate for the exponential proposal is bound + gap.
    double gap = 2 / (bound + Math.sqrt(bound * bound + 4));
    while (true) {
      double excess = rng.exponential() / (bound + gap);
      if ((excess - gap) * (excess - gap) < 2 * rng.exponential()) {
        return bound + excess;
      }
    }
  }

  private static void require(boolean valid, String what, double value) {
    if (!valid) {
      throw new IllegalArgumentException("Not a valid " + what + ": " + value);
    }
  }
}
