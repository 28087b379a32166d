package org.unseen.internal.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.sampler.Heartbeat;
import org.unseen.internal.sampler.Scheduler;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.RecordLine;

/** Computes replicates on this machine's threads, each on one thread from start to end. */
public final class LocalWorkers implements Workers {
  /** How far the threads may run ahead of the oldest unfinished replicate. */
  private static final int WINDOW = 8192;

  private static final int PATIENCE_MILLISECONDS = 50;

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
    try {
      scheduler.forEach(
          total,
          (index, heartbeat) -> {
            sequencer.awaitRoom(index, heartbeat);
            Map.Entry<Integer, Batch> start = starts.floorEntry(index);
            Scenario scenario = start.getValue().in(study);
            int replicate = start.getValue().replicate(index - start.getKey());
            sequencer.put(index, scenario, RecordLine.encode(scenario.run(replicate, kernels)));
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Passes records on in order, whatever the order in which they are finished. */
  private static final class Sequencer {
    private record Finished(Scenario scenario, String line) {}

    private final Sink sink;
    private final Map<Integer, Finished> waiting = new HashMap<>();
    private int next;

    Sequencer(Sink sink) {
      this.sink = sink;
    }

    synchronized void awaitRoom(int index, Heartbeat heartbeat) {
      while (index - next >= WINDOW) {
        heartbeat.tick();
        try {
          wait(PATIENCE_MILLISECONDS);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new CancellationException("The study was interrupted");
        }
      }
    }

    /** After a failed write, next stays at a record that is gone, so nothing more is written. */
    synchronized void put(int index, Scenario scenario, String line) {
      waiting.put(index, new Finished(scenario, line));
      for (Finished due = waiting.remove(next); due != null; due = waiting.remove(++next)) {
        try {
          sink.accept(due.scenario(), due.line());
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }
}
