package org.unseen;

/** The distribution of abundance in an N-mixture model. */
public enum Mixture {
  /** Poisson, with a log-linear mean. */
  POISSON,
  /** Negative binomial, with a log-linear mean and a size to estimate. */
  NEGBIN,
  /** Poisson, with a rate of its own at each site, drawn from the prior {@code lambda}. */
  GAMMA
}
