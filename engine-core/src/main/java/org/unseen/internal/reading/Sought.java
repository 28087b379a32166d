package org.unseen.internal.reading;

/** What a model wants of a survey's counts, which helps to tell them from other columns. */
public enum Sought {
  /** Numbers of animals. */
  COUNTS,
  /** Zeros and ones, to which larger counts are reduced. */
  DETECTIONS,
  /** Which species were found. Larger counts are left as they are. */
  SPECIES_LIST;

  boolean isPresence() {
    return this != COUNTS;
  }
}
