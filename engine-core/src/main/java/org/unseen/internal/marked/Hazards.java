package org.unseen.internal.marked;

/** The chance of an event from its cumulative hazard, accurate where it is small. */
public final class Hazards {
  /** Below this, three terms of the series lose less than the subtraction does. */
  private static final double SMALL = 1e-4;

  /** Keeps a chance from 0, so that its log times no animals is 0. */
  private static final double LEAST = 1e-280;

  private Hazards() {}

  /** One less the chance of escape, which is e to the minus hazard. */
  public static double chance(double hazard, double escape) {
    return LEAST + (hazard < SMALL ? hazard * (1 - hazard * (0.5 - hazard / 6)) : 1 - escape);
  }
}
