package org.unseen.internal.simulation;

import org.unseen.internal.data.Limits;

/** The values that a number may take. */
public enum Support {
  REAL("a finite number", -Double.MAX_VALUE, Double.MAX_VALUE),
  POSITIVE("above 0", Double.MIN_VALUE, Double.MAX_VALUE),
  NON_NEGATIVE("0 or more", 0, Double.MAX_VALUE),
  PROBABILITY("from 0 to 1", 0, 1),
  CORRELATION("from -1 to 1", -1, 1),
  COUNT("a whole number from 0 to " + Limits.ANIMALS, 0, Limits.ANIMALS);

  private final String phrase;
  private final double least;
  private final double most;

  Support(String phrase, double least, double most) {
    this.phrase = phrase;
    this.least = least;
    this.most = most;
  }

  boolean contains(double value) {
    return value >= least && value <= most && (this != COUNT || value == Math.rint(value));
  }

  /** Whether the distribution's draws all lie here. */
  boolean contains(Distribution distribution) {
    return contains(distribution.least())
        && (this == COUNT ? distribution.isDiscrete() : contains(distribution.most()));
  }

  /** Completes "must be". */
  String phrase() {
    return phrase;
  }
}
