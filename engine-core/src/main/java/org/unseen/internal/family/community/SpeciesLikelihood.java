package org.unseen.internal.family.community;

import org.jspecify.annotations.Nullable;

/** The likelihoods of many species, with presence summed out. A workspace for one thread. */
interface SpeciesLikelihood {
  /**
   * Fills in the list's log-likelihoods.
   *
   * @param seen how many at its head are the data's species: all of those, or none
   */
  void evaluate(Members list, int seen);

  /** The log-likelihood of one of the data's species. */
  double evaluate(int species, double[] coefficients);

  /** The share of the visited sites that a species is expected to occupy. */
  double meanOccupancy(double[] coefficients);

  /** Works in single precision where it can, on these data, or never if they are null. */
  default void useSingle(@Nullable SingleSurvey survey) {}
}
