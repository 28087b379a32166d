package org.unseen.internal.spark;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.unseen.Backend;
import org.unseen.internal.study.Batch;
import org.unseen.internal.study.Cluster;
import org.unseen.internal.study.Consignment;
import org.unseen.internal.study.plan.Study;

/**
 * Sends replicates out in waves of tasks, and saves each wave before the next, so that the driver
 * holds little and a dead driver loses little. Spark itself reruns the tasks of a dead executor.
 */
final class SparkWorkers implements Cluster.Connection {
  private static final int TASKS_FOR_EACH_CORE = 4;
  private static final int FIRST_TASK_SIZE = 4;
  private static final int MOST_IN_A_WAVE = 50_000;
  private static final long MOST_CELLS_IN_A_WAVE = 4_000_000;

  /** Tasks grow while a wave is quicker than this, which makes the wait between waves small. */
  private static final long QUICK_WAVE_NANOSECONDS = 10_000_000_000L;

  private final Supplier<JavaSparkContext> starter;
  private final Backend backend;
  private @Nullable JavaSparkContext spark;

  /** Spark is started only once there is something to compute. */
  SparkWorkers(Supplier<JavaSparkContext> starter, Backend backend) {
    this.starter = starter;
    this.backend = backend;
  }

  @Override
  public void compute(Study study, List<Batch> batches, Sink sink) throws IOException {
    if (spark == null) {
      spark = starter.get();
    }
    JavaSparkContext context = spark;
    Broadcast<Parcel> parcel = context.broadcast(new Parcel(study, backend));
    Deque<Batch> pending = new ArrayDeque<>(batches);
    int size = FIRST_TASK_SIZE;
    while (!pending.isEmpty()) {
      int tasks = TASKS_FOR_EACH_CORE * context.defaultParallelism();
      size = Math.max(1, Math.min(size, MOST_IN_A_WAVE / tasks));
      List<Consignment> wave = take(study, pending, tasks, size);
      long start = System.nanoTime();
      List<String[]> results = run(context, parcel, wave);
      size *= System.nanoTime() - start < QUICK_WAVE_NANOSECONDS ? 2 : 1;
      for (int task = 0; task < wave.size(); task++) {
        sink.accept(wave.get(task).batch().in(study), List.of(results.get(task)));
      }
    }
  }

  private static List<Consignment> take(Study study, Deque<Batch> pending, int tasks, int size) {
    List<Consignment> wave = new ArrayList<>();
    while (wave.size() < tasks && !pending.isEmpty()) {
      Batch next = pending.removeFirst();
      Consignment task = Consignment.of(study, next.slice(0, size), MOST_CELLS_IN_A_WAVE / tasks);
      wave.add(task);
      if (next.count() > task.batch().count()) {
        pending.addFirst(next.slice(task.batch().count(), next.count()));
      }
    }
    return wave;
  }

  private static List<String[]> run(
      JavaSparkContext context, Broadcast<Parcel> parcel, List<Consignment> wave)
      throws IOException {
    try {
      return context
          .parallelize(wave, wave.size())
          .map(task -> parcel.value().compute(task))
          .collect();
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      throw new IOException("Spark gave up: " + firstLine(e), e);
    }
  }

  static String firstLine(Exception failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }

  @Override
  public void close() {
    if (spark != null) {
      spark.close();
    }
  }
}
