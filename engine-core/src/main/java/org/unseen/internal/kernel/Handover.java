package org.unseen.internal.kernel;

import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Starts on the scalar kernels, and hands over to the vector ones if they prove faster.
 *
 * <p>Vector code is many times slower than scalar code until C2 has compiled it, and a small fit is
 * over by then. So nothing happens for a while. After that the kernels that do not lead get short
 * turns, which also warm them up, and a {@link Contest} compares the calls served in a given time.
 */
final class Handover implements Kernels {
  private static final long TURN_NANOS = 30_000_000;

  /** On large data one call can outlast a turn, which is then stretched to count this many. */
  private static final int ENOUGH_CALLS = 30;

  private static final long LONGEST_TURN_NANOS = 1_000_000_000;
  private static final long IDLE_NANOS = 250_000_000;

  /**
   * The JIT compiler vectorises the scalar batch kernels by itself, so a run that uses those takes
   * this many times as long to repay the compiling of the vector ones.
   */
  private static final int BATCH_PATIENCE = 30;

  /** The same for the odds in single precision, which it vectorises in part. */
  private static final int ODDS_PATIENCE = 4;

  /** The same for short arrays, on which vectors gain little. */
  private static final int SMALL_FIT_PATIENCE = 15;

  private record Turn(long calls, long nanos) {
    double rate() {
      return (double) calls / nanos;
    }
  }

  private final LongAdder calls = new LongAdder();
  private final Thread trials;
  private final @Nullable BooleanSupplier busy;
  private volatile Kernels leader = ScalarKernels.INSTANCE;
  private volatile Kernels current = ScalarKernels.INSTANCE;
  private volatile boolean counting;
  private volatile int patience;

  private Handover(long delayNanos, Supplier<Kernels> vectors, @Nullable BooleanSupplier busy) {
    this.busy = busy;
    trials = new Thread(() -> run(delayNanos, vectors), "unseen-handover");
    trials.setDaemon(true);
  }

  /**
   * Starts the clock.
   *
   * @param vectors loads the vector kernels, or gives the scalar ones if it turns out that it
   *     cannot
   * @param busy whether the present moment counts, for the clock and for a trial; null if all do
   */
  static Handover after(
      long delayNanos, Supplier<Kernels> vectors, @Nullable BooleanSupplier busy) {
    Handover handover = new Handover(delayNanos, vectors, busy);
    handover.trials.start();
    return handover;
  }

  /** Ends the trials, and leaves the leader at work. */
  void stop() throws InterruptedException {
    trials.interrupt();
    trials.join();
  }

  private void run(long delayNanos, Supplier<Kernels> loader) {
    rest(delayNanos);
    int waited = waitLonger(0, delayNanos);
    Kernels vectors = loader.get();
    Contest contest = new Contest();
    while (vectors.isVectorised() && !trials.isInterrupted()) {
      if (!contest.vectorsLead()) {
        waited = waitLonger(waited, delayNanos);
      }
      Turn toBeat = time(leader, TURN_NANOS, ENOUGH_CALLS);
      if (toBeat.calls() == 0) {
        rest(IDLE_NANOS);
        continue;
      }
      Kernels challenger = contest.vectorsLead() ? ScalarKernels.INSTANCE : vectors;
      contest.record(time(challenger, contest.turnNanos(toBeat.nanos()), 0).rate() > toBeat.rate());
      leader = contest.vectorsLead() ? vectors : ScalarKernels.INSTANCE;
      current = leader;
      rest(contest.restNanos());
    }
  }

  /** Waits out the patience that the kernels in use call for, and returns how much that is. */
  private int waitLonger(int waited, long delayNanos) {
    int wanted = Math.max(waited, patience);
    if (wanted > waited) {
      rest((wanted - waited) * delayNanos);
    }
    return wanted;
  }

  /** Waits for so much time that counts, and returns at a moment that does. */
  private void rest(long nanos) {
    if (busy == null) {
      LockSupport.parkNanos(nanos);
      return;
    }
    long left = nanos;
    while (!trials.isInterrupted()) {
      if (busy.getAsBoolean()) {
        if (left <= 0) {
          return;
        }
        left -= TURN_NANOS;
      }
      LockSupport.parkNanos(TURN_NANOS);
    }
  }

  private Turn time(Kernels kernels, long nanos, int enough) {
    long start = System.nanoTime();
    calls.reset();
    current = kernels;
    counting = true;
    Turn turn;
    do {
      LockSupport.parkNanos(nanos);
      turn = new Turn(calls.sum(), System.nanoTime() - start);
    } while (turn.calls() > 0 && turn.calls() < enough && turn.nanos() < LONGEST_TURN_NANOS);
    counting = false;
    return turn;
  }

  private Kernels current() {
    if (counting) {
      calls.increment();
    }
    return current;
  }

  private void beAsPatientAs(int least) {
    if (patience < least) {
      patience = least;
    }
  }

  @Override
  public void noteSmallFit() {
    beAsPatientAs(SMALL_FIT_PATIENCE);
  }

  @Override
  public String name() {
    return leader.name();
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
  public BatchKernels batches() {
    beAsPatientAs(BATCH_PATIENCE);
    return current().batches();
  }

  @Override
  public RichnessKernels richness() {
    return current().richness();
  }

  @Override
  public MultispeciesKernels multispecies() {
    return current().multispecies();
  }

  @Override
  public SingleOddsKernels singleOdds() {
    beAsPatientAs(ODDS_PATIENCE);
    return current().singleOdds();
  }
}
