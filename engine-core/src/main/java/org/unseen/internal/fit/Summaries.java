package org.unseen.internal.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.PosteriorSummary;
import org.unseen.internal.diagnostics.Summariser;
import org.unseen.internal.sampler.Scheduler;

/** Summarises many parameters at once, with a workspace for each thread. */
public final class Summaries {
  private Summaries() {}

  /** Each column holds one parameter's draws, chain after chain. */
  public static Map<String, PosteriorSummary> of(
      List<String> names, List<double[]> columns, int chains, Scheduler scheduler) {
    PosteriorSummary[] summaries = new PosteriorSummary[names.size()];
    int workers = Math.min(scheduler.threads(), summaries.length);
    scheduler.forEach(
        workers,
        (worker, heartbeat) -> {
          Summariser summariser = new Summariser();
          for (int i = worker; i < summaries.length; i += workers) {
            summaries[i] = summariser.summarise(columns.get(i), chains);
            heartbeat.tick();
          }
        });
    Map<String, PosteriorSummary> named = new LinkedHashMap<>();
    for (int i = 0; i < summaries.length; i++) {
      named.put(names.get(i), summaries[i]);
    }
    return named;
  }
}
