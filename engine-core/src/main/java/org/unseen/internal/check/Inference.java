package org.unseen.internal.check;

import java.util.List;
import java.util.Objects;
import org.unseen.Estimate;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Posterior;
import org.unseen.internal.model.EffectErrors;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Plateau;
import org.unseen.internal.sampler.Draws;

/** What a fit knows of its parameters: draws from their posterior, or an optimum and its error. */
public abstract sealed class Inference permits PosteriorInference, WaldInference {
  Inference() {}

  public static Inference of(Draws draws) {
    return new PosteriorInference(draws);
  }

  /** A likelihood fit predicts whatever does not depend on an estimate that it lacks. */
  public static Inference of(FitResult result) {
    Posterior posterior = result.posterior();
    if (posterior != null) {
      return of(posterior.draws());
    }
    Optimum optimum = Objects.requireNonNull(result.optimum());
    Plateau plateau = optimum.plateau();
    return plateau == null
        ? of(estimates(optimum), optimum.covariance(), optimum.effects())
        : of(optimum.point(), plateau, optimum.effects());
  }

  /** A maximum that is level in some directions. */
  public static Inference of(double[] point, Plateau plateau, EffectErrors effects) {
    return new WaldInference(point, plateau.covariance(), plateau, effects);
  }

  /** The values of a likelihood fit: NaN where an estimate does not exist. */
  public static double[] estimates(Optimum optimum) {
    return optimum.converged()
        ? optimum.point()
        : optimum.estimates().stream().mapToDouble(Estimate::estimate).toArray();
  }

  /**
   * Whether one can simulate from a fit: it has a posterior, or its search settled, if only on a
   * boundary.
   */
  public static boolean canSimulate(FitResult result) {
    Optimum optimum = result.optimum();
    return optimum == null || optimum.converged() || optimum.plateau() != null;
  }

  /** Estimates and their covariance, row after row. */
  public static Inference of(double[] estimates, double[] covariance) {
    return of(estimates, covariance, EffectErrors.none(estimates.length));
  }

  /** The same, where the last estimates may be groups' effects. */
  public static Inference of(double[] estimates, double[] covariance, EffectErrors effects) {
    return new WaldInference(estimates, covariance, null, effects);
  }

  abstract int parameters();

  /** How many rows of parameters there are to choose from. An optimum gives any number. */
  abstract int available();

  /** Fills in one of so many rows of parameters, evenly spaced over the chains, and returns it. */
  abstract double[] row(int index, int count, double[] row);

  /** Each quantity of a block with its interval, from at most so many draws. */
  abstract List<Intervals> summarise(Quantities.Block block, int draws);

  /** As many draws as fit in a budget at a cost for each, but no fewer than {@code least}. */
  final int affordable(double budget, double cost, int least) {
    return (int) Math.min(available(), Math.max(least, budget / cost));
  }
}
