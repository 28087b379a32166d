package org.unseen.internal.sampler;

import org.unseen.internal.random.Rng;

/**
 * The choices of independence Metropolis-Hastings (Tierney 1994, Annals of Statistics 22, 1701) on
 * antithetic pairs: a draw of the proposal, and its mirror image.
 *
 * <p>With w the posterior density over the proposal's, a pair is accepted by the sum of its two w.
 * Each move gives two draws. The first is either point, in proportion to its w, and the second is a
 * Metropolis step from there to the other. So each has the posterior's distribution, and their
 * errors mostly cancel.
 */
final class PairWalk {
  /**
   * An approved proposal forgets its start in a few moves. With 1,000 draws, these fill two
   * batches.
   */
  static final int BURN_IN = 24;

  /** A stay of this many moves is ordinary, however short the run. */
  private static final double HARMLESS_STAY = 30;

  private final Rng rng;
  private final double[] weights = new double[2];
  private int side;
  private double largestWeight;
  private long moves;
  private long accepted;

  PairWalk(Rng rng) {
    this.rng = rng;
  }

  /** Makes a move, and says whether it took the pair that has these w. */
  boolean accepts(double first, double second) {
    moves++;
    if (!(rng.uniform() * (weights[0] + weights[1]) < first + second)) {
      return false;
    }
    weights[0] = first;
    weights[1] = second;
    accepted++;
    largestWeight = Math.max(largestWeight, first + second);
    return true;
  }

  boolean hasState() {
    return accepted > 0;
  }

  /** Which point of the pair, 0 or 1, is a move's first draw. */
  int firstSide() {
    side = isBelow(weights[0], rng.uniform() * (weights[0] + weights[1]));
    return side;
  }

  int secondSide() {
    return side ^ isBelow(rng.uniform() * weights[side], weights[1 - side]);
  }

  /** As 1 or 0, from a sign bit, since a branch could not be foreseen. */
  static int isBelow(double value, double limit) {
    return (int) (Double.doubleToRawLongBits(value - limit) >>> (Long.SIZE - 1));
  }

  ChainReport report() {
    double stay = largestWeight / 2;
    return new ChainReport(
        "independence", (double) accepted / moves, 0, 0, stay > HARMLESS_STAY ? stay / moves : 0);
  }
}
