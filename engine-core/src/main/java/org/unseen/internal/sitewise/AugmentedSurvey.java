package org.unseen.internal.sitewise;

import org.unseen.internal.model.Part;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.random.Rng;

/** A survey's log-likelihood with its latent states, as a Gibbs sampler needs it. A workspace. */
public interface AugmentedSurvey extends LogDensity {
  /** Makes the point last passed to {@code value} the one at which states are drawn. */
  void keep();

  /** Draws every site's states, holds them, and returns their total. */
  double drawStates(Rng rng);

  /** The terms of the log-likelihood that involve one part, given the states held. */
  double givenStates(Part part, double[] at);
}
