package org.unseen.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.unseen.api.Analysis;
import org.unseen.internal.sampler.Scheduler;

/** How the Gibbs samplers' cost follows the number of threads and the size of the data. */
final class ScalingSection implements Section {
  private static final int RUNS = 7;
  private static final int CHAINS = 64;
  private static final int SWEEPS = 500;
  private static final int BARE_CALLS_PER_CHAIN = 2000;
  private static final double THREAD_TARGET = 1.8;
  private static final double SIZE_TARGET = 12;

  @Override
  public String name() {
    return "scaling";
  }

  @Override
  public String title() {
    return "Threads and size";
  }

  @Override
  public String method() {
    return """
    Whole Gibbs fits of simulated data in a warm JVM, with %d sweeps of warm-up and %d after it,
    %d runs of each, in turns. The threads share %d chains. Two logical cores are often one physical
    core, so the target is 1.8 or the gain of a bare loop of vector multiply-adds, whichever is less.
    Memory is all that a fit allocates, which its peak cannot exceed.
    """
        .formatted(SWEEPS, SWEEPS, RUNS, CHAINS);
  }

  @Override
  public List<TableCell> measure(Path scratch) {
    List<Figure> bare = warmSeconds(() -> bareLoop(1), () -> bareLoop(2));
    Figure bareGain = bare.get(0).over(bare.get(1));
    double target = Math.min(THREAD_TARGET, bareGain.median());
    List<TableCell> results = new ArrayList<>();
    results.addAll(threads("N-mixture, 500 sites", Workloads.nmixture(500), target));
    results.addAll(threads("Beta richness, 50 species", Workloads.richness(50), target));
    results.add(new TableCell("Bare loop", "Gain", bareGain).in("Chains on two threads"));
    results.addAll(sizes("N-mixture, 2,000 and 20,000 sites", Workloads::nmixture, 2000));
    return results;
  }

  private static List<TableCell> threads(String row, Analysis model, double target) {
    Analysis analysis = ofUsualLength(model).chains(CHAINS);
    List<Figure> seconds = warmSeconds(analysis.threads(1)::fit, analysis.threads(2)::fit);
    Figure one = seconds.get(0).perSecond(CHAINS);
    Figure two = seconds.get(1).perSecond(CHAINS);
    return Stream.of(
            new TableCell(row, "One thread", one),
            new TableCell(row, "Two threads", two),
            new TableCell(row, "Gain", two.over(one)).atLeast(target))
        .map(result -> result.in("Chains on two threads"))
        .toList();
  }

  private static List<TableCell> sizes(String row, IntFunction<Analysis> model, int size) {
    Analysis small = ofUsualLength(model.apply(size));
    Analysis large = ofUsualLength(model.apply(10 * size));
    List<Figure> seconds = warmSeconds(large::fit, small::fit);
    Figure largeTime = seconds.get(0);
    Figure smallTime = seconds.get(1);
    Figure memory =
        new Figure(Unit.TIMES, (double) Workloads.bytes(large) / Workloads.bytes(small));
    return Stream.of(
            new TableCell(row, "Small", smallTime),
            new TableCell(row, "Large", largeTime),
            new TableCell(row, "Time", largeTime.over(smallTime)).atMost(SIZE_TARGET),
            new TableCell(row, "Memory", memory).atMost(SIZE_TARGET))
        .map(result -> result.in("Ten times the data"))
        .toList();
  }

  private static Analysis ofUsualLength(Analysis model) {
    return model.warmup(SWEEPS).draws(SWEEPS / 10).thin(10);
  }

  private static List<Figure> warmSeconds(Runnable... works) {
    Figure.inTurns(2, List.of(works));
    return Figure.inTurns(RUNS, List.of(works));
  }

  private static void bareLoop(int threads) {
    double[] totals = new double[CHAINS];
    try (Scheduler scheduler = new Scheduler(threads)) {
      scheduler.forEach(
          CHAINS,
          (chain, heartbeat) ->
              totals[chain] =
                  DoubleStream.generate(new MultiplyAdds()).limit(BARE_CALLS_PER_CHAIN).sum());
    }
  }
}
