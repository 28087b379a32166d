package org.unseen.internal.sampler;

import org.unseen.internal.random.Rng;

/** Makes chains. It is called from many threads at once. */
@FunctionalInterface
public interface Sampler {
  /** A chain with a workspace of its own, at a dispersed starting point drawn from its stream. */
  Chain newChain(Rng rng);

  /** Holds the draws against what was learned of the posterior before they were made. */
  default Review review(Draws draws) {
    return Review.CLEAN;
  }
}
