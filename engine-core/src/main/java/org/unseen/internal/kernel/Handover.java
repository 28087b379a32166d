package org.unseen.internal.kernel;

import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Starts on the scalar kernels, and hands over to the vector ones once they are faster.
 *
 * <p>Vector code is many times slower than scalar code until C2 has compiled it, and a small fit is
 * over by then. So nothing happens for a while. After that the vector kernels get short turns,
 * which warm them up, until they serve more calls in a given time than the scalar ones do.
 */
final class Handover implements Kernels {
  private static final long TURN_NANOS = 10_000_000;
  private static final int SCALAR_TURNS = 3;
  private static final int WINS_NEEDED = 2;
  private static final int MOST_TRIALS = 150;

  private final LongAdder calls = new LongAdder();
  private volatile Kernels current = ScalarKernels.INSTANCE;
  private volatile boolean counting;
  private volatile boolean vectorised;
  private volatile String name = "simd";

  /**
   * Starts the clock.
   *
   * @param vectors loads the vector kernels, or gives the scalar ones if it turns out that it
   *     cannot
   */
  static Handover after(long delayNanos, Supplier<Kernels> vectors) {
    Handover handover = new Handover();
    Thread thread = new Thread(() -> handover.run(delayNanos, vectors), "unseen-handover");
    thread.setDaemon(true);
    thread.start();
    return handover;
  }

  private void run(long delayNanos, Supplier<Kernels> vectors) {
    LockSupport.parkNanos(delayNanos);
    Kernels next = vectors.get();
    name = next.name();
    counting = next.isVectorised();
    int wins = 0;
    for (int trial = 0; counting && wins < WINS_NEEDED && trial < MOST_TRIALS; trial++) {
      double vectorRate = rate(next, TURN_NANOS);
      wins = vectorRate > rate(ScalarKernels.INSTANCE, SCALAR_TURNS * TURN_NANOS) ? wins + 1 : 0;
    }
    counting = false;
    current = next;
    vectorised = next.isVectorised();
  }

  private double rate(Kernels kernels, long nanos) {
    long start = System.nanoTime();
    calls.reset();
    current = kernels;
    LockSupport.parkNanos(nanos);
    return (double) calls.sum() / (System.nanoTime() - start);
  }

  private Kernels current() {
    if (counting) {
      calls.increment();
    }
    return current;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean isVectorised() {
    return vectorised;
  }

  @Override
  public VectorKernels vectors() {
    return current().vectors();
  }

  @Override
  public LaneKernels lanes() {
    return current().lanes();
  }

  @Override
  public LatentKernels latent() {
    return current().latent();
  }

  @Override
  public DetectionKernels detection() {
    return current().detection();
  }

  @Override
  public SeriesKernels series() {
    return current().series();
  }

  @Override
  public RichnessKernels richness() {
    return current().richness();
  }

  @Override
  public MultispeciesKernels multispecies() {
    return current().multispecies();
  }
}
