package org.unseen.internal.study;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.sampler.Heartbeat;
import org.unseen.internal.study.plan.Scenario;

/** Passes records on in order, whatever the order in which they are finished. */
final class Sequencer implements Closeable {
  /** How far the threads may run ahead of the oldest unfinished replicate. */
  private static final int WINDOW = 8192;

  private static final int PATIENCE_MILLISECONDS = 50;

  /** Quick replicates share a write. A crash loses no more of their work than this. */
  private static final long MOST_UNSAVED_NANOS = 20_000_000;

  private record Finished(Scenario scenario, String line, long nanos) {}

  private final Workers.Sink sink;
  private final Map<Integer, Finished> waiting = new HashMap<>();
  private List<String> unsaved = new ArrayList<>();
  private @Nullable Scenario scenario;
  private long unsavedNanos;
  private int next;
  private boolean broken;

  Sequencer(Workers.Sink sink) {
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

  /** Takes a record that took so long to compute. */
  synchronized void put(int index, Scenario own, String line, long nanos) {
    waiting.put(index, new Finished(own, line, nanos));
    try {
      for (Finished due = waiting.remove(next); due != null; due = waiting.remove(++next)) {
        if (!due.scenario().equals(scenario)) {
          save();
          scenario = due.scenario();
        }
        unsaved.add(due.line());
        unsavedNanos += due.nanos();
        if (unsavedNanos >= MOST_UNSAVED_NANOS) {
          save();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** After a failed write nothing more is written, as it would leave a gap. */
  private void save() throws IOException {
    List<String> lines = unsaved;
    unsaved = new ArrayList<>();
    unsavedNanos = 0;
    if (!broken && scenario != null && !lines.isEmpty()) {
      broken = true;
      sink.accept(scenario, lines);
      broken = false;
    }
  }

  @Override
  public synchronized void close() throws IOException {
    // A file channel refuses a thread that has been interrupted.
    boolean interrupted = Thread.interrupted();
    try {
      save();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
