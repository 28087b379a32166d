package org.unseen.internal.family.nmixture;

import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;

/**
 * The product of 1 + i spread over i below k: a rising factorial, scaled so that it is 1 in the
 * Poisson limit. An instance remembers the small k of one spread, for one thread.
 */
final class Rising {
  private static final int REMEMBERED = 128;

  /** Below this, the product's first-order term is exact to rounding for any k. */
  private static final double NEGLIGIBLE = 1e-30;

  private final double[] logs = new double[REMEMBERED];
  private final double[] harmonics = new double[REMEMBERED];
  private double spread = Double.NaN;
  private int known;

  /** The log of the product. */
  static double log(double k, double spread) {
    if (k < 2 || spread < NEGLIGIBLE) {
      return 0.5 * k * (k - 1) * spread;
    }
    return Special.logGamma(k) - Special.logBeta(k, 1 / spread) + k * Portable.log(spread);
  }

  /** The sum of 1 / (1 / spread + i) over i below k. */
  static double harmonic(double k, double spread) {
    if (spread < NEGLIGIBLE) {
      return k * spread;
    }
    return Special.digamma(1 / spread + k) - Special.digamma(1 / spread);
  }

  /** Sets the spread for {@link #logAt} and {@link #harmonicAt}. */
  void use(double wanted) {
    if (wanted != spread) {
      spread = wanted;
      known = 1;
    }
  }

  double logAt(double k) {
    return k < REMEMBERED ? logs[reach((int) k)] : log(k, spread);
  }

  double harmonicAt(double k) {
    return k < REMEMBERED ? harmonics[reach((int) k)] : harmonic(k, spread);
  }

  private int reach(int k) {
    for (; known <= k; known++) {
      double excess = (known - 1) * spread;
      logs[known] = logs[known - 1] + Portable.log1p(excess);
      harmonics[known] = harmonics[known - 1] + spread / (1 + excess);
    }
    return k;
  }
}
