package org.unseen.internal.sampler;

import static org.unseen.internal.kernel.BatchKernels.HALF;
import static org.unseen.internal.sampler.Points.COUNT;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;

/**
 * Independence Metropolis-Hastings (Tierney 1994, Annals of Statistics 22, 1701) on antithetic
 * pairs: a draw of the proposal, and its mirror image.
 *
 * <p>With w the posterior density over the proposal's, a pair is accepted by the sum of its two w.
 * Each move gives two draws. The first is either point, in proportion to its w, and the second is a
 * Metropolis step from there to the other. So each has the posterior's distribution, and their
 * errors mostly cancel.
 */
final class IndependenceChain implements Chain {
  /**
   * An approved proposal forgets its start in a few moves. With 1,000 draws, these fill two
   * batches.
   */
  private static final int BURN_IN = 24;

  /** A stay of this many moves is ordinary, however short the run. */
  private static final double HARMLESS_STAY = 30;

  private static final double LARGEST_WEIGHT = 1e300;
  private static final int NEITHER = -1;

  private final CollapsedTarget target;
  private final @Nullable BatchTarget quick;
  private final double logPeak;
  private final Proposal proposal;
  private final double logScale;
  private final Rng rng;
  private final Scratch scratch;

  private final Points candidates;
  private final double[] densities = new double[COUNT];
  private final double[] weights = new double[COUNT];
  private int next = HALF;

  private Pair state;
  private Pair candidate;
  private int side;
  private boolean second = true;

  /** The side of the state that the target has kept. */
  private int kept = NEITHER;

  /** The length of a row, if the last move had one recorded; otherwise 0. */
  private int recorded;

  private double largestWeight;
  private long moves;
  private long accepted;

  /** Two points, with any draws that have been made at them. */
  private static final class Pair {
    final double[][] points;
    final double[] weights = new double[2];
    final boolean[] drawn = new boolean[2];
    double[][] rows;
    boolean batched;

    Pair(int dimension, int row) {
      points = new double[2][dimension];
      rows = new double[2][row];
    }

    double weight() {
      return weights[0] + weights[1];
    }
  }

  IndependenceChain(
      Kernels kernels,
      CollapsedTarget target,
      @Nullable BatchTarget quick,
      ProposalTuner.Approved approved,
      Rng rng) {
    this.target = target;
    this.quick = quick;
    logPeak = approved.logPeak();
    this.rng = rng;
    proposal = approved.proposal();
    logScale = approved.logScale();
    scratch = new Scratch(kernels, proposal.origin());
    candidates = new Points(proposal.origin());
    int row = quick == null ? 0 : quick.rowLength();
    state = new Pair(target.dimension(), row);
    candidate = new Pair(target.dimension(), row);
    Arrays.fill(weights, Double.NaN);
  }

  @Override
  public void warmUp(int iterations, Heartbeat heartbeat) {
    for (int i = 0; accepted == 0 || i < Math.min(iterations, BURN_IN); i += 2) {
      move();
      heartbeat.tick();
    }
    moves = 0;
    accepted = 0;
  }

  @Override
  public void step() {
    second = !second;
    if (!second) {
      move();
      side = rng.uniform() * state.weight() < state.weights[0] ? 0 : 1;
    } else if (rng.uniform() * state.weights[side] < state.weights[1 - side]) {
      side = 1 - side;
    }
  }

  private void move() {
    if (next == HALF) {
      refill();
    }
    int lane = next++;
    candidates.get(lane, candidate.points[0]);
    candidates.get(lane + HALF, candidate.points[1]);
    candidate.weights[0] = weights[lane];
    candidate.weights[1] = weights[lane + HALF];
    candidate.batched = candidate.weight() < LARGEST_WEIGHT;
    if (!candidate.batched) {
      weighExactly(lane);
    }
    moves++;
    recorded = 0;
    if (rng.uniform() * state.weight() < candidate.weight()) {
      accept(lane);
    }
  }

  private void refill() {
    next = 0;
    proposal.drawPairs(rng, candidates, scratch);
    proposal.density(candidates, densities, scratch);
    if (quick != null) {
      quick.score(candidates.shifts(), rng, weights);
      VectorKernels vectors = scratch.vectors();
      vectors.affine(1, weights, -logScale, weights, COUNT);
      vectors.exp(weights, weights, COUNT);
      vectors.divide(weights, densities, weights, COUNT);
    }
  }

  /** The target holds one point's states at a time, so the first's draw is made in passing. */
  private void weighExactly(int lane) {
    candidate.weights[0] = weigh(candidate.points[0], lane);
    candidate.drawn[0] = recorded > 0 && candidate.weights[0] > 0;
    candidate.drawn[1] = false;
    if (candidate.drawn[0]) {
      if (candidate.rows[0].length != recorded) {
        candidate.rows = new double[2][recorded];
      }
      target.keep();
      kept = NEITHER;
      target.record(candidate.points[0], rng, candidate.rows[0]);
    }
    candidate.weights[1] = weigh(candidate.points[1], lane + HALF);
  }

  private double weigh(double[] point, int lane) {
    double log = target.value(point) - logPeak - logScale;
    return Double.isFinite(log) ? Math.min(LARGEST_WEIGHT, Portable.exp(log) / densities[lane]) : 0;
  }

  private void accept(int lane) {
    Pair old = state;
    state = candidate;
    candidate = old;
    accepted++;
    largestWeight = Math.max(largestWeight, state.weight());
    kept = NEITHER;
    if (quick != null && state.batched) {
      quick.record(lane, state.points[0], state.rows[0]);
      quick.record(lane + HALF, state.points[1], state.rows[1]);
    } else if (state.weights[1] > 0) {
      target.keep();
      kept = 1;
    }
  }

  @Override
  public void record(double[] row) {
    recorded = row.length;
    if (state.batched || state.drawn[side]) {
      System.arraycopy(state.rows[side], 0, row, 0, row.length);
      state.drawn[side] = false;
      return;
    }
    if (kept != side) {
      target.value(state.points[side]);
      target.keep();
      kept = side;
    }
    target.record(state.points[side], rng, row);
  }

  @Override
  public ChainReport report() {
    double stay = largestWeight / 2;
    return new ChainReport(
        "independence", (double) accepted / moves, 0, 0, stay > HARMLESS_STAY ? stay / moves : 0);
  }
}
