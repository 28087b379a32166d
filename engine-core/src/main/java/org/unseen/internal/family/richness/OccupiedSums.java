package org.unseen.internal.family.richness;

import org.unseen.internal.random.Rng;

/**
 * Each species' likelihood with its psi, p and presences summed out: a sum over how many sites it
 * occupies. A workspace for one chain.
 */
interface OccupiedSums {
  /** Computes the sums, and returns the log-likelihood of the seen species, less a constant. */
  double evaluate(double[] shapes);

  /** The log of the chance that a species is never seen, at the shapes last evaluated. */
  double logMissed();

  /** Adds the last evaluation's terms to a score, with so many unseen species expected. */
  void addTerms(ShapeScore score, double unseen);

  /** Makes the last evaluation the one that {@link #draw} uses. */
  void keep();

  /** Draws, for each seen species, the sites it occupies and the visits made to them. */
  void draw(Rng rng, double[] occupied, double[] visits);
}
