package org.unseen.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.unseen.internal.random.Rng;

/** Runs a sampler's chains on the scheduler, each on a stream of its own, and keeps the draws. */
public final class ChainRunner {
  private static final int STEPS_PER_REPORT = 128;

  /**
   * The outcome of a run. Each time is the wall-clock time, shared out between the two stages in
   * proportion to what the chains spent on them.
   *
   * @param draws the kept draws
   * @param report how the chains fared, pooled
   * @param review what the sampler says of the draws
   * @param warmupSeconds time in warm-up
   * @param samplingSeconds time in sampling
   */
  public record Run(
      Draws draws,
      ChainReport report,
      Review review,
      double warmupSeconds,
      double samplingSeconds) {}

  private final Schedule schedule;
  private final Progress progress;
  private final double[][] values;
  private final ChainReport[] reports;
  private final AtomicLong warmupNanos = new AtomicLong();
  private final AtomicLong samplingNanos = new AtomicLong();

  private ChainRunner(Schedule schedule, int parameters, Progress progress) {
    this.schedule = schedule;
    this.progress = progress;
    values = new double[parameters][schedule.chains() * schedule.draws()];
    reports = new ChainReport[schedule.chains()];
  }

  /** Chain c gets the c-th stream split from {@code root}, however many chains there are. */
  public static Run run(
      Sampler sampler,
      Schedule schedule,
      int parameters,
      Rng root,
      Scheduler scheduler,
      Progress progress) {
    List<Supplier<Rng>> streams = new ArrayList<>();
    for (int chain = 0; chain < schedule.chains(); chain++) {
      streams.add(root.splitLater());
    }
    ChainRunner runner = new ChainRunner(schedule, parameters, progress);
    double steps = schedule.warmup() + (double) schedule.draws() * schedule.thin();
    progress.begin("sampling", (long) (steps * schedule.chains()));
    long start = System.nanoTime();
    scheduler.forEach(
        streams.size(),
        (chain, heartbeat) -> runner.runChain(chain, sampler, streams.get(chain).get(), heartbeat));
    double seconds = (System.nanoTime() - start) / 1e9;
    double sampling = runner.samplingNanos.get();
    double share = sampling / Math.max(1, sampling + runner.warmupNanos.get());
    Draws draws = new Draws(schedule.chains(), schedule.draws(), runner.values);
    return new Run(
        draws,
        ChainReport.pooled(runner.reports),
        sampler.review(draws),
        seconds * (1 - share),
        seconds * share);
  }

  private void runChain(int index, Sampler sampler, Rng rng, Heartbeat heartbeat) {
    long start = System.nanoTime();
    Pace pace = new Pace(heartbeat);
    Chain chain = sampler.newChain(rng);
    chain.warmUp(schedule.warmup(), pace);
    pace.reach(schedule.warmup());
    long warm = System.nanoTime();
    double[] row = new double[values.length];
    for (int draw = 0; draw < schedule.draws(); draw++) {
      keepNext(chain, pace, row, index * schedule.draws() + draw);
    }
    pace.reach(schedule.warmup() + (long) schedule.draws() * schedule.thin());
    reports[index] = chain.report();
    warmupNanos.addAndGet(warm - start);
    samplingNanos.addAndGet(System.nanoTime() - warm);
  }

  private void keepNext(Chain chain, Pace pace, double[] row, int slot) {
    for (int i = 0; i < schedule.thin(); i++) {
      chain.step();
      pace.tick();
    }
    chain.record(row);
    for (int parameter = 0; parameter < row.length; parameter++) {
      values[parameter][slot] = row[parameter];
    }
  }

  /** Checks for a stop at every step, but reports progress in batches, as threads share it. */
  private final class Pace implements Heartbeat {
    private final Heartbeat stop;
    private long steps;
    private long reported;

    Pace(Heartbeat stop) {
      this.stop = stop;
    }

    @Override
    public void tick() {
      stop.tick();
      if (++steps - reported >= STEPS_PER_REPORT) {
        reach(steps);
      }
    }

    void reach(long total) {
      progress.advance(total - reported);
      steps = total;
      reported = total;
    }
  }
}
