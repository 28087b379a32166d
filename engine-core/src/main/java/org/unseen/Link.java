package org.unseen;

/** The link between a probability and its linear predictor. */
public enum Link {
  /** The log odds. */
  LOGIT,
  /** The standard normal quantile. */
  PROBIT
}
