package org.unseen.internal.sampler;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;

/**
 * Runs numbered tasks on a ForkJoin pool. Tasks write to slots of their own and take their random
 * streams from their numbers, so results never depend on the number of threads. The first failure,
 * or an interrupt of the calling thread, stops the rest at their next heartbeat.
 */
public final class Scheduler implements AutoCloseable {
  private static final int MOST_THREADS = 4096;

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
    pool = threads == 1 ? null : new ForkJoinPool(threads);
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
    return pool == null ? 1 : pool.getParallelism();
  }

  /** Runs tasks 0 to {@code count - 1}, starting them in order, and returns when all are done. */
  public void forEach(int count, Task task) {
    Run run = new Run(count, task, pool == null);
    if (pool == null) {
      run.work();
    } else {
      int workers = Math.min(count, pool.getParallelism());
      CountDownLatch finished = new CountDownLatch(workers);
      for (int i = 0; i < workers; i++) {
        pool.execute(
            () -> {
              run.work();
              finished.countDown();
            });
      }
      run.await(finished);
    }
    run.rethrow();
  }

  /** Computes one value inside the pool, where {@link Blocks} can spread it over every thread. */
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
    private final boolean onCallersThread;
    private final AtomicLong next = new AtomicLong();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Run(int count, Task task, boolean onCallersThread) {
      this.count = count;
      this.task = task;
      this.onCallersThread = onCallersThread;
    }

    @Override
    public void tick() {
      if (failure.get() != null || (onCallersThread && Thread.currentThread().isInterrupted())) {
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

    /** Waits for the workers even when interrupted, so that none outlives the call. */
    void await(CountDownLatch finished) {
      boolean interrupted = false;
      while (finished.getCount() > 0) {
        try {
          finished.await();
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
