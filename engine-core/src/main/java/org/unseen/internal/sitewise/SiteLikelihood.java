package org.unseen.internal.sitewise;

import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;

/**
 * A family's likelihood as a function of the linear predictors, with the latent states summed out.
 * A workspace for one run of blocks.
 */
public interface SiteLikelihood {
  /** The block's log-likelihood, with all its constants. */
  double value(SiteBlock block, Predictors at);

  /** Straight after {@link #value}, fills in each site's share of it. */
  void bySite(SiteBlock block, Predictors at, double[] logLikelihood);

  /** Straight after {@link #value}, fills in the first derivatives, and the second if asked. */
  void derive(SiteBlock block, Predictors at, SiteDerivatives terms, boolean second);

  /** Keeps, for the draws, what the latest {@link #value} of every block said about its states. */
  void keep();

  /** Draws the block's share of the model's total: its animals, or its occupied sites. */
  double drawTotal(SiteBlock block, Rng rng);

  /** Draws the block's latent states as {@code [state][site]}, with room for its padding. */
  void drawStates(SiteBlock block, Rng rng, double[][] states);

  /**
   * The terms of the block's log-likelihood that involve one part, with the states known. It reads
   * that part's predictor alone, and the size goes with abundance.
   */
  double given(double[][] states, Part part, SiteBlock block, Predictors at);
}
