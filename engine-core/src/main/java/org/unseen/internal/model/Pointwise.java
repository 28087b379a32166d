package org.unseen.internal.model;

import org.jspecify.annotations.Nullable;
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
   * How far data lie from what the parameters lead one to expect. The package {@code margin} has
   * the parts to build it from. The first aspect is a general one, and each other is aimed at one
   * likely fault.
   *
   * @param data the observed data, or a {@link #replicate}
   */
  Misfit misfit(double[] parameters, Dataset data);

  /** Why the fit to these data cannot be tested, as a clause; null if it can. */
  default @Nullable String obstacle() {
    return null;
  }
}
