package org.unseen.internal.family.community;

/**
 * The tuning of a proposal for nearly standard normal coordinates: a Crank-Nicolson step (Cotter et
 * al. 2013) that is reversible for a multivariate t. At its full reach it forgets where it started,
 * or crosses to the far side; warm-up shortens it where the target is far from that t.
 */
final class StudentStep {
  static final int FREEDOM = 8;

  private static final double SHORTEST = 1e-6;
  private static final double LEARNING_RATE = 0.1;

  private final double wantedAcceptance;
  private final double longest;

  /** The share of its distance from the centre that a proposal gives up. */
  private double reach = 1;

  /** A longest reach of 1 lands at the centre on average, and a longer one beyond it. */
  StudentStep(double wantedAcceptance, double longest) {
    this.wantedAcceptance = wantedAcceptance;
    this.longest = longest;
  }

  /** The multiple of the current point that a proposal keeps, with a multiple of the reach. */
  double persistence(double multiple) {
    return 1 - Math.min(longest, multiple * reach);
  }

  /** The multiple of the t's noise that goes with a persistence. */
  static double length(double persistence) {
    return Math.sqrt(1 - persistence * persistence);
  }

  void tune(boolean accepted) {
    double change = 1 + LEARNING_RATE * ((accepted ? 1 : 0) - wantedAcceptance);
    reach = Math.max(SHORTEST, Math.min(longest, reach * change));
  }
}
