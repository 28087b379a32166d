package org.unseen.internal.family.richness;

import static org.unseen.internal.family.richness.RichnessSpec.ALPHA_P;
import static org.unseen.internal.family.richness.RichnessSpec.ALPHA_PSI;
import static org.unseen.internal.family.richness.RichnessSpec.BETA_P;
import static org.unseen.internal.family.richness.RichnessSpec.BETA_PSI;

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
  private final BetaBatch betas;
  private final double[] occupied;
  private final double[] visits;
  private final double[] roots = new double[4];
  private final double[] shapes = new double[4];
  private final double[] keptShapes = new double[4];
  private @Nullable ShapeScore score;

  RichnessTarget(RichnessSpec spec, OccupiedSums sums, Kernels kernels) {
    this.spec = spec;
    this.sums = sums;
    this.kernels = kernels;
    int seen = spec.data().seen();
    unseen = new UnseenCount(spec.bound(), spec.inclusion());
    priors = spec.shapes().toArray(new Prior[0]);
    betas = new BetaBatch(kernels, 2 * seen + 1);
    occupied = new double[seen];
    visits = new double[seen];
  }

  @Override
  public int dimension() {
    return shapes.length;
  }

  @Override
  public double value(double[] point) {
    double logPrior = 0;
    double jacobian = 1;
    for (int i = 0; i < shapes.length; i++) {
      roots[i] = CubeRootScale.root(point[i]);
      shapes[i] = roots[i] * roots[i] * roots[i];
      if (!RichnessSpec.inRange(shapes[i])) {
        return Double.NEGATIVE_INFINITY;
      }
      jacobian *= CubeRootScale.slope(point[i], roots[i]);
      logPrior += priors[i].logKernel(shapes[i]);
    }
    logPrior += Portable.log(jacobian);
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
    int seen = occupied.length;
    int total = seen + unseen.draw(rng);
    sums.draw(rng, occupied, visits);
    for (int k = 0; k < seen; k++) {
      Tally tally = spec.data().tally(k);
      betas.set(
          k,
          keptShapes[ALPHA_PSI] + occupied[k],
          keptShapes[BETA_PSI] + (tally.sites() - occupied[k]));
      betas.set(
          seen + k,
          keptShapes[ALPHA_P] + tally.detections(),
          keptShapes[BETA_P] + (visits[k] - tally.detections()));
    }
    Prior inclusion = spec.inclusion();
    betas.set(
        2 * seen, inclusion.first() + total, inclusion.second() + (spec.bound().size() - total));
    double[] drawn = betas.draw(rng, 2 * seen + 1);
    row[RichnessSpec.TOTAL] = total;
    row[RichnessSpec.INCLUSION] = drawn[2 * seen];
    System.arraycopy(keptShapes, 0, row, RichnessSpec.FIRST_SHAPE, shapes.length);
    System.arraycopy(drawn, 0, row, RichnessSpec.FIRST_PSI, 2 * seen);
  }
}
