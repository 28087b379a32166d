package org.unseen.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.unseen.Backend;
import org.unseen.cli.io.CsvFiles;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.study.plan.Specimen;
import org.unseen.internal.study.plan.Study;

/** How a fit's time and memory grow with the number of groups. */
final class GroupsSection implements Section {
  private static final int RUNS = 3;
  private static final int MOST_GROWTH = 12;
  private static final int FEW = 1000;
  private static final int MANY = 10 * FEW;
  private static final int SITES_ON_A_ROUTE = 3;
  private static final int DRAWS = 400;
  private static final String HEAP = "-Xmx1g";
  private static final String OCCUPANCY = "~ shrub + (1 | route)";

  private static final String COUNTS =
      """
      model = "nmixture"
      formulas = { abundance = "~ shrub + (1 | route)", detection = "~ (1 | observer)" }
      truth = { abundance_Intercept = 1.1, abundance_shrub = 0.4, detection_Intercept = 0.3, \
      "sd_abundance[route]" = 0.45, "sd_detection[observer]" = 0.3 }
      """;

  private static final String DETECTIONS =
      """
      model = "occupancy"
      formulas = { occupancy = "%s" }
      truth = { occupancy_Intercept = 0, occupancy_shrub = 0.5, detection_Intercept = 0.3, \
      "sd_occupancy[route]" = 1.5 }
      """
          .formatted(OCCUPANCY);

  private static final String DESIGN =
      """
      design = { sites = %d, visits = 3 }
      fit = [
        { name = "mle", method = "mle" },
        { name = "collapsed", chains = 1, warmup = %d, draws = %2$d },
      ]

      [covariates]
      shrub = { per = "site", from = "normal(0,1)" }
      route = { per = "site", each = %d }
      observer = { per = "site", levels = 10 }
      """;

  @Override
  public String name() {
    return "groups";
  }

  @Override
  public String title() {
    return "Ten times the groups";
  }

  @Override
  public String method() {
    return """
    Simulated routes of %d sites with three visits. In the N-mixture they are crossed by 10 observers. Each fit is whole, with its errors
    or summaries, on one warm thread; `collapsed` has one chain of %d draws. Memory is all that the fit allocates, which bounds
    what it holds. The last table times the command with its default 4 chains of 1,000 draws, in a JVM with `%s`.
    """
        .formatted(SITES_ON_A_ROUTE, DRAWS, HEAP);
  }

  @Override
  public List<TableCell> measure(Path scratch) {
    List<TableCell> cells = new ArrayList<>();
    for (String method : List.of("mle", "collapsed")) {
      addGrowth("Occupancy", DETECTIONS, method, cells);
      addGrowth("N-mixture", COUNTS, method, cells);
    }
    Path file = scratch.resolve("routes.csv");
    CsvFiles.write(file, Objects.requireNonNull(specimen(DETECTIONS, MANY).data()).toTable());
    for (String method : List.of("mle", "collapsed")) {
      List<String> command =
          Processes.unseen(
              HEAP,
              "fit",
              "occupancy",
              file.toString(),
              "--occupancy=" + OCCUPANCY,
              "--method=" + method);
      Figure seconds = Figure.seconds(1, () -> Processes.output(command));
      cells.add(
          new TableCell("Occupancy, `" + method + "`", "Time", seconds)
              .in("10,000 groups in a heap of 1 GB"));
    }
    return cells;
  }

  private static void addGrowth(String title, String model, String method, List<TableCell> cells) {
    Specimen few = specimen(model, FEW);
    Specimen many = specimen(model, MANY);
    Kernels vectors = Backends.choose(Backend.SIMD, System.err::println);
    Runnable small = () -> fit(few, method, vectors);
    Runnable large = () -> fit(many, method, vectors);
    Figure.seconds(RUNS, small);
    List<Figure> times = Figure.inTurns(RUNS, List.of(small, large));
    String row = title + ", `" + method + "`";
    addRow("Time", row, times.get(0), times.get(1), cells);
    addRow("Memory", row, allocated(few, method), allocated(many, method), cells);
  }

  private static void addRow(
      String table, String row, Figure few, Figure many, List<TableCell> cells) {
    cells.add(new TableCell(row, "1,000 routes", few).in(table));
    cells.add(new TableCell(row, "10,000 routes", many).in(table));
    cells.add(new TableCell(row, "Growth", many.over(few)).atMost(MOST_GROWTH).in(table));
  }

  private static Specimen specimen(String model, int routes) {
    String text = model + DESIGN.formatted(routes * SITES_ON_A_ROUTE, DRAWS, SITES_ON_A_ROUTE);
    return new Study("the benchmark", text, file -> TableFiles.read(Path.of(file)), null)
        .scenarios()
        .get(0)
        .specimen(1);
  }

  private static void fit(Specimen specimen, String method, Kernels kernels) {
    Fitter.fit(
        Problem.of(
            Objects.requireNonNull(specimen.data()),
            Objects.requireNonNull(specimen.fits().get(method))),
        Execution.serial(kernels));
  }

  /** On the scalar back end, as vectors are allocated too until their code is compiled. */
  private static Figure allocated(Specimen specimen, String method) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    fit(specimen, method, ScalarKernels.INSTANCE);
    return new Figure(Unit.MEGABYTES, (threads.getCurrentThreadAllocatedBytes() - before) / 1e6);
  }
}
