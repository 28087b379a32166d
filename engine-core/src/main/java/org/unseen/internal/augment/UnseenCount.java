package org.unseen.internal.augment;

import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.random.Rng;

/**
 * Sums the inclusion probability and the number unseen out of a padded list. A workspace for one
 * chain.
 *
 * <p>With K seen, U padded, a Beta(a, b) prior on inclusion, and a chance q that one which exists
 * is never seen, u unseen have weight C(U, u) B(a + K + u, b + U - u) q^u. The sum runs outwards
 * from near its largest term, so its cost follows the spread of u and not the bound.
 */
public final class UnseenCount {
  /** A sum whose largest term comes before this one starts from 0, and cannot overflow. */
  private static final int LEAST_START = 64;

  private final int padding;
  private final double present;
  private final double absent;
  private final double negligible;
  private Series last = new Series();
  private Series kept = new Series();

  public UnseenCount(Bound bound, Prior inclusion) {
    padding = bound.padding();
    present = inclusion.first() + bound.seen();
    absent = inclusion.second();
    // With b below 1 the terms rise again at the bound, by no more than this factor.
    double rebound = absent < 1 ? (padding + 1) / absent : 1;
    negligible = 1e-16 / rebound;
  }

  /** The log of the weight of u unseen when q is 1, relative to that of none. */
  public double logWeight(int unseen) {
    return Special.logChoose(padding, unseen)
        + Special.logBeta(present + unseen, absent + (padding - unseen))
        - Special.logBeta(present, absent + padding);
  }

  /** The log of the sum of the weights, relative to that of none unseen, for q = {@code missed}. */
  public double logSum(double missed) {
    int start = start(missed);
    double total = 1;
    double moment = start;
    double term = 1;
    int top = start;
    while (top < padding && term > negligible * total) {
      term *= missed * ratio(top++);
      total += term;
      moment += term * top;
    }
    term = 1;
    int bottom = start;
    while (bottom > 0 && term > negligible * total) {
      term /= missed * ratio(--bottom);
      total += term;
      moment += term * bottom;
    }
    last.missed = missed;
    last.total = total;
    last.mean = moment / total;
    last.start = start;
    last.top = top;
    last.bottom = bottom;
    return Portable.log(total) + (start == 0 ? 0 : logWeight(start) + start * Portable.log(missed));
  }

  /** The mean number unseen in the last sum, which is also that sum's derivative in log q. */
  public double mean() {
    return last.mean;
  }

  /** Makes the last sum the one that {@link #draw} uses. */
  public void keep() {
    Series spare = kept;
    kept = last;
    last = spare;
  }

  /** Draws the number unseen. Inclusion is then Beta(a + N, b + bound - N). */
  public int draw(Rng rng) {
    double rest = rng.uniform() * kept.total - 1;
    int unseen = kept.start;
    for (double term = 1; rest > 0 && unseen < kept.top; rest -= term) {
      term *= kept.missed * ratio(unseen++);
    }
    if (rest > 0) {
      unseen = kept.start;
      for (double term = 1; rest > 0 && unseen > kept.bottom; rest -= term) {
        term /= kept.missed * ratio(--unseen);
      }
    }
    return unseen;
  }

  /** The weight of one more unseen over that of so many, when q is 1. */
  private double ratio(int unseen) {
    double left = padding - unseen;
    return left * (present + unseen) / ((unseen + 1) * (absent + (left - 1)));
  }

  private int start(double missed) {
    if (padding <= LEAST_START || !rises(LEAST_START, missed)) {
      return 0;
    }
    int low = LEAST_START;
    int high = padding;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (rises(middle, missed)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** Whether the terms still rise here, leaving aside any rebound at the bound. */
  private boolean rises(int unseen, double missed) {
    return missed * Math.min(ratio(unseen), (present + unseen) / (unseen + 1)) > 1;
  }

  /** What a draw needs to retrace a sum. */
  private static final class Series {
    double missed;
    double total;
    double mean;
    int start;
    int top;
    int bottom;
  }
}
