package org.unseen.internal.model;

import org.unseen.internal.data.Dataset;
import org.unseen.internal.random.Rng;

/** A model's fit to each independent unit of its data. A workspace for one thread. */
public interface Pointwise {
  /** What the likelihood factors over: "site" wherever it can be, else "species" or "animal". */
  String unit();

  /** The number of units that have data. */
  int units();

  /** Fills in each unit's log-likelihood, with all its constants and the states summed out. */
  void logLikelihood(double[] parameters, double[] byUnit);

  /**
   * Simulates the survey afresh, latent states included, with the same sites, covariates and missed
   * visits.
   */
  Dataset replicate(double[] parameters, Rng rng);

  /**
   * How far data lie from what the parameters lead one to expect: a Freeman-Tukey statistic.
   *
   * @param data the observed data, or a {@link #replicate}
   */
  double discrepancy(double[] parameters, Dataset data);
}
