package org.unseen;

/** How a model is fitted. */
public enum Method {
  /** Samples the parameters with the latent states summed out, then draws the states exactly. */
  COLLAPSED,
  /** Samples the parameters and the latent states from their full conditionals. */
  GIBBS,
  /** Maximises the likelihood by Newton's method, with a penalty on any smooth terms. */
  MLE,
  /** Maximises the same likelihood by expectation-maximisation. */
  EM;

  /** Whether the result is a posterior, not a point estimate. */
  public boolean isBayesian() {
    return this == COLLAPSED || this == GIBBS;
  }
}
