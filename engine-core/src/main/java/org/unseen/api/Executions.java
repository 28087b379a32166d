package org.unseen.api;

import java.util.concurrent.atomic.AtomicBoolean;
import org.unseen.Backend;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.sampler.Progress;
import org.unseen.internal.sampler.Scheduler;

/** Sets up threads and kernels for a call from a program, which has no terminal to write to. */
final class Executions {
  private static final AtomicBoolean NOTICE_GIVEN = new AtomicBoolean();

  private Executions() {}

  static Execution of(Backend backend, int threads) {
    return new Execution(
        Backends.choose(backend, Executions::noticeOnce), new Scheduler(threads), Progress.NONE);
  }

  private static void noticeOnce(String notice) {
    if (!NOTICE_GIVEN.getAndSet(true)) {
      System.getLogger("org.unseen").log(System.Logger.Level.INFO, notice);
    }
  }
}
