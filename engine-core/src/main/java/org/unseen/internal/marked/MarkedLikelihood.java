package org.unseen.internal.marked;

import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLikelihood;
import org.unseen.internal.sitewise.SlotScores;

/** A likelihood of tallies by kind of animal. The animals' states are never drawn. */
public interface MarkedLikelihood extends SiteLikelihood, SlotScores {
  @Override
  default void drawStates(SiteBlock block, Rng rng, double[][] states) {
    throw new IllegalStateException("A kind of animal has no state");
  }
}
