package org.unseen.internal.composition.glm;

/** The settings that the searches for a maximum share. */
final class Tolerances {
  /** A search stops when twice the gain in log-likelihood that it expects is below this. */
  static final double TOLERANCE = 1e-9;

  /** The share of an objective that may be rounding error. */
  static final double ROUNDING = 1e-13;

  /** The longest step of the spread. */
  static final double SPREAD_STEP = 1.5;

  private Tolerances() {}
}
