package org.unseen.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.unseen.Method;
import org.unseen.api.Analysis;

/** What a sweep allocates once every model has run in one JVM. A boxed vector would show here. */
final class AllocationSection implements Section {
  private static final int WARM_UP = 100;
  private static final int DRAWS = 10;
  private static final int THINNING_STEP = 20;
  private static final int LONGER_RUNS = 3;
  private static final int MOST_ROUNDS = 40;
  private static final int SMALLEST_OBJECT = 16;

  @Override
  public String name() {
    return "allocation";
  }

  @Override
  public String title() {
    return "Allocation in a sweep";
  }

  @Override
  public String method() {
    return """
    The bytes that a fit allocates for each further sweep, in whole objects of 16 bytes. Four fits
    differ only in thinning, and the least increase from one to the next counts, since a longer
    run may be tuned more, and a workspace may grow now and then. All the models take turns in one JVM, on the vector kernels,
    as in a study. Vector code allocates until C2 has compiled it, so the round is repeated until
    nothing is allocated, or %d times.
    """
        .formatted(MOST_ROUNDS);
  }

  @Override
  public List<TableCell> measure(Path scratch) {
    Map<String, Analysis> models = Workloads.everyModel();
    List<TableCell> results = round(models);
    for (int round = 1;
        round < MOST_ROUNDS && results.stream().anyMatch(result -> result.figure().median() > 0);
        round++) {
      results = round(models);
    }
    return results;
  }

  private static List<TableCell> round(Map<String, Analysis> models) {
    List<TableCell> results = new ArrayList<>();
    for (Map.Entry<String, Analysis> model : models.entrySet()) {
      for (Method method : List.of(Method.GIBBS, Method.COLLAPSED)) {
        Analysis brief = model.getValue().method(method).warmup(WARM_UP).draws(DRAWS);
        long objects = bytesPerSweep(brief) / SMALLEST_OBJECT;
        results.add(
            new TableCell(
                    model.getKey(),
                    method.name().toLowerCase(Locale.ROOT),
                    new Figure(Unit.BYTES, objects * SMALLEST_OBJECT))
                .atMost(0));
      }
    }
    return results;
  }

  private static long bytesPerSweep(Analysis brief) {
    long least = Long.MAX_VALUE;
    long shorter = Workloads.bytes(brief);
    for (int run = 1; run <= LONGER_RUNS; run++) {
      long longer = Workloads.bytes(brief.thin(1 + run * THINNING_STEP));
      least = Math.min(least, Math.abs(longer - shorter) / (DRAWS * THINNING_STEP));
      shorter = longer;
    }
    return least;
  }
}
