package org.unseen.internal.sampler;

import static org.unseen.internal.sampler.Points.COUNT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.optimise.LogDensity;

/**
 * Draws from a series of proposals, weighted to stand for the posterior. Each is weighed against
 * the mean of all the proposals so far (Cornuet et al. 2012, Scandinavian Journal of Statistics 39,
 * 798), so a poor early proposal leaves no huge weights behind.
 */
final class PilotSample {
  /**
   * Some of the points.
   *
   * @param points where they are
   * @param logTargets minus infinity where the target is not finite
   * @param logProposalSums the log of the sum of all the proposals' densities
   * @param weights their shares of the whole sample's weight
   */
  record Batch(Points points, double[] logTargets, double[] logProposalSums, double[] weights) {
    /** Until they are set, its points lie at the origin and count for nothing. */
    static Batch empty(double[] origin) {
      Batch batch =
          new Batch(new Points(origin), new double[COUNT], new double[COUNT], new double[COUNT]);
      Arrays.fill(batch.logTargets, Double.NEGATIVE_INFINITY);
      return batch;
    }
  }

  private final LogDensity target;
  private final SamplerContext context;
  private final Scratch scratch;
  private final List<Proposal> proposals = new ArrayList<>();
  private final List<Batch> batches = new ArrayList<>();
  private final double[] logDensity = new double[COUNT];
  private final @Nullable BatchScorer scorer;
  private int finite;
  private double logEvidence;
  private double effectiveSize;
  private double largestWeight;

  PilotSample(
      LogDensity target, @Nullable BatchScorer scorer, SamplerContext context, Scratch scratch) {
    this.scorer = scorer;
    this.target = target;
    this.context = context;
    this.scratch = scratch;
  }

  /** Adds one round of so many batches. Every round must be of the same size. */
  void add(Proposal proposal, int count) {
    for (Batch batch : batches) {
      include(proposal, batch);
    }

    for (int i = 0; i < count; i++) {
      Batch batch = draw(proposal);
      for (Proposal earlier : proposals) {
        include(earlier, batch);
      }
      batches.add(batch);
    }
    proposals.add(proposal);
    weigh();
  }

  private Batch draw(Proposal proposal) {
    Batch batch = Batch.empty(proposal.origin());
    proposal.draw(context.rng(), batch.points, scratch);
    proposal.logDensity(batch.points, batch.logProposalSums, scratch);
    Arrays.fill(batch.logTargets, Double.NaN);
    if (scorer != null) {
      scorer.score(batch.points, null, batch.logTargets);
    }
    double[] point = new double[target.dimension()];
    for (int i = 0; i < COUNT; i++) {
      if (Double.isNaN(batch.logTargets[i])) {
        batch.points.get(i, point);
        batch.logTargets[i] = target.value(point);
      }
      if (Double.isFinite(batch.logTargets[i])) {
        finite++;
      } else {
        batch.logTargets[i] = Double.NEGATIVE_INFINITY;
      }
      context.heartbeat().tick();
    }
    return batch;
  }

  /** Whether any scores that came in batches are close enough to the exact ones. */
  boolean isAccurate() {
    for (int b = 0; scorer != null && b < batches.size(); b++) {
      if (!BatchScorer.agrees(batches.get(b), finite, target)) {
        return false;
      }
    }
    return true;
  }

  private void include(Proposal proposal, Batch batch) {
    VectorKernels vectors = scratch.vectors();
    proposal.logDensity(batch.points, logDensity, scratch);
    vectors.subtract(logDensity, batch.logProposalSums, logDensity, COUNT);
    vectors.softplus(logDensity, scratch.first(), scratch.second(), COUNT);
    vectors.add(batch.logProposalSums, scratch.first(), batch.logProposalSums, COUNT);
  }

  private void weigh() {
    VectorKernels vectors = scratch.vectors();
    double largest = Double.NEGATIVE_INFINITY;
    for (Batch batch : batches) {
      vectors.subtract(batch.logTargets, batch.logProposalSums, batch.weights, COUNT);
      for (double logWeight : batch.weights) {
        largest = Math.max(largest, logWeight);
      }
    }
    double total = 0;
    for (Batch batch : batches) {
      vectors.affine(1, batch.weights, -largest, batch.weights, COUNT);
      vectors.exp(batch.weights, batch.weights, COUNT);
      total += vectors.sum(batch.weights, COUNT);
    }
    double squares = 0;
    for (Batch batch : batches) {
      vectors.affine(1 / total, batch.weights, 0, batch.weights, COUNT);
      squares += vectors.dot(batch.weights, batch.weights, COUNT);
    }
    effectiveSize = finite == 0 ? 0 : 1 / squares;
    logEvidence = largest + Portable.log(total / roundSize());
    largestWeight = 1 / Math.sqrt(finite);
  }

  /** The draws in one round. */
  double roundSize() {
    return (double) batches.size() * COUNT / proposals.size();
  }

  /** The number of points where the target is finite. */
  int size() {
    return finite;
  }

  List<Batch> batches() {
    return batches;
  }

  /** The posterior density over another density, given as its log, at each point. */
  void ratios(Batch batch, double[] logOther, double[] out) {
    VectorKernels vectors = scratch.vectors();
    vectors.subtract(batch.logTargets, logOther, out, COUNT);
    vectors.affine(1, out, -logEvidence, out, COUNT);
    vectors.exp(out, out, COUNT);
  }

  /** A weight, capped so that no one point decides a fit (Ionides 2008, JCGS 17, 295). */
  double tempered(double weight) {
    return Math.min(weight, largestWeight);
  }

  double effectiveSize() {
    return effectiveSize;
  }

  /** The log of the target's integral. */
  double logEvidence() {
    return logEvidence;
  }

  BatchCovariance cloud() {
    BatchCovariance cloud = new BatchCovariance(target.dimension());
    double[] weights = scratch.first();
    for (Batch batch : batches) {
      for (int i = 0; i < COUNT; i++) {
        weights[i] = tempered(batch.weights[i]);
      }
      cloud.add(scratch.vectors(), batch.points, weights);
    }
    return cloud;
  }
}
