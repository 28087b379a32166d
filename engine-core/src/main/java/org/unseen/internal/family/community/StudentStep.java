package org.unseen.internal.family.community;

import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/**
 * A proposal for nearly standard normal coordinates: a Crank-Nicolson step (Cotter et al. 2013)
 * that is reversible for a multivariate t. At its full length it all but forgets where it started;
 * warm-up shortens it where the target is far from that t.
 */
final class StudentStep {
  private static final double FREEDOM = 8;
  private static final double LEAST_ACCEPTANCE = 0.3;
  private static final double SHORTEST = 1e-3;
  private static final double LEARNING_RATE = 0.05;

  private final int size;
  private double length = 1;
  private double persistence;

  StudentStep(int size) {
    this.size = size;
  }

  /** The multiple of the current point that a proposal keeps. */
  double persistence() {
    return persistence;
  }

  /** Draws the standard deviation of the normal noise that it adds, given the squared radius. */
  double drawNoise(double squares, Rng rng) {
    return length * Math.sqrt((FREEDOM + squares) / (2 * Variates.gamma(rng, power())));
  }

  /** A move between two squared radii multiplies the acceptance ratio by a power of this. */
  static double base(double squares, double proposedSquares) {
    return (FREEDOM + proposedSquares) / (FREEDOM + squares);
  }

  /** That power. */
  double power() {
    return (FREEDOM + size) / 2;
  }

  void tune(boolean accepted) {
    double change = 1 + LEARNING_RATE * ((accepted ? 1 : 0) - LEAST_ACCEPTANCE);
    length = Math.max(SHORTEST, Math.min(1, length * change));
    persistence = Math.sqrt(1 - length * length);
  }
}
