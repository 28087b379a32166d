package org.unseen.internal.sampler;

import java.util.function.Supplier;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.optimise.Starts;

/**
 * Samples a collapsed posterior: by independence Metropolis-Hastings if a proposal started from the
 * Laplace approximation can be made to fit, and otherwise by NUTS.
 */
public final class CollapsedSampler {
  private static final int MOST_INDEPENDENT_DIMENSIONS = 40;
  private static final int MOST_START_ATTEMPTS = 100;

  private CollapsedSampler() {}

  /**
   * Does the part of warm-up that all chains share.
   *
   * @param targets makes a workspace for each chain
   * @param start a rough guess at the mode, where the density is finite
   */
  public static Sampler create(
      SamplerContext context, Supplier<? extends CollapsedTarget> targets, double[] start) {
    return create(context, targets, new PeakMixture(Peaks.find(targets.get(), Starts.at(start))));
  }

  /** The same, for a posterior whose peaks have been found. */
  public static Sampler create(
      SamplerContext context, Supplier<? extends CollapsedTarget> targets, PeakMixture peaks) {
    CollapsedTarget target = targets.get();
    int size = target.dimension();
    Proposal laplace = Proposal.around(peaks);
    if (!context.schedule().nutsOnly() && size <= MOST_INDEPENDENT_DIMENSIONS) {
      ProposalTuner.Approved approved = new ProposalTuner(target, laplace, context).run();
      if (approved != null) {
        return rng -> new IndependenceChain(context.kernels(), targets.get(), approved, rng);
      }
    }
    Metric metric = Metric.dense(peaks.peak(0).covariance(), size);
    return rng -> {
      CollapsedTarget own = targets.get();
      Candidates starts = new Candidates(context.kernels(), laplace, null, rng);
      return new NutsChain(
          own, dispersedStart(own, starts, peaks.best()), metric, peaks.jump(() -> own), rng);
    };
  }

  /** A draw from the approximation, unless it lies absurdly deep in the tails. */
  private static double[] dispersedStart(LogDensity target, Candidates starts, Newton.Result mode) {
    double[] point = new double[target.dimension()];
    for (int attempt = 0; attempt < MOST_START_ATTEMPTS; attempt++) {
      starts.next(point);
      if (target.value(point) > mode.value() - 10.0 * (point.length + 2)) {
        return point;
      }
    }
    return mode.point();
  }
}
