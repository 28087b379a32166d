package org.unseen.internal.sampler;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;

/**
 * Runs numbered tasks on the calling thread and a ForkJoin pool. Tasks write to slots of their own
 * and take their random streams from their numbers, so results never depend on the number of
 * threads. The first failure, or an interrupt of the calling thread, stops the rest at their next
 * heartbeat.
 */
public final class Scheduler implements AutoCloseable {
  private static final int MOST_THREADS = 4096;

  private static final ThreadLocal<@Nullable Scheduler> CURRENT = new ThreadLocal<>();

  /** One piece of work. */
  @FunctionalInterface
  public interface Task {
    void run(int index, Heartbeat heartbeat);
  }

  private final @Nullable ForkJoinPool pool;
  private final boolean ownsPool;

  /** A scheduler of one thread has no pool: it runs tasks in order on the caller's thread. */
  public Scheduler(int threads) {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InputException(
          "--threads must be from 1 to " + MOST_THREADS + ", not " + threads + ".");
    }
    pool = threads == 1 ? null : new ForkJoinPool(threads - 1);
    ownsPool = true;
  }

  private Scheduler(Scheduler lender) {
    pool = lender.pool;
    ownsPool = false;
  }

  /** A scheduler on the same threads, which live on when it is closed. */
  public Scheduler borrow() {
    return new Scheduler(this);
  }

  public int threads() {
    return pool == null ? 1 : pool.getParallelism() + 1;
  }

  /** Runs tasks 0 to {@code count - 1}, starting them in order, and returns when all are done. */
  public void forEach(int count, Task task) {
    Run run = new Run(count, task);
    if (pool == null) {
      run.work();
    } else {
      // The caller works too, as waking a thread can take longer than a small task.
      for (int helper = 1; helper < Math.min(count, threads()); helper++) {
        pool.execute(() -> asCurrent(run::help));
      }
      asCurrent(run::work);
      run.awaitHelpers();
    }
    run.rethrow();
  }

  private void asCurrent(Runnable work) {
    Scheduler outer = CURRENT.get();
    CURRENT.set(this);
    try {
      work.run();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** The scheduler of several threads whose task this thread is in, if any. */
  static @Nullable Scheduler current() {
    return CURRENT.get();
  }

  /** Whether earlier calls for help are still waiting for a free thread. */
  boolean isBacklogged() {
    return pool != null && (pool.hasQueuedSubmissions() || pool.getQueuedTaskCount() > 0);
  }

  /** Computes one value, which {@link Blocks} can spread over every thread. */
  public <T> T call(Function<Heartbeat, T> work) {
    AtomicReference<T> result = new AtomicReference<>();
    forEach(1, (index, heartbeat) -> result.set(work.apply(heartbeat)));
    return Objects.requireNonNull(result.get());
  }

  @Override
  public void close() {
    if (pool != null && ownsPool) {
      pool.shutdown();
    }
  }

  private static final class Run implements Heartbeat {
    private final int count;
    private final Task task;

    private final AtomicLong next = new AtomicLong();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    private int helpers;

    Run(int count, Task task) {
      this.count = count;
      this.task = task;
    }

    @Override
    public void tick() {
      if (failure.get() != null || Thread.currentThread().isInterrupted()) {
        throw new CancellationException("The run was stopped.");
      }
    }

    void work() {
      try {
        for (long i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
          tick();
          task.run((int) i, this);
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      }
    }

    /** A helper that comes after the caller has finished finds no task, or a failure. */
    void help() {
      countHelpers(1);
      work();
      countHelpers(-1);
    }

    private synchronized void countHelpers(int change) {
      helpers += change;
      notifyAll();
    }

    /** Waits even when interrupted, so that no task outlives the call. */
    synchronized void awaitHelpers() {
      boolean interrupted = false;
      while (helpers > 0) {
        try {
          wait();
        } catch (InterruptedException e) {
          interrupted = true;
          failure.compareAndSet(null, new CancellationException("The run was interrupted."));
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }

    void rethrow() {
      Throwable first = failure.get();
      if (first instanceof RuntimeException exception) {
        throw exception;
      }
      if (first instanceof Error error) {
        throw error;
      }
    }
  }
}
