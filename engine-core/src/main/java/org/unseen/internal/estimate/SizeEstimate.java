package org.unseen.internal.estimate;

import java.util.function.DoublePredicate;
import org.unseen.Estimate;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;

/** The maximum of a multinomial likelihood over a real N, with its profile-likelihood interval. */
public final class SizeEstimate {
  /** Half the 95% point of chi-squared with one degree of freedom. */
  private static final double DROP = 1.920729410347062;

  private static final double TOLERANCE = 1e-11;
  private static final double ASYMPTOTIC = 1e4;

  private final int seen;
  private final SizeProfile profile;
  private final double unseen;
  private final double best;

  /** Searches every N from the number seen up, as there may be more than one local maximum. */
  public SizeEstimate(int seen, SizeProfile profile) {
    this.seen = seen;
    this.profile = profile;
    double chosen = 0;
    double low = 0;
    boolean rising = slope(0) > 0;
    while (low < profile.ceiling()) {
      double high = further(low);
      boolean stillRising = slope(high) > 0;
      if (rising && !stillRising) {
        chosen = better(chosen, lastWhere(at -> slope(at) > 0, low, high));
      }
      rising = stillRising;
      low = high;
    }
    unseen = rising ? better(chosen, low) : chosen;
    best = value(unseen);
  }

  /** The number never caught, where the search stopped. It is finite even if no estimate exists. */
  public double unseen() {
    return unseen;
  }

  /** False if the likelihood rises without end as N grows. */
  public boolean exists() {
    return unseen < profile.ceiling();
  }

  /** Whether the estimate is that every animal was caught. */
  public boolean isAtBoundary() {
    return unseen == 0;
  }

  /** The greatest log-likelihood, less the log factorials of the histories' frequencies. */
  public double logLikelihood() {
    return best;
  }

  /** The inverse of the observed information in N; NaN unless the maximum is a smooth peak. */
  public double variance() {
    if (isAtBoundary() || !exists()) {
      return Double.NaN;
    }
    double step = unseen / 200;
    double variance = 2 * step / (slope(unseen - step) - slope(unseen + step));
    return variance > 0 && Double.isFinite(variance) ? variance : Double.NaN;
  }

  /** N with its 95% interval, whose upper end is NaN if the data rule out no large N. */
  public Estimate estimate() {
    if (!exists()) {
      return new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    double lower = isPlausible(0) ? 0 : lastWhere(at -> !isPlausible(at), 0, unseen);
    return new Estimate(seen + unseen, Math.sqrt(variance()), seen + lower, seen + upperEnd());
  }

  private double upperEnd() {
    for (double low = unseen; low < profile.ceiling(); low = further(low)) {
      if (!isPlausible(further(low))) {
        return lastWhere(this::isPlausible, low, further(low));
      }
    }
    return Double.NaN;
  }

  private double further(double from) {
    return Math.min(profile.ceiling(), 2 * from + 0.25);
  }

  private boolean isPlausible(double at) {
    return value(at) > best - DROP;
  }

  private double better(double first, double second) {
    return value(second) > value(first) ? second : first;
  }

  /** Bisects for the point where a condition stops holding. */
  private static double lastWhere(DoublePredicate holds, double from, double to) {
    double low = from;
    double high = to;
    while (high - low > TOLERANCE * (1 + high)) {
      double middle = (low + high) / 2;
      if (holds.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  private double value(double at) {
    return Special.logGamma(seen) - Special.logBeta(at + 1, seen) + profile.value(at);
  }

  private double slope(double at) {
    double low = at + 1;
    double high = low + seen;
    if (low < ASYMPTOTIC) {
      return Special.digamma(high) - Special.digamma(low) + profile.slope(at);
    }
    // Far out, the difference of two digammas would lose the digits that decide the sign.
    double gap = seen / (low * high);
    return Portable.log1p(seen / low) + gap * (0.5 + (1 / low + 1 / high) / 12) + profile.slope(at);
  }
}
