package org.unseen.internal.sitewise;

import java.util.Locale;

/** The linear predictors that a model may have, in the order of their coefficients. */
public enum Part {
  ABUNDANCE,
  OCCUPANCY,
  DETECTION;

  /**
   * A linear predictor this far out gives a probability that rounds to 0 or 1 beside any other, yet
   * its exponential can be squared without overflow.
   */
  private static final double CERTAIN = 300;

  /** The name that opens the names of its coefficients. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it has a value for each visit, and not for each site. */
  public boolean perVisit() {
    return this == DETECTION;
  }

  /**
   * Its value in a block's empty slots, which makes their likelihood 1, so that no kernel needs a
   * mask: a visit that detects nothing, or an occupied site without animals.
   */
  double padding() {
    return this == OCCUPANCY ? CERTAIN : -CERTAIN;
  }
}
