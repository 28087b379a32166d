package org.unseen.internal.sitewise;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.random.Rng;

/**
 * What a model reports after its parameters: totals of its latent states, and other functions of
 * the parameters. A workspace for one {@link SurveyLikelihood}.
 */
public interface Outcomes {
  /** One of them, with the range that the data allow it. A total is a whole number. */
  record Outcome(Parameter parameter, double least, double most) {}

  /** Makes a family's workspace. */
  @FunctionalInterface
  interface Factory {
    Outcomes create(Kernels kernels, PreparedSurvey prepared, SurveyLikelihood likelihood);
  }

  /** Draws them all at the point that the likelihood has kept, into a row's places after it. */
  void draw(double[] point, Rng rng, double[] row);

  /** One's mean, given the data and a point. */
  double mean(int outcome, double[] point);

  /** Its variance, given the same. */
  double variance(int outcome, double[] point);
}
