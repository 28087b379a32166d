package org.unseen.internal.sampler;

import static org.unseen.internal.kernel.BatchKernels.HALF;
import static org.unseen.internal.sampler.Points.COUNT;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;

/** One chain's batch of proposed pairs. The points of a pair lie half a batch apart. */
final class Candidates {
  static final double LARGEST_WEIGHT = 1e300;

  private final ProposalTuner.Approved approved;
  private final Scratch scratch;
  private final Points points;
  private final int[] order = new int[HALF];
  private final int[] starts;
  private final double[] densities = new double[COUNT];

  Candidates(Kernels kernels, ProposalTuner.Approved approved) {
    this.approved = approved;
    scratch = new Scratch(kernels);
    points = new Points(approved.proposal().origin());
    starts = new int[approved.proposal().size() + 2];
  }

  void renew(Rng rng) {
    approved.proposal().drawPairs(rng, points, order, starts, scratch);
    approved.proposal().density(points, densities, scratch);
  }

  /** The first lane of the pair that is offered at one of the batch's moves. */
  int lane(int move) {
    return order[move];
  }

  void get(int lane, double[] point) {
    points.get(lane, point);
  }

  /** The w of a lane at which the target has this value. */
  double weight(int lane, double logTarget) {
    double log = logTarget - approved.logPeak() - approved.logScale();
    return Double.isFinite(log) ? Math.min(LARGEST_WEIGHT, Portable.exp(log) / densities[lane]) : 0;
  }

  /** Every lane's w, or NaN where the batch cannot score it. The batch also makes its draws. */
  void weigh(BatchTarget batch, Rng rng, double[] weights) {
    VectorKernels vectors = scratch.vectors();
    double[] logs = scratch.first();
    batch.score(points.shifts(), rng, logs);
    vectors.affine(1, logs, -approved.logScale(), logs, COUNT);
    vectors.exp(logs, weights, COUNT);
    vectors.divide(weights, densities, weights, COUNT);
  }
}
