package org.unseen.internal.multispecies;

import org.unseen.internal.random.Rng;

/**
 * What a fitted model says of its species at each site, given a row of reported parameters. Sites
 * are in the order of its {@link Detections}. A workspace for one thread.
 */
public interface Presences {
  /** Each visited site's log-likelihood over the data's species. */
  void logLikelihoods(double[] parameters, double[] bySite);

  /** Each species' chance of being at each site, before its detections are known. */
  void occupancy(double[] parameters, double[][] chances);

  /** Draws each species' presence at each site afresh, as 0 or 1. */
  void simulate(double[] parameters, Rng rng, double[][] states);

  /** Draws how many species are at each site, given the detections. */
  void drawRichness(double[] parameters, Rng rng, double[] richness);

  /** Where a species' detection coefficients start among the parameters. */
  int detectionAt(int species);
}
