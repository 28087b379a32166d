package org.unseen.internal.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.sampler.Scheduler;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.RecordLine;

/** Computes replicates on this machine's threads, each on one thread from start to end. */
public final class LocalWorkers implements Workers {

  private static final long SMALL_FIT_NANOS = 3_000_000;

  private final Scheduler scheduler;
  private final Kernels kernels;

  public LocalWorkers(Scheduler scheduler, Kernels kernels) {
    this.scheduler = scheduler;
    this.kernels = kernels;
  }

  @Override
  public void compute(Study study, List<Batch> batches, Sink sink) throws IOException {
    TreeMap<Integer, Batch> starts = new TreeMap<>();
    int total = 0;
    for (Batch batch : batches) {
      starts.put(total, batch);
      total += batch.count();
    }
    Sequencer sequencer = new Sequencer(sink);
    try (sequencer) {
      scheduler.forEach(
          total,
          (index, heartbeat) -> {
            sequencer.awaitRoom(index, heartbeat);
            Map.Entry<Integer, Batch> start = starts.floorEntry(index);
            Scenario scenario = start.getValue().in(study);
            int replicate = start.getValue().replicate(index - start.getKey());
            long began = System.nanoTime();
            String line = RecordLine.encode(scenario.run(replicate, kernels));
            long nanos = System.nanoTime() - began;
            if (nanos < SMALL_FIT_NANOS) {
              kernels.noteSmallFit();
            }
            sequencer.put(index, scenario, line, nanos);
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
