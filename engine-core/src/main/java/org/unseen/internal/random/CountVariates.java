package org.unseen.internal.random;

import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;

/** Poisson and binomial variates: by inversion for small means, and else by rejection. */
final class CountVariates {
  /** The rejection methods' hats hold from this mean up. */
  private static final double LEAST_REJECTION_MEAN = 10;

  /** With this mean, no draw fits in an int. */
  private static final double OVERFLOWING_MEAN = 0x1p32;

  private CountVariates() {}

  static int poisson(Rng rng, double mean) {
    return poisson(rng, mean, rng.uniform());
  }

  /** The variate mostly rises with the uniform that is given. */
  static int poisson(Rng rng, double mean, double uniform) {
    if (mean >= LEAST_REJECTION_MEAN) {
      return mean > OVERFLOWING_MEAN ? Integer.MAX_VALUE : poissonByRejection(rng, mean, uniform);
    }
    double mass = Portable.exp(-mean);
    double rest = uniform - mass;
    int count = 0;
    while (rest > 0) {
      if (mass == 0) {
        // Rounding left the masses' sum short of this uniform.
        return poisson(rng, mean);
      }
      mass *= mean / ++count;
      rest -= mass;
    }
    return count;
  }

  /** PTRS, the transformed rejection of Hörmann (1993, Insurance: Mathematics and Economics 12). */
  private static int poissonByRejection(Rng rng, double mean, double first) {
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = -0.059 + 0.02483 * b;
    double squeeze = 0.9277 - 3.6224 / (b - 2);
    for (double u = first - 0.5; ; u = rng.uniform() - 0.5) {
      double v = rng.uniform();
      double margin = 0.5 - Math.abs(u);
      double k = Math.floor((2 * a / margin + b) * u + mean + 0.43);
      if (margin >= 0.07 && v <= squeeze) {
        return (int) k;
      }
      if (k >= 0 && (margin >= 0.013 || v <= margin)) {
        double height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (margin * margin) + b);
        double logFactorial =
            k < Integer.MAX_VALUE ? Special.logFactorial((int) k) : Special.logGamma(k + 1);
        if (Portable.log(height) <= k * Portable.log(mean) - mean - logFactorial) {
          return (int) k;
        }
      }
    }
  }

  /** For p up to one half. A mirrored variate falls as its uniform rises. */
  static int binomial(Rng rng, int trials, double p, boolean mirrored) {
    if (trials * p >= LEAST_REJECTION_MEAN) {
      return binomialByRejection(rng, trials, p, mirrored);
    }
    double odds = p / (1 - p);
    double mass = Portable.exp(trials * Portable.log1p(-p));
    double rest = uniform(rng, mirrored) - mass;
    int count = 0;
    while (rest > 0) {
      if (mass == 0) {
        return binomial(rng, trials, p, mirrored);
      }
      mass *= odds * (trials - count) / (count + 1);
      count++;
      rest -= mass;
    }
    return count;
  }

  /** BTRS, of Hörmann (1993, Journal of Statistical Computation and Simulation 46). */
  private static int binomialByRejection(Rng rng, int trials, double p, boolean mirrored) {
    double sd = Math.sqrt(trials * p * (1 - p));
    double b = 1.15 + 2.53 * sd;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    double squeeze = 0.92 - 4.2 / b;
    while (true) {
      double u = uniform(rng, mirrored) - 0.5;
      double v = rng.uniform();
      double margin = 0.5 - Math.abs(u);
      double proposal = Math.floor((2 * a / margin + b) * u + trials * p + 0.5);
      if (proposal < 0 || proposal > trials) {
        continue;
      }
      int k = (int) proposal;
      if (margin >= 0.07 && v <= squeeze) {
        return k;
      }
      int mode = (int) ((trials + 1.0) * p);
      double height = v * (2.83 + 5.1 / b) * sd / (a / (margin * margin) + b);
      double logRatio =
          Special.logFactorial(mode)
              - Special.logFactorial(k)
              + (Special.logFactorial(trials - mode) - Special.logFactorial(trials - k));
      if (Portable.log(height) <= logRatio + (k - mode) * Portable.log(p / (1 - p))) {
        return k;
      }
    }
  }

  private static double uniform(Rng rng, boolean mirrored) {
    return mirrored ? 1 - rng.uniform() : rng.uniform();
  }
}
