package org.unseen.internal.sampler;

import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RecursiveAction;
import java.util.function.IntConsumer;

/**
 * Spreads one chain's work on large data over the scheduler's idle threads. The caller fixes the
 * blocks from the data alone, and adds their results in order, so the bits stay the same.
 */
public final class Blocks {
  private Blocks() {}

  /** Runs blocks 0 to {@code count - 1}: in parallel inside a scheduler's pool, else in order. */
  public static void forEach(int count, IntConsumer block) {
    if (count > 1 && ForkJoinTask.inForkJoinPool()) {
      new Range(0, count, block).invoke();
      return;
    }
    for (int i = 0; i < count; i++) {
      block.accept(i);
    }
  }

  @SuppressWarnings("serial") // Never serialised.
  private static final class Range extends RecursiveAction {
    private final int from;
    private final int to;
    private final IntConsumer block;

    Range(int from, int to, IntConsumer block) {
      this.from = from;
      this.to = to;
      this.block = block;
    }

    @Override
    protected void compute() {
      if (to - from == 1) {
        block.accept(from);
      } else {
        int middle = (from + to) >>> 1;
        invokeAll(new Range(from, middle, block), new Range(middle, to, block));
      }
    }
  }
}
