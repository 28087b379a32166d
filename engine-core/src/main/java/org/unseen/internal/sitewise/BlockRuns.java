package org.unseen.internal.sitewise;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Blocks;

/**
 * One chain's workspaces, each with a run of blocks, so that the chain can use every core on large
 * data. Small data make one run, which runs on the caller's thread and allocates nothing.
 *
 * @param <W> the workspace
 */
public final class BlockRuns<W> {
  /** Less work than this is not worth handing to another thread. */
  private static final int FEWEST_BLOCKS = 16;

  private static final int MOST_RUNS = 64;

  private final List<W> workspaces;
  private final double[] results;

  public BlockRuns(List<SiteBlock> blocks, Function<List<SiteBlock>, W> workspace) {
    int count = Math.max(1, Math.min(MOST_RUNS, blocks.size() / FEWEST_BLOCKS));
    workspaces = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      int from = i * blocks.size() / count;
      int to = (i + 1) * blocks.size() / count;
      workspaces.add(workspace.apply(blocks.subList(from, to)));
    }
    results = new double[count];
  }

  public int count() {
    return results.length;
  }

  public W get(int run) {
    return workspaces.get(run);
  }

  /** Runs a job on every run, and adds the results in order. */
  public double sum(ToDoubleFunction<W> job) {
    if (results.length == 1) {
      return job.applyAsDouble(get(0));
    }
    Blocks.forEach(results.length, run -> results[run] = job.applyAsDouble(get(run)));
    return total();
  }

  /** The same for a job that draws. Each run's stream follows from the chain's. */
  public double sum(ToDoubleBiFunction<W, Rng> job, Rng rng) {
    if (results.length == 1) {
      return job.applyAsDouble(get(0), rng);
    }
    long key = rng.nextLong();
    Blocks.forEach(
        results.length, run -> results[run] = job.applyAsDouble(get(run), Rng.keyed(key, run)));
    return total();
  }

  private double total() {
    double total = 0;
    for (double result : results) {
      total += result;
    }
    return total;
  }
}
