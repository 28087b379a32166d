package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Progress;
import org.unseen.internal.sampler.Scheduler;

/**
 * Refits the models with and without one term to resamples from the latter.
 *
 * @param streams the random stream of each resample, from its number
 */
record TermResampling(
    Setting setting, PitTrap source, Submodel without, Submodel with, IntFunction<Rng> streams) {
  /** Enough regressions in one task to keep the lanes full until nearly its end. */
  private static final int REGRESSIONS_PER_TASK = 512;

  private static final int MOST_CELLS_PER_TASK = 100_000;

  void run(int resamples, Exceedances counts, Scheduler scheduler, Progress progress) {
    int regressions = Math.min(REGRESSIONS_PER_TASK, MOST_CELLS_PER_TASK / setting.sites());
    int batch = Math.max(1, regressions / setting.species());
    scheduler.forEach(
        (resamples + batch - 1) / batch,
        (task, heartbeat) -> {
          int count = Math.min(batch, resamples - task * batch);
          runBatch(task * batch, count, counts);
          progress.advance(count);
        });
  }

  private void runBatch(int first, int count, Exceedances counts) {
    List<CommunityFit> communities = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      communities.add(source.resample(streams.apply(first + i)));
    }
    without.fit(communities);
    double[][] before = new double[count][];
    boolean[] converged = new boolean[count];
    for (int i = 0; i < count; i++) {
      before[i] = communities.get(i).logLikelihoods();
      converged[i] = communities.get(i).converged();
    }
    with.fit(communities);
    for (int i = 0; i < count; i++) {
      if (converged[i] && communities.get(i).converged()) {
        counts.add(statistics(setting, before[i], communities.get(i)));
      } else {
        counts.addFailure();
      }
    }
  }

  /** Twice each species' gain. With site effects, one species may lose for the others' sake. */
  static double[] statistics(Setting setting, double[] before, CommunityFit after) {
    double[] statistics = after.logLikelihoods();
    for (int species = 0; species < statistics.length; species++) {
      double gain = statistics[species] - before[species];
      statistics[species] = 2 * (setting.siteEffects() ? gain : Math.max(gain, 0));
    }
    return statistics;
  }
}
