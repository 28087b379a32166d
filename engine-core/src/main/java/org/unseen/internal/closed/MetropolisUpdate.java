package org.unseen.internal.closed;

import java.util.function.ToDoubleFunction;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.RandomWalk;
import org.unseen.internal.sitewise.AugmentedSurvey;
import org.unseen.internal.sitewise.BlockedDesign;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.PreparedSurvey;

/** Random-walk steps on a run of coordinates, given the latent states. */
public final class MetropolisUpdate implements GibbsChain.Update {
  /** A walk needs about one step for each dimension to cross its target, but each costs a pass. */
  private static final int MOST_STEPS = 4;

  private final RandomWalk walk;
  private final int first;
  private final double[] own;
  private final double[] whole;
  private final ToDoubleFunction<double[]> conditional;

  private MetropolisUpdate(
      PreparedSurvey prepared, ToDoubleFunction<double[]> likelihood, int first, int size) {
    this.first = first;
    own = new double[size];
    whole = new double[prepared.coordinates().dimension()];
    // Working columns have mean square 1, so the information is near the number of animals.
    walk = new RandomWalk(size, 2 / Math.sqrt(size * prepared.leastTotal()));
    Coordinates coordinates = prepared.coordinates();
    conditional =
        trial -> {
          System.arraycopy(trial, 0, whole, first, size);
          return likelihood.applyAsDouble(whole) + coordinates.logPrior(whole);
        };
  }

  /** The update of one part's coefficients. */
  public static MetropolisUpdate of(
      PreparedSurvey prepared, AugmentedSurvey likelihood, BlockedDesign design) {
    return new MetropolisUpdate(
        prepared,
        point -> likelihood.givenStates(design.part(), point),
        design.first(),
        design.size());
  }

  /** The update of the log of the size, on some log-likelihood. */
  static MetropolisUpdate ofSize(PreparedSurvey prepared, ToDoubleFunction<double[]> likelihood) {
    return new MetropolisUpdate(prepared, likelihood, prepared.regression().coefficients(), 1);
  }

  @Override
  public void move(double[] point, Rng rng, boolean tuning) {
    System.arraycopy(point, 0, whole, 0, whole.length);
    System.arraycopy(point, first, own, 0, own.length);
    double current = conditional.applyAsDouble(own);
    for (int step = Math.min(own.length, MOST_STEPS); step > 0; step--) {
      current = walk.step(own, current, conditional, rng, tuning);
    }
    System.arraycopy(own, 0, point, first, own.length);
  }
}
