package org.unseen.internal.fit;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.sampler.Progress;
import org.unseen.internal.sampler.Scheduler;

/**
 * Where and how work runs. None of it changes a result.
 *
 * @param kernels the back end
 * @param scheduler the threads
 * @param progress who hears how far the work has come
 */
public record Execution(Kernels kernels, Scheduler scheduler, Progress progress)
    implements AutoCloseable {
  /** Runs silently on the caller's thread, as each replicate of a study does. */
  public static Execution serial(Kernels kernels) {
    return new Execution(kernels, new Scheduler(1), Progress.NONE);
  }

  @Override
  public void close() {
    scheduler.close();
  }
}
