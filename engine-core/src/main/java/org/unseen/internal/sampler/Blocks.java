package org.unseen.internal.sampler;

import java.util.function.IntConsumer;

/**
 * Spreads one chain's work on large data over the scheduler's idle threads. The caller fixes the
 * blocks from the data alone, and adds their results in order, so the bits stay the same.
 */
public final class Blocks {
  private Blocks() {}

  /** Runs blocks 0 to {@code count - 1}: in parallel within a scheduler's task, else in order. */
  public static void forEach(int count, IntConsumer block) {
    Scheduler scheduler = Scheduler.current();
    if (count > 1 && scheduler != null && !scheduler.isBacklogged()) {
      scheduler.forEach(count, (index, heartbeat) -> block.accept(index));
      return;
    }
    for (int i = 0; i < count; i++) {
      block.accept(i);
    }
  }
}
