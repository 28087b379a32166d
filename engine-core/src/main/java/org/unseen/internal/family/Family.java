package org.unseen.internal.family;

import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.simulation.Simulator;

/** A family of models. Each lives whole in one package and is registered in {@code Families}. */
public interface Family {
  /** Whether these data and options ask for this family. At most one family may say yes. */
  boolean accepts(Dataset data, FitOptions options);

  /**
   * Checks the data and options, refusing a method or an option that the family lacks, and lays the
   * data out for fitting. Studies call this for each replicate, so it should be quick.
   *
   * @param priors where the family looks up each prior it uses; a likelihood method uses them for
   *     its marginal likelihood alone
   */
  Model prepare(Dataset data, FitOptions options, Priors priors);

  /** What makes this family's data in a study. */
  Simulator simulator();

  /**
   * Whether it can use a survey's middle level. Most families take one season of single samples.
   */
  default boolean takes(Seasons seasons) {
    return seasons.count() == 1;
  }
}
