package org.unseen.internal.sitewise;

import org.unseen.internal.model.Part;

/** The first derivatives of one block's log-likelihood. */
public interface SlotScores {
  /**
   * By a part's linear predictor, in each of its slots. An empty slot's may be any finite number.
   */
  double[] ofSlots(Part part);

  /** By the log of one of the estimated scalars, at each site. */
  default double[] ofScalar(int scalar) {
    throw new IllegalStateException("The likelihood has no scalar");
  }
}
