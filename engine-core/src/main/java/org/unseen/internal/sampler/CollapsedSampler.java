package org.unseen.internal.sampler;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.optimise.Starts;
import org.unseen.internal.random.Rng;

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
   * @param batches a quicker way to score batches of points, used if it proves accurate
   * @param start a rough guess at the mode, where the density is finite
   */
  public static Sampler create(
      SamplerContext context,
      Supplier<? extends CollapsedTarget> targets,
      BatchTarget.@Nullable Factory batches,
      double[] start) {
    return create(
        context, targets, batches, new PeakMixture(Peaks.find(targets.get(), Starts.at(start))));
  }

  /** The same, for a posterior whose peaks have been found. */
  public static Sampler create(
      SamplerContext context,
      Supplier<? extends CollapsedTarget> targets,
      BatchTarget.@Nullable Factory batches,
      PeakMixture peaks) {
    CollapsedTarget target = targets.get();
    int size = target.dimension();
    Proposal laplace = Proposal.around(Ridges.cover(target, peaks));
    if (!context.schedule().nutsOnly() && size <= MOST_INDEPENDENT_DIMENSIONS) {
      double[] origin = peaks.best().point();
      BatchTarget quick = batches == null ? null : batches.around(origin);
      ProposalTuner tuner =
          new ProposalTuner(target, quick, peaks.best().value(), laplace, context);
      ProposalTuner.Approved approved = tuner.run();
      if (!tuner.isAccurate()) {
        return create(context, targets, batches == null ? null : batches.finer(), peaks);
      }
      if (approved != null) {
        Supplier<CollapsedTarget> own = new HandedOn<>(target, targets);
        if (quick == null || batches == null) {
          return rng ->
              new IndependenceChain(own.get(), new Candidates(context.kernels(), approved), rng);
        }
        Supplier<BatchTarget> batch =
            new HandedOn<>(quick, () -> Objects.requireNonNull(batches.around(origin)));
        return rng ->
            new BatchedChain(
                own.get(), batch.get(), new Candidates(context.kernels(), approved), rng);
      }
    }
    Metric metric = Metric.dense(peaks.peak(0).covariance(), size);
    return rng -> {
      CollapsedTarget own = targets.get();

      return new NutsChain(
          own, dispersedStart(own, laplace, peaks.best(), rng), metric, peaks.jump(() -> own), rng);
    };
  }

  /** A draw from the approximation, unless it lies absurdly deep in the tails. */
  private static double[] dispersedStart(
      LogDensity target, Proposal starts, Newton.Result mode, Rng rng) {
    for (int attempt = 0; attempt < MOST_START_ATTEMPTS; attempt++) {
      double[] point = starts.draw(rng);
      if (target.value(point) > mode.value() - 10.0 * (point.length + 2)) {
        return point;
      }
    }
    return mode.point();
  }
}
