package org.unseen.internal.sampler;

import static org.unseen.internal.kernel.BatchKernels.HALF;
import static org.unseen.internal.sampler.Points.COUNT;

import org.unseen.internal.random.Rng;

/** A {@link PairWalk} that scores a whole batch, and then finds its path through it. */
final class BatchedChain implements Chain {
  /** Stands for the first lane of a pair that was accepted in an earlier batch. */
  private static final int CARRIED = COUNT;

  private final CollapsedTarget target;
  private final BatchTarget batch;
  private final Candidates candidates;
  private final Rng rng;
  private final PairWalk walk;
  private final double[] point;
  private final double[] weights = new double[COUNT];

  /** The lanes that the batch left to the target. */
  private final boolean[] exact = new boolean[COUNT];

  /** The lane of each draw. */
  private final int[] path = new int[COUNT];

  private final double[][] carriedRows;
  private int lastPair = CARRIED;
  private int at = COUNT - 1;

  BatchedChain(CollapsedTarget target, BatchTarget batch, Candidates candidates, Rng rng) {
    this.target = target;
    this.batch = batch;
    this.candidates = candidates;
    this.rng = rng;
    walk = new PairWalk(rng);
    point = new double[target.dimension()];
    carriedRows = new double[2][batch.rowLength()];
  }

  @Override
  public void warmUp(int iterations, Heartbeat heartbeat) {
    int done = 0;
    do {
      step();
      step();
      done += 2;
      heartbeat.tick();
    } while (done < Math.min(iterations, PairWalk.BURN_IN) || path[at] >= CARRIED);
  }

  @Override
  public void step() {
    if (++at == COUNT) {
      at = 0;
      refill();
    }
  }

  private void refill() {
    for (int lane = lastPair; lane < COUNT; lane += HALF) {
      if (weights[lane] > 0) {
        write(lane, carriedRows[lane / HALF]);
      }
    }
    lastPair = CARRIED;
    candidates.renew(rng);
    candidates.weigh(batch, rng, weights);
    for (int move = 0; move < HALF; move++) {
      move(move);
    }
  }

  private void move(int move) {
    int lane = candidates.lane(move);
    if (walk.accepts(weight(lane), weight(lane + HALF))) {
      lastPair = lane;
    }
    path[2 * move] = lastPair + HALF * walk.firstSide();
    path[2 * move + 1] = lastPair + HALF * walk.secondSide();
  }

  private double weight(int lane) {
    exact[lane] = !(weights[lane] < Candidates.LARGEST_WEIGHT);
    if (exact[lane]) {
      candidates.get(lane, point);
      weights[lane] = candidates.weight(lane, target.value(point));
    }
    return weights[lane];
  }

  @Override
  public void record(double[] row) {
    int lane = path[at];
    if (lane >= CARRIED) {
      System.arraycopy(carriedRows[(lane - CARRIED) / HALF], 0, row, 0, row.length);
    } else {
      write(lane, row);
    }
  }

  private void write(int lane, double[] row) {
    candidates.get(lane, point);
    if (exact[lane]) {
      target.value(point);
      target.keep();
      target.record(point, rng, row);
    } else {
      batch.record(lane, point, row);
    }
  }

  @Override
  public ChainReport report() {
    return walk.report();
  }
}
