package org.unseen.benchmarks;

import static org.unseen.benchmarks.SimulatedFit.Predictor.ABUNDANCE;
import static org.unseen.benchmarks.SimulatedFit.Predictor.CAPTURE;
import static org.unseen.benchmarks.SimulatedFit.Predictor.COLONISATION;
import static org.unseen.benchmarks.SimulatedFit.Predictor.DETECTION;
import static org.unseen.benchmarks.SimulatedFit.Predictor.EXTINCTION;
import static org.unseen.benchmarks.SimulatedFit.Predictor.OCCUPANCY;
import static org.unseen.benchmarks.SimulatedFit.Predictor.SURVIVAL;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.unseen.Backend;
import org.unseen.cli.peer.OwnRun;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.kernel.Kernels;

/** How fits of several seasons, and of marked animals, grow with their data. */
final class SeasonsSection implements Section {
  private static final int TURNS = 3;
  private static final int MOST_GROWTH = 12;
  private static final int SITES = 200;
  private static final int SEASONS = 5;
  private static final int ANIMALS = 300;
  private static final int OCCASIONS = 6;
  private static final List<String> METHODS = List.of("collapsed", "mle");

  @Override
  public String name() {
    return "seasons";
  }

  @Override
  public String title() {
    return "Seasons and marked animals";
  }

  @Override
  public String method() {
    return """
    Whole default fits on one warm thread, with their summaries. The simulated data have %d sites, %d seasons and 3 visits, or %d
    animals and %d occasions, and a normal covariate in each formula. The other columns are the growth with ten times the sites
    or animals, and with ten times the seasons. Memory is all that a fit allocates. Turns: %d.
    """
        .formatted(SITES, SEASONS, ANIMALS, OCCASIONS, TURNS);
  }

  /** Each model as it is, and then with ten times as much of one thing or another. */
  private static Map<String, List<SimulatedFit>> cases() {
    Map<String, List<SimulatedFit>> cases = new LinkedHashMap<>();
    cases.put(
        "Dynamic occupancy", survey("occupancy", OCCUPANCY, COLONISATION, EXTINCTION, DETECTION));
    cases.put("Stacked occupancy", survey("occupancy", OCCUPANCY, DETECTION));
    cases.put("Stacked N-mixture", survey("nmixture", ABUNDANCE, DETECTION));
    cases.put(
        "Survival", marked("survival", "releases", ANIMALS / (OCCASIONS - 1), SURVIVAL, CAPTURE));
    cases.put("Huggins", marked("capture", "caught", ANIMALS, CAPTURE));
    return cases;
  }

  private static List<SimulatedFit> survey(String model, SimulatedFit.Predictor... predictors) {
    String design = "sites = %d, seasons = %d, visits = 3";
    return Stream.of(
            design.formatted(SITES, SEASONS),
            design.formatted(10 * SITES, SEASONS),
            design.formatted(SITES, 10 * SEASONS))
        .map(each -> SimulatedFit.of(model, each, "", "", predictors))
        .toList();
  }

  private static List<SimulatedFit> marked(
      String model, String key, int animals, SimulatedFit.Predictor... predictors) {
    return Stream.of(animals, 10 * animals)
        .map(count -> "occasions = %d, %s = %d".formatted(OCCASIONS, key, count))
        .map(design -> SimulatedFit.of(model, design, "", "", predictors))
        .toList();
  }

  @Override
  public List<TableCell> measure(Path scratch) {
    Map<String, List<Runnable>> rows = new LinkedHashMap<>();
    cases()
        .forEach(
            (model, sizes) ->
                METHODS.forEach(
                    method ->
                        rows.put(
                            model + ", `" + method + "`",
                            sizes.stream().map(each -> fit(each, method)).toList())));
    OwnRun.warm(() -> rows.values().forEach(sizes -> sizes.get(0).run()));
    List<TableCell> cells = new ArrayList<>();
    rows.forEach(
        (row, sizes) -> {
          List<Figure> memory = sizes.stream().map(SeasonsSection::allocated).toList();
          List<Figure> time =
              Figure.inTurns(TURNS, sizes).stream()
                  .map(seconds -> seconds.scaled(1000, Unit.MILLISECONDS))
                  .toList();
          addGrowth(cells, "Time", row, time);
          addGrowth(cells, "Memory", row, memory);
        });
    return cells;
  }

  private static void addGrowth(
      List<TableCell> cells, String table, String row, List<Figure> sizes) {
    cells.add(new TableCell(row, "A fit", sizes.get(0)).in(table));
    for (int k = 1; k < sizes.size(); k++) {
      String column = k == 1 ? "Sites or animals" : "Seasons";
      cells.add(
          new TableCell(row, column, sizes.get(k).over(sizes.get(0)))
              .atMost(MOST_GROWTH)
              .in(table));
    }
  }

  private static Runnable fit(SimulatedFit simulated, String method) {
    Kernels kernels = Backends.choose(Backend.SIMD, System.err::println);
    return () -> Fitter.fit(simulated.problem(method), Execution.serial(kernels));
  }

  private static Figure allocated(Runnable work) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    work.run();
    return new Figure(Unit.MEGABYTES, (threads.getCurrentThreadAllocatedBytes() - before) / 1e6);
  }
}
