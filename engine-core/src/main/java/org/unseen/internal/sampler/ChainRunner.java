package org.unseen.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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
  private final List<Supplier<Rng>> streams = new ArrayList<>();
  private final Sampler sampler;
  private final ChainReport[] reports;

  /** The chains are kept only if they may have to go on, as each has a workspace. */
  private final @Nullable Chain[] chains;

  private final AtomicLong warmupNanos = new AtomicLong();
  private final AtomicLong samplingNanos = new AtomicLong();
  private double[][] values;
  private int perChain;

  private ChainRunner(
      Sampler sampler, Schedule schedule, int parameters, Rng root, Progress progress) {
    this.sampler = sampler;
    this.schedule = schedule;
    this.progress = progress;
    for (int chain = 0; chain < schedule.chains(); chain++) {
      streams.add(root.splitLater());
    }
    values = new double[parameters][0];
    reports = new ChainReport[schedule.chains()];
    chains = new Chain[schedule.chains()];
  }

  /** Chain c gets the c-th stream split from {@code root}, however many chains there are. */
  public static Run run(
      Sampler sampler,
      Schedule schedule,
      int parameters,
      Rng root,
      Scheduler scheduler,
      Progress progress) {
    return run(sampler, schedule, EssGoal.NONE, parameters, root, scheduler, progress);
  }

  /** The same, going on in stages until a goal is reached. */
  public static Run run(
      Sampler sampler,
      Schedule schedule,
      EssGoal goal,
      int parameters,
      Rng root,
      Scheduler scheduler,
      Progress progress) {
    ChainRunner runner = new ChainRunner(sampler, schedule, parameters, root, progress);
    double seconds = 0;
    Draws draws;
    int wanted = schedule.draws();
    do {
      long start = System.nanoTime();
      draws = runner.extend(wanted, goal.ess() > 0, scheduler);
      seconds += (System.nanoTime() - start) / 1e9;
      wanted = goal.wanted(draws);
    } while (wanted > draws.perChain());
    double sampling = runner.samplingNanos.get();
    double share = sampling / Math.max(1, sampling + runner.warmupNanos.get());
    return new Run(
        draws,
        ChainReport.pooled(runner.reports),
        sampler.review(draws),
        seconds * (1 - share),
        seconds * share);
  }

  private Draws extend(int wanted, boolean resumable, Scheduler scheduler) {
    int done = perChain;
    double[][] longer = new double[values.length][];
    for (int j = 0; j < longer.length; j++) {
      longer[j] = new double[chains.length * wanted];
      for (int chain = 0; done > 0 && chain < chains.length; chain++) {
        System.arraycopy(values[j], chain * done, longer[j], chain * wanted, done);
      }
    }
    values = longer;
    perChain = wanted;
    long steps = (done == 0 ? schedule.warmup() : 0) + (long) (wanted - done) * schedule.thin();
    progress.begin("sampling", (long) ((double) steps * chains.length));
    scheduler.forEach(
        chains.length,
        (index, heartbeat) -> {
          Pace pace = new Pace(heartbeat);
          Chain chain = runChain(index, done, pace);
          pace.reach(steps);
          chains[index] = resumable ? chain : null;
        });
    return new Draws(chains.length, wanted, values);
  }

  private Chain runChain(int index, int done, Pace pace) {
    long start = System.nanoTime();
    Chain chain = chains[index];
    if (chain == null) {
      chain = sampler.newChain(streams.get(index).get());
      chain.warmUp(schedule.warmup(), pace);
      pace.reach(schedule.warmup());
    }
    long warm = System.nanoTime();
    double[] row = new double[values.length];
    for (int draw = done; draw < perChain; draw++) {
      keepNext(chain, pace, row, index * perChain + draw);
    }
    reports[index] = chain.report();
    warmupNanos.addAndGet(warm - start);
    samplingNanos.addAndGet(System.nanoTime() - warm);
    return chain;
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
