package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.unseen.Backend;
import org.unseen.api.SimulationStudy;
import org.unseen.api.StudyDesign;
import org.unseen.cli.study.StudyFiles;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Search;
import org.unseen.internal.study.plan.Study;

/** What common random numbers and a search of a range save. */
final class DesignSection implements Section {
  private static final int REPLICATES = 400;
  private static final int TIMED = 100;
  private static final int RUNS = 5;
  private static final String STUDY =
      """
      model = "%1$s"
      design = { sites = %3$d, visits = %4$d, seasons = %6$d }
      covariates.x = { per = "site", from = "normal(0,1)" }
      options.method = "mle"
      [formulas]
      %2$s = "~ x"
      %7$s
      [truth]
      %2$s_Intercept = 0
      %2$s_x = %5$s
      detection_Intercept = 0
      %8$s
      """;

  private record Model(String row, String word, String part, double effect, int seasons) {
    Scenario scenario(int sites, int visits, double multiple) {
      boolean dynamic = seasons > 1;
      String text =
          STUDY.formatted(
              word,
              part,
              sites,
              visits,
              effect * multiple,
              seasons,
              dynamic ? "colonisation = '~ 1'\nextinction = '~ 1'" : "",
              dynamic ? "colonisation_Intercept = -1\nextinction_Intercept = -1" : "");
      return new Study(
              row,
              text,
              file -> {
                throw new IllegalStateException(file);
              },
              null)
          .scenario(1);
    }
  }

  @Override
  public String name() {
    return "designs";
  }

  @Override
  public String title() {
    return "What they save";
  }

  @Override
  public String page() {
    return "docs/designs.md";
  }

  @Override
  public String method() {
    return """
        The first table starts from 100 sites with 3 visits, one slope and maximum likelihood, and changes one thing.
        It gives how many times more replicates independent scenarios would need, to measure the change in the slope's
        power as precisely: (var a + var b) / var(a − b), over %d replicates. The dynamic model has 3 seasons.

        The second runs two studies in `examples/studies`. A grid of the same resolution steps through the range by half
        the length of the search's 95%% interval, with the same replicates at each step. Its fits are counted, not run.
        """
        .formatted(REPLICATES);
  }

  @Override
  public List<TableCell> measure(Path scratch) throws IOException {
    List<TableCell> cells = new ArrayList<>();
    Kernels kernels = Backends.choose(Backend.SIMD, System.err::println);
    for (Model model :
        List.of(
            new Model("Occupancy", "occupancy", "occupancy", 0.6, 1),
            new Model("N-mixture", "nmixture", "abundance", 0.25, 1),
            new Model("Dynamic occupancy", "occupancy", "occupancy", 0.6, 3))) {
      shared(model, kernels).forEach(cell -> cells.add(cell.in("Common random numbers")));
    }
    for (String name : List.of("cheapest-design", "smallest-effect")) {
      searched(name, scratch.resolve(name))
          .forEach(cell -> cells.add(cell.in("A search against a grid")));
    }
    return cells;
  }

  private static List<TableCell> shared(Model model, Kernels kernels) {
    Scenario base = model.scenario(100, 3, 1);
    double[] found = findings(model, base, kernels);
    List<TableCell> cells = new ArrayList<>();
    BiConsumer<String, Scenario> compare =
        (column, other) -> {
          double[] changed = findings(model, other, kernels);
          double[] differences = new double[REPLICATES];
          Arrays.setAll(differences, i -> changed[i] - found[i]);
          double gain = (variance(found) + variance(changed)) / variance(differences);
          cells.add(
              new TableCell(
                  model.row(), column, new Figure(Unit.TIMES, Math.rint(10 * gain) / 10)));
        };
    compare.accept("120 sites", model.scenario(120, 3, 1));
    compare.accept("4 visits", model.scenario(100, 4, 1));
    compare.accept("Slope × 1.2", model.scenario(100, 3, 1.2));
    List<Figure> times =
        Figure.inTurns(
            RUNS,
            List.of(
                () -> IntStream.rangeClosed(1, TIMED).forEach(base::data),
                () ->
                    IntStream.rangeClosed(1, TIMED)
                        .forEach(replicate -> base.run(replicate, kernels))));
    cells.add(
        new TableCell(
                model.row(),
                "Simulating, as a share of a replicate",
                times.get(0).over(times.get(1)))
            .atMost(0.5));
    return cells;
  }

  /** For each replicate, 1 if it found the slope. */
  private static double[] findings(Model model, Scenario scenario, Kernels kernels) {
    String slope = model.part() + "_x";
    return IntStream.rangeClosed(1, REPLICATES)
        .mapToDouble(
            replicate ->
                scenario.run(replicate, kernels).fits().get(0).results().stream()
                        .anyMatch(result -> result.name().equals(slope) && result.finds(0.95))
                    ? 1
                    : 0)
        .toArray();
  }

  private static double variance(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values)
        .map(value -> (value - mean) * (value - mean))
        .average()
        .orElseThrow();
  }

  private static List<TableCell> searched(String name, Path folder) throws IOException {
    Study study = StudyFiles.read(Processes.root().resolve("examples/studies/" + name + ".toml"));
    Search search = Objects.requireNonNull(study.search());
    List<StudyDesign> tried = SimulationStudy.of(study.text()).threads(1).results(folder).search();
    StudyDesign chosen = tried.stream().filter(StudyDesign::chosen).findFirst().orElseThrow();
    long fits =
        tried.stream()
            .mapToLong(
                design ->
                    design.replicates()
                        + (Double.isNaN(design.confirmed().value()) ? 0 : search.confirm()))
            .sum();
    List<Object> range = study.axes().get(search.along()).values();
    double length =
        ((Number) range.get(range.size() - 1)).doubleValue()
            - ((Number) range.get(0)).doubleValue();
    double step = (chosen.upper() - chosen.lower()) / 2;
    double grid =
        Math.ceil(length / step) * study.lastScenario() / range.size() * study.replicates()
            + search.confirm();
    String row = "`" + name + "`";
    return List.of(
        new TableCell(row, "Step", new Figure(Unit.COUNT, Math.abs(step))),
        new TableCell(row, "Fits in the search", new Figure(Unit.COUNT, (double) fits)),
        new TableCell(row, "Fits in the grid", new Figure(Unit.COUNT, grid)),
        new TableCell(row, "Ratio", new Figure(Unit.TIMES, grid / fits)).atLeast(10));
  }
}
