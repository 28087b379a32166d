package org.unseen.internal.study;

import java.io.IOException;
import org.unseen.internal.math.Portable;

/**
 * Finds the rung at which a noisy, rising figure crosses its target. Places are on the log scale of
 * a rung's height, where the probit of a power and the log of a width are nearly straight. The
 * rungs share their random numbers, so two near each other give a good slope.
 */
final class Ladder {
  /** A round brackets its guess by about twice the error that a quarter of its replicates leave. */
  private static final double REACH = 5.6;

  /** Over a rise of more standard errors than this, the score's bend would outweigh its noise. */
  private static final double WIDEST_RISE = 16;

  /**
   * A figure on its straightened scale.
   *
   * @param excess over the target; minus infinity if there is no figure
   */
  record Score(double excess, double error) {
    boolean isMet() {
      return excess >= 0;
    }
  }

  /** Where the target is met, which may be off the ladder, with the score's slope there. */
  record Crossing(double place, double error, double slope) {
    /** The mean of two independent estimates, each weighed by its precision. */
    Crossing pooled(Crossing other) {
      double sum = error * error + other.error * other.error;
      if (!Double.isFinite(other.place) || !(sum > 0)) {
        return this;
      }
      double weight = error * error / sum;
      return new Crossing(
          place + weight * (other.place - place), error * other.error / Math.sqrt(sum), slope);
    }
  }

  @FunctionalInterface
  interface Gauge {
    Score read(int rung) throws IOException;
  }

  private final int top;
  private final double base;
  private final double usualSlope;

  /**
   * A ladder of so many rungs, counted from 0.
   *
   * @param base the height of the first, in rungs
   * @param usualSlope what large samples would give; it sizes the steps, and extrapolates past an
   *     end
   */
  Ladder(int rungs, double base, double usualSlope) {
    top = rungs - 1;
    this.base = base;
    this.usualSlope = usualSlope;
  }

  int top() {
    return top;
  }

  double place(int rung) {
    return Portable.log(base + rung);
  }

  /** The first rung at or above a place; one more than the top if there is none. */
  int above(double place) {
    return (int) Math.max(0, Math.min(top + 1, Math.ceil(Portable.exp(place) - base - 1e-9)));
  }

  /** The same, or else the top. */
  int rung(double place) {
    return Math.min(top, above(place));
  }

  /** Brackets the target from a guess, with a gauge that uses so many replicates. */
  Crossing locate(double guess, int replicates, Gauge gauge) throws IOException {
    double reach = REACH / Math.max(1, usualSlope) / Math.sqrt(replicates);
    int low = Math.max(0, rung(Math.min(guess, place(top)) - reach) - 1);
    int high = low;
    Score below = gauge.read(low);
    Score over = below;
    for (double step = 2 * reach; below.isMet() || !over.isMet(); step *= 2) {
      if (below.isMet() ? low == 0 : high == top) {
        return below.isMet() ? from(low, below, usualSlope) : from(high, over, usualSlope);
      }
      if (below.isMet()) {
        high = low;
        over = below;
        low = Math.min(low - 1, rung(place(low) - step));
        below = gauge.read(low);
      } else {
        low = high;
        below = over;
        high = Math.max(high + 1, rung(place(high) + step));
        over = gauge.read(high);
      }
    }
    while (high - low > 1
        && (place(high) - place(low) > 3 * reach
            || over.excess() - below.excess() > WIDEST_RISE * over.error())) {
      int middle = Math.max(low + 1, Math.min(high - 1, rung((place(low) + place(high)) / 2)));
      Score score = gauge.read(middle);
      if (score.isMet()) {
        high = middle;
        over = score;
      } else {
        low = middle;
        below = score;
      }
    }
    return Double.isInfinite(below.excess())
        ? new Crossing(place(high), over.error() / usualSlope, usualSlope)
        : from(high, over, (over.excess() - below.excess()) / (place(high) - place(low)));
  }

  /** The crossing of a line through one score. */
  Crossing from(int rung, Score score, double slope) {
    return new Crossing(place(rung) - score.excess() / slope, score.error() / slope, slope);
  }
}
