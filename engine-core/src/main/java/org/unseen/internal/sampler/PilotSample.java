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
  /** A point further above the highest known peak than this counts as being this far above. */
  private static final double HIGHEST = 200;

  /**
   * Some of the points.
   *
   * @param points where they are
   * @param heights the target's density over that at its peak; 0 where it is not finite
   * @param proposalSums the sum of all the proposals' densities
   * @param weights their shares of the whole sample's weight
   */
  record Batch(Points points, double[] heights, double[] proposalSums, double[] weights) {
    /** Until they are set, its points lie at the origin and count for nothing. */
    static Batch empty(double[] origin) {
      return new Batch(new Points(origin), new double[COUNT], new double[COUNT], new double[COUNT]);
    }
  }

  private final LogDensity target;
  private final @Nullable BatchTarget quick;
  private final double logPeak;
  private final SamplerContext context;
  private final Scratch scratch;
  private final List<Proposal> proposals = new ArrayList<>();
  private final List<Batch> batches = new ArrayList<>();
  private int finite;
  private double evidence;
  private double effectiveSize;
  private double largestWeight;

  /**
   * An empty sample.
   *
   * @param logPeak the target's value at the proposals' origin
   */
  PilotSample(
      LogDensity target,
      @Nullable BatchTarget quick,
      double logPeak,
      SamplerContext context,
      Scratch scratch) {
    this.target = target;
    this.quick = quick;
    this.logPeak = logPeak;
    this.context = context;
    this.scratch = scratch;
  }

  /** Adds one round of so many batches. Every round must be of the same size. */
  void add(Proposal proposal, int count) {
    for (Batch batch : batches) {
      proposal.addDensity(batch.points, batch.proposalSums, scratch);
    }
    for (int i = 0; i < count; i++) {
      Batch batch = draw(proposal);
      for (Proposal earlier : proposals) {
        earlier.addDensity(batch.points, batch.proposalSums, scratch);
      }
      batches.add(batch);
    }
    proposals.add(proposal);
    weigh();
  }

  private Batch draw(Proposal proposal) {
    Batch batch = Batch.empty(proposal.origin());
    proposal.draw(context.rng(), batch.points, scratch);
    proposal.density(batch.points, batch.proposalSums, scratch);
    double[] logs = scratch.first();
    if (quick == null) {
      Arrays.fill(logs, Double.NaN);
    } else {
      quick.score(batch.points.shifts(), null, logs);
    }
    double[] point = new double[target.dimension()];
    for (int i = BatchLoops.nextBeyond(logs, HIGHEST, 0);
        i < COUNT;
        i = BatchLoops.nextBeyond(logs, HIGHEST, i + 1)) {
      logs[i] = settle(logs[i], batch.points, i, point);
    }
    finite += COUNT;
    context.heartbeat().tick();
    scratch.vectors().exp(logs, batch.heights, COUNT);
    return batch;
  }

  /** The log height of a point that has no score, or an extreme one. */
  private double settle(double score, Points points, int i, double[] point) {
    points.get(i, point);
    double log = Double.isNaN(score) ? target.value(point) - logPeak : score;
    context.heartbeat().tick();
    finite -= Double.isFinite(log) ? 0 : 1;
    return Double.isFinite(log) ? Math.min(HIGHEST, log) : Double.NEGATIVE_INFINITY;
  }

  /** The height of a point that was found some other way. */
  double height(double logTarget) {
    return Portable.exp(Math.min(HIGHEST, logTarget - logPeak));
  }

  /** Whether any scores that came in batches are close enough to the exact ones. */
  boolean isAccurate() {
    return quick == null || new BatchAudit(target, logPeak, finite).passes(batches);
  }

  private void weigh() {
    VectorKernels vectors = scratch.vectors();
    double total = 0;
    for (Batch batch : batches) {
      vectors.divide(batch.heights, batch.proposalSums, batch.weights, COUNT);
      total += vectors.sum(batch.weights, COUNT);
    }
    double squares = 0;
    for (Batch batch : batches) {
      vectors.affine(1 / total, batch.weights, 0, batch.weights, COUNT);
      squares += vectors.dot(batch.weights, batch.weights, COUNT);
    }
    effectiveSize = squares > 0 ? 1 / squares : 0;
    evidence = total * proposals.size() / (batches.size() * COUNT);
    largestWeight = 1 / Math.sqrt(finite);
  }

  /** The number of points where the target is finite. */
  int size() {
    return finite;
  }

  List<Batch> batches() {
    return batches;
  }

  /** The posterior density over a proposal's at each point. */
  void ratios(Batch batch, double[] density, double[] out) {
    scratch.vectors().divide(batch.heights, density, out, COUNT);
    scratch.vectors().affine(1 / evidence, out, 0, out, COUNT);
  }

  /** The weights, capped so that no one point decides a fit (Ionides 2008, JCGS 17, 295). */
  void temper(Batch batch, double[] out) {
    BatchLoops.cap(batch.weights, largestWeight, out);
  }

  double effectiveSize() {
    return effectiveSize;
  }

  /** The log of the height, in the proposals' unit, that gives a point a w of 1. */
  double logScale() {
    return Portable.log(evidence);
  }

  BatchCovariance cloud() {
    BatchCovariance cloud = new BatchCovariance(target.dimension());
    double[] weights = scratch.first();
    for (Batch batch : batches) {
      temper(batch, weights);
      cloud.add(batch.points, weights, scratch);
    }
    return cloud;
  }
}
