package org.unseen.internal.sampler;

import java.util.function.Supplier;
import org.unseen.InputException;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;

/**
 * Samples a collapsed posterior: by independence Metropolis-Hastings if a proposal started from the
 * Laplace approximation can be made to fit, and otherwise by NUTS.
 */
public final class CollapsedSampler {
  private static final int MOST_INDEPENDENT_DIMENSIONS = 40;
  private static final int MOST_START_ATTEMPTS = 100;

  /** Keeps a flat direction from making the first approximation absurdly wide. */
  private static final double LEAST_PRECISION = 0.01;

  private CollapsedSampler() {}

  /**
   * Does the part of warm-up that all chains share.
   *
   * @param targets makes a workspace for each chain
   * @param start a rough guess at the mode, where the density is finite
   */
  public static Sampler create(
      SamplerContext context, Supplier<? extends CollapsedTarget> targets, double[] start) {
    CollapsedTarget target = targets.get();
    int size = target.dimension();
    Newton.Result mode = Newton.maximise(target, start);
    double[] covariance = covariance(mode, size);
    Proposal laplace = Proposal.around(mode.point(), covariance);
    if (!context.schedule().nutsOnly() && size <= MOST_INDEPENDENT_DIMENSIONS) {
      ProposalTuner.Approved approved = new ProposalTuner(target, laplace, context).run();
      if (approved != null) {
        return rng -> new IndependenceChain(context.kernels(), targets.get(), approved, rng);
      }
    }
    Metric metric = Metric.dense(covariance, size);
    return rng -> {
      CollapsedTarget own = targets.get();
      Candidates starts = new Candidates(context.kernels(), laplace, null, rng);
      return new NutsChain(own, dispersedStart(own, starts, mode), metric, rng);
    };
  }

  private static double[] covariance(Newton.Result mode, int size) {
    double[] precision = mode.information().clone();
    for (int i = 0; i < size; i++) {
      precision[i * size + i] += LEAST_PRECISION;
    }
    double[] factor = Newton.dampedFactor(precision, size);
    if (factor == null || !Double.isFinite(mode.value())) {
      throw new InputException(
          "The posterior cannot be computed near its starting point."
              + " Check that the priors and offsets are on the scale of the data.");
    }
    return Cholesky.inverse(factor, size);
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
