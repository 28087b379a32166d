package org.unseen.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class SchedulerTest {
  private static void runUntilStopped(Heartbeat heartbeat) {
    while (true) {
      heartbeat.tick();
      Thread.onSpinWait();
    }
  }

  @Test
  void oneFailureStopsTheRestAndIsTheOneReported() {
    AtomicInteger started = new AtomicInteger();
    try (Scheduler scheduler = new Scheduler(3)) {
      Scheduler.Task task =
          (index, heartbeat) -> {
            started.incrementAndGet();
            if (index == 2) {
              throw new IllegalStateException("chain 2");
            }
            runUntilStopped(heartbeat);
          };
      assertThatThrownBy(() -> scheduler.forEach(1000, task)).hasMessage("chain 2");
    }
    assertThat(started.get()).isLessThanOrEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void anInterruptStopsEveryTask(int threads) {
    Thread caller = Thread.currentThread();
    try (Scheduler scheduler = new Scheduler(threads)) {
      Scheduler.Task task =
          (index, heartbeat) -> {
            caller.interrupt();
            runUntilStopped(heartbeat);
          };
      assertThatThrownBy(() -> scheduler.forEach(4, task))
          .isInstanceOf(CancellationException.class);
    }
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void blocksRunOnceEachInsideATask() {
    int[] runs = new int[37];
    try (Scheduler scheduler = new Scheduler(2)) {
      scheduler.forEach(
          1, (index, heartbeat) -> Blocks.forEach(runs.length, block -> runs[block]++));
    }
    assertThat(runs).containsOnly(1);
  }

  @Test
  void blocksOfALoneTaskRunSideBySide() {
    Phaser both = new Phaser(2);
    try (Scheduler scheduler = new Scheduler(2)) {
      scheduler.call(
          heartbeat -> {
            Blocks.forEach(2, block -> both.arriveAndAwaitAdvance());
            return both;
          });
    }
    assertThat(both.getPhase()).isEqualTo(1);
  }
}
