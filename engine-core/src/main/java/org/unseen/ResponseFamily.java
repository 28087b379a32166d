package org.unseen;

/** The distribution of each species' abundance in a test of composition. */
public enum ResponseFamily {
  /** Counts with variance μ + μ²/size. */
  NEGBIN,
  /** Counts with variance μ. */
  POISSON,
  /** Presence or absence. */
  BINOMIAL,
  /** Any numbers, with a constant variance or one that is a power of the mean. */
  GAUSSIAN,
  /** Positive amounts whose logs are normal. */
  LOGNORMAL,
  /** Positive amounts with a constant coefficient of variation. */
  GAMMA,
  /** Presence, and a lognormal amount where present. */
  HURDLE_LOGNORMAL,
  /** Presence, and a gamma amount where present. */
  HURDLE_GAMMA,
  /** Amounts that may be 0, with variance φ μ^p. */
  TWEEDIE
}
