package org.unseen.internal.family.richness;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.augment.UnseenCount;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.prior.CubeRootScale;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.CollapsedTarget;

/**
 * The posterior of the four shapes, on their {@link CubeRootScale}. Everything else is summed out,
 * inclusion too, and drawn exactly when a draw is recorded.
 */
final class RichnessTarget implements CollapsedTarget {
  private final RichnessSpec spec;
  private final Kernels kernels;
  private final OccupiedSums sums;
  private final UnseenCount unseen;
  private final Prior[] priors;
  private final SpeciesRates rates;
  private final double[] roots = new double[4];
  private final double[] shapes = new double[4];
  private final double[] keptShapes = new double[4];
  private @Nullable ShapeScore score;

  RichnessTarget(RichnessSpec spec, OccupiedSums sums, Kernels kernels) {
    this.spec = spec;
    this.sums = sums;
    this.kernels = kernels;
    unseen = new UnseenCount(spec.bound(), spec.inclusion());
    priors = spec.shapes().toArray(new Prior[0]);
    rates = new SpeciesRates(spec, kernels);
  }

  @Override
  public int dimension() {
    return shapes.length;
  }

  @Override
  public double value(double[] point) {
    double logPrior = spec.logPrior(point, roots, shapes);
    if (logPrior == Double.NEGATIVE_INFINITY) {
      return logPrior;
    }
    double logSeen = sums.evaluate(shapes);
    if (!Double.isFinite(logSeen + sums.logMissed())) {
      return Double.NEGATIVE_INFINITY;
    }
    return logPrior + logSeen + unseen.logSum(Portable.exp(Math.min(0, sums.logMissed())));
  }

  @Override
  public double value(double[] point, double[] gradient) {
    double value = value(point);
    if (Double.isFinite(value)) {
      // Its tables are large, and a chain that draws independent proposals never needs them.
      if (score == null) {
        score = new ShapeScore(spec.data(), kernels);
      }
      score.reset(shapes);
      sums.addTerms(score, unseen.mean());
      score.write(gradient);
      for (int i = 0; i < shapes.length; i++) {
        gradient[i] =
            (gradient[i] + priors[i].slope(shapes[i])) * CubeRootScale.slope(point[i], roots[i])
                + CubeRootScale.bend(point[i], roots[i]);
      }
    }
    return value;
  }

  @Override
  public void keep() {
    sums.keep();
    unseen.keep();
    System.arraycopy(shapes, 0, keptShapes, 0, shapes.length);
  }

  @Override
  public void record(double[] point, Rng rng, double[] row) {
    int missed = unseen.draw(rng);
    sums.draw(rng, rates.occupied, rates.visits);
    rates.write(keptShapes, missed, rng, row);
  }
}
