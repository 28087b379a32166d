package org.unseen.internal.composition;

import org.unseen.internal.random.Rng;

/**
 * One species' fitted distribution at each site, and where its observations fall in it. Safe to
 * share among threads.
 */
abstract class Margin {
  /** How near to 0 or 1 a probability may come, so that every quantile is finite. */
  static final double EDGE = 1e-10;

  final SpeciesFit fit;

  /** The chance of less than each observation. */
  final double[] below;

  /** The chance of each observation or less. */
  final double[] upTo;

  Margin(SpeciesFit fit) {
    this.fit = fit;
    below = new double[fit.sites()];
    upTo = new double[fit.sites()];
  }

  /** The randomised quantile residual of Dunn and Smyth (1996), on the uniform scale. */
  final double residual(int site, Rng rng) {
    return inside(below[site] + rng.uniform() * (upTo[site] - below[site]));
  }

  static double inside(double probability) {
    return probability < EDGE ? EDGE : probability > 1 - EDGE ? 1 - EDGE : probability;
  }

  /** Whether the fit all but rules an observation out. */
  final boolean isExtreme(int site) {
    return upTo[site] < EDGE || below[site] > 1 - EDGE;
  }

  /** Writes the response of each part that the residual of one site stands for at another. */
  abstract void transfer(int from, int to, Rng rng, double[][] responses);

  abstract double mean(int site);

  abstract double variance(int site);
}
