package org.unseen.internal.kernel;

/**
 * Decides from timed trials whether the vector or the scalar kernels lead, and how soon to try
 * again. Trials come quickly while the vector kernels may still be warming up, and ever more rarely
 * once the answer is plain. They never stop, since later work may use other kernels.
 */
final class Contest {
  /** About six seconds of work, in which vector kernels that are still cold cost little. */
  static final int SHORT_TRIALS = 150;

  /** About 18 more. Short turns may never make them hot enough to compile, so these are long. */
  static final int LONG_TRIALS = 150;

  private static final int WINS_TO_GAIN_THE_LEAD = 2;
  private static final int WINS_TO_REGAIN_THE_LEAD = 4;
  private static final long FIRST_REST_NANOS = 500_000_000;
  private static final int MOST_DOUBLINGS = 6;

  private boolean vectorsLead;
  private int wins;
  private long losses;

  boolean vectorsLead() {
    return vectorsLead;
  }

  /** Notes whether the kernels that do not lead were the faster in a trial. */
  void record(boolean challengerWon) {
    wins = challengerWon ? wins + 1 : 0;
    losses += challengerWon ? 0 : 1;
    if (wins == (vectorsLead ? WINS_TO_REGAIN_THE_LEAD : WINS_TO_GAIN_THE_LEAD)) {
      vectorsLead = !vectorsLead;
      wins = 0;
      losses = 0;
    }
  }

  /** The length of the challenger's next turn, after the leader has had one of this length. */
  long turnNanos(long leadersNanos) {
    return !vectorsLead && losses >= SHORT_TRIALS ? 3 * leadersNanos : leadersNanos / 3;
  }

  /** How long the leader should work undisturbed before the next trial. */
  long restNanos() {
    long settled = losses - (vectorsLead ? 0 : SHORT_TRIALS + LONG_TRIALS);
    return wins > 0 || settled < 0 ? 0 : FIRST_REST_NANOS << Math.min(settled, MOST_DOUBLINGS);
  }
}
