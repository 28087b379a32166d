package org.unseen.internal.sitewise;

import java.util.List;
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

  /** Straight after {@link #value}, finds its first derivatives, in a workspace of its own. */
  SlotScores score(SiteBlock block, Predictors at);

  /** Keeps, for the draws, what the latest {@link #value} of every block said about its states. */
  void keep();

  /** Draws the block's latent states as {@code [state][slot]}, with room for its padding. */
  void drawStates(SiteBlock block, Rng rng, double[][] states);

  /**
   * A likelihood with an analytic Hessian. Without one, it comes from differences of the scores.
   */
  interface Curved {
    /**
     * Straight after {@link #value}, adds minus its second derivatives by the designs' coefficients
     * to the lower triangle of a row-major matrix. It returns what {@link #score} would.
     */
    SlotScores addInformation(
        SiteBlock block,
        Predictors at,
        List<BlockedDesign> designs,
        double[] information,
        int dimension);
  }

  /** A likelihood that can draw the sum of its first state without drawing each site's. */
  interface Counted {
    double drawTotal(SiteBlock block, Rng rng);
  }

  /** A likelihood that serves a Gibbs sampler. */
  interface Augmented {
    /**
     * The terms of the block's log-likelihood that involve one part, with the states known. It
     * reads that part's predictor alone, and the scalars go with the first part.
     */
    double given(double[][] states, Part part, SiteBlock block, Predictors at);

    /**
     * Draws the states of so many copies of each site, and writes their means. Those serve {@link
     * #given}, whose terms in the coefficients are linear in the states.
     */
    void drawMeans(SiteBlock block, int copies, Rng rng, double[][] states);
  }
}
