package org.unseen.internal.family.capture;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.augment.UnseenCount;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.prior.CubeRootScale;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.CollapsedTarget;

/**
 * The posterior of Mh's mean, and of its deviation on the {@link CubeRootScale}, with the animals,
 * N and inclusion summed out.
 */
final class HeterogeneityTarget implements CollapsedTarget {
  private final CaptureSpec spec;
  private final LogitNormalBinomial mixture;
  private final UnseenCount unseen;

  HeterogeneityTarget(CaptureSpec spec, Kernels kernels) {
    this.spec = spec;
    mixture = new LogitNormalBinomial(spec.data().occasions(), kernels);
    unseen = new UnseenCount(spec.bound(), spec.inclusion());
  }

  /** A rough guess at the mode. */
  static double[] start(CaptureSpec spec) {
    return new double[] {spec.data().roughLogit(spec.data().seen()), 2.5};
  }

  @Override
  public int dimension() {
    return 2;
  }

  @Override
  public double value(double[] point) {
    return evaluate(point, null);
  }

  @Override
  public double value(double[] point, double[] gradient) {
    Arrays.fill(gradient, 0, 2, 0);
    double value = evaluate(point, gradient);
    double root = CubeRootScale.root(point[1]);
    gradient[0] += spec.priors().get(0).slope(point[0]);
    gradient[1] += spec.priors().get(1).slope(root * root * root);
    gradient[1] =
        gradient[1] * CubeRootScale.slope(point[1], root) + CubeRootScale.bend(point[1], root);
    return value;
  }

  private double evaluate(double[] point, double @Nullable [] gradient) {
    double root = CubeRootScale.root(point[1]);
    double sd = root * root * root;
    double logPrior =
        spec.logPrior(point[0], sd) + Portable.log(CubeRootScale.slope(point[1], root));
    if (!Double.isFinite(logPrior)) {
      return Double.NEGATIVE_INFINITY;
    }
    mixture.set(point[0], sd);
    double logSeen = mixture.logHistories(spec.data(), gradient);
    double logUnseen = unseen.logSum(Portable.exp(Math.min(0, mixture.logHistory(0))));
    if (gradient != null && unseen.mean() > 0) {
      mixture.addGradient(unseen.mean(), gradient);
    }
    return logPrior + logSeen + logUnseen;
  }

  @Override
  public void keep() {
    unseen.keep();
  }

  @Override
  public void record(double[] point, Rng rng, double[] row) {
    int missed = unseen.draw(rng);
    row[CaptureLayout.TOTAL] = spec.bound().seen() + missed;
    row[CaptureLayout.INCLUSION] = spec.drawInclusion(rng, missed);
    row[CaptureLayout.FIRST_IN_DRAW] = point[0];
    double root = CubeRootScale.root(point[1]);
    row[CaptureLayout.FIRST_IN_DRAW + 1] = root * root * root;
  }
}
