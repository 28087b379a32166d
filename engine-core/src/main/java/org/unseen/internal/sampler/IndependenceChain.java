package org.unseen.internal.sampler;

import static org.unseen.internal.kernel.BatchKernels.HALF;

import org.unseen.internal.random.Rng;

/** A {@link PairWalk} on a target that scores one point at a time. */
final class IndependenceChain implements Chain {
  private static final int NEITHER = -1;

  private final CollapsedTarget target;
  private final Candidates candidates;
  private final Rng rng;
  private final PairWalk walk;
  private int next = HALF;
  private Pair state;
  private Pair candidate;
  private int side;
  private boolean second = true;

  /** The side of the state that the target has kept. */
  private int kept = NEITHER;

  /** The length of a row, if the last move had one recorded; otherwise 0. */
  private int recorded;

  /** Two points, with any unused draw that was made at the first. */
  private static final class Pair {
    final double[][] points;
    double[] row = {};
    boolean drawn;

    Pair(int dimension) {
      points = new double[2][dimension];
    }
  }

  IndependenceChain(CollapsedTarget target, Candidates candidates, Rng rng) {
    this.target = target;
    this.candidates = candidates;
    this.rng = rng;
    walk = new PairWalk(rng);
    state = new Pair(target.dimension());
    candidate = new Pair(target.dimension());
  }

  @Override
  public void warmUp(int iterations, Heartbeat heartbeat) {
    for (int i = 0; !walk.hasState() || i < Math.min(iterations, PairWalk.BURN_IN); i += 2) {
      move();
      heartbeat.tick();
    }
  }

  @Override
  public void step() {
    second = !second;
    if (!second) {
      move();
    }
    side = second ? walk.secondSide() : walk.firstSide();
  }

  private void move() {
    if (next == HALF) {
      next = 0;
      candidates.renew(rng);
    }
    int lane = candidates.lane(next++);
    double first = weigh(lane, candidate.points[0]);
    candidate.drawn = recorded > 0 && first > 0;
    if (candidate.drawn) {
      drawInPassing();
    }
    recorded = 0;
    double mirrored = weigh(lane + HALF, candidate.points[1]);
    if (walk.accepts(first, mirrored)) {
      Pair old = state;
      state = candidate;
      candidate = old;
      kept = NEITHER;
      if (mirrored > 0) {
        target.keep();
        kept = 1;
      }
    }
  }

  private double weigh(int lane, double[] point) {
    candidates.get(lane, point);
    return candidates.weight(lane, target.value(point));
  }

  /** The target holds one point's states at a time, and is about to move on to the second. */
  private void drawInPassing() {
    if (candidate.row.length != recorded) {
      candidate.row = new double[recorded];
    }
    target.keep();
    kept = NEITHER;
    target.record(candidate.points[0], rng, candidate.row);
  }

  @Override
  public void record(double[] row) {
    recorded = row.length;
    if (side == 0 && state.drawn) {
      System.arraycopy(state.row, 0, row, 0, row.length);
      state.drawn = false;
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
    return walk.report();
  }
}
