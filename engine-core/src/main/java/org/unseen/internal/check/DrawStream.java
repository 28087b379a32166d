package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.sampler.Scheduler;

/**
 * Passes a matrix of draws by cells through memory a few draws at a time. Rows are made in
 * parallel, and each cell then sees its values in the order of the draws, on any number of threads.
 */
final class DrawStream {
  private static final int VALUES_IN_A_BATCH = 1 << 22;
  private static final int MOST_ROWS_IN_A_BATCH = 256;
  private static final int CELLS_IN_A_TASK = 512;

  /** Makes one draw's row. A workspace for one thread. */
  interface Source {
    void fill(int draw, double[] row);
  }

  /** Takes in values. It is called from many threads, but from one at a time for any one cell. */
  interface Sink {
    void add(int cell, int draw, double value);
  }

  /** Work on one cell. */
  interface CellTask {
    void run(int cell);
  }

  private DrawStream() {}

  static void run(Execution execution, int draws, int cells, Supplier<Source> sources, Sink sink) {
    Scheduler scheduler = execution.scheduler();
    int batch = Math.max(2, Math.min(MOST_ROWS_IN_A_BATCH, VALUES_IN_A_BATCH / Math.max(1, cells)));
    double[][] rows = new double[batch][cells];
    List<Source> workers = new ArrayList<>();
    while (workers.size() < Math.min(batch, scheduler.threads())) {
      workers.add(sources.get());
    }
    for (int done = 0; done < draws; done += batch) {
      int first = done;
      int count = Math.min(batch, draws - done);
      scheduler.forEach(
          workers.size(),
          (worker, heartbeat) -> {
            for (int row = worker; row < count; row += workers.size()) {
              heartbeat.tick();
              workers.get(worker).fill(first + row, rows[row]);
            }
          });
      forEachCell(
          scheduler,
          cells,
          cell -> {
            for (int row = 0; row < count; row++) {
              sink.add(cell, first + row, rows[row][cell]);
            }
          });
      execution.progress().advance(count);
    }
  }

  static void forEachCell(Scheduler scheduler, int cells, CellTask task) {
    scheduler.forEach(
        (cells + CELLS_IN_A_TASK - 1) / CELLS_IN_A_TASK,
        (index, heartbeat) -> {
          int end = Math.min(cells, (index + 1) * CELLS_IN_A_TASK);
          for (int cell = index * CELLS_IN_A_TASK; cell < end; cell++) {
            task.run(cell);
          }
        });
  }
}
