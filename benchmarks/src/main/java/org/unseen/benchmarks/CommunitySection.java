package org.unseen.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.unseen.Backend;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Chain;
import org.unseen.internal.sampler.SamplerContext;
import org.unseen.internal.study.plan.Study;

/** How the cost of an iteration of a community model grows with its species and sites. */
final class CommunitySection implements Section {
  private static final int RUNS = 7;
  private static final int VISITS = 3;

  /** Enough for warm-up to learn each species' approximation, and which moves to make. */
  private static final int WARMUP = 120;

  private static final int[][] SIZES = {{30, 300}, {300, 300}, {30, 3000}, {300, 3000}};
  private static final int CELLS_IN_A_RUN = 30_000_000;
  private static final double MOST_GROWTH = 1.5;

  private static final String STUDY =
      """
      format = 1
      model = "occupancy"
      replicates = 1
      seed = 1
      design = { species = %d, sites = %d, visits = %d }
      formulas = { occupancy = "~ forest", detection = "~ wind" }

      [covariates]
      forest = { per = "site", from = "normal(0,1)" }
      wind = { per = "visit", from = "normal(0,1)" }

      [truth]
      occupancy_Intercept = 0
      occupancy_forest = 0.5
      detection_Intercept = 0
      detection_wind = -0.3
      sd_occupancy_Intercept = 1
      sd_occupancy_forest = 0.7
      sd_detection_Intercept = 0.7
      sd_detection_wind = 0.4
      """;

  @Override
  public String name() {
    return "community";
  }

  @Override
  public String title() {
    return "Communities of growing size";
  }

  @Override
  public String method() {
    return """
    One iteration of the default sampler on one warm thread, for simulated communities with %d
    visits and one covariate in each part, after %d iterations of warm-up. A cell is one species at
    one site. The cost is linear if the time for a cell stays level; growth is that time over the
    smallest community's. It steps up or down with the [moves and sweeps](../docs/algorithms.md#communities)
    that warm-up chooses for each data set.
    """
        .formatted(VISITS, WARMUP);
  }

  @Override
  public List<TableCell> measure(Path scratch) {
    Kernels kernels = Backends.choose(Backend.SIMD, notice -> {});
    List<Runnable> works = Arrays.stream(SIZES).map(size -> run(size, kernels)).toList();
    Figure.inTurns(1, works);
    List<Figure> seconds = Figure.inTurns(RUNS, works);
    List<Figure> times =
        IntStream.range(0, SIZES.length)
            .mapToObj(i -> seconds.get(i).scaled(1e3 / iterations(SIZES[i]), Unit.MILLISECONDS))
            .toList();
    Figure smallest = perCell(times.get(0), SIZES[0]);
    List<TableCell> results = new ArrayList<>();
    for (int i = 0; i < SIZES.length; i++) {
      String row = SIZES[i][0] + " species × " + SIZES[i][1] + " sites";
      Figure perCell = perCell(times.get(i), SIZES[i]);
      results.add(new TableCell(row, "Iteration", times.get(i)));
      results.add(new TableCell(row, "For each cell", perCell));
      results.add(new TableCell(row, "Growth", perCell.over(smallest)).atMost(MOST_GROWTH));
    }
    return results;
  }

  private static Figure perCell(Figure iteration, int[] size) {
    return iteration.scaled(1e6 / (size[0] * size[1]), Unit.NANOSECONDS);
  }

  private static int iterations(int[] size) {
    return CELLS_IN_A_RUN / (size[0] * size[1]);
  }

  /** One run's iterations of a chain that has had its warm-up. */
  private static Runnable run(int[] size, Kernels kernels) {
    Dataset data =
        (Dataset)
            new Study(
                    "community.toml",
                    STUDY.formatted(size[0], size[1], VISITS),
                    name -> {
                      throw new IllegalStateException(
                          "The study reads no file, but asked for " + name);
                    },
                    null)
                .scenarios()
                .get(0)
                .specimen(1)
                .data();
    FitOptions options =
        FitOptions.of(ModelKind.OCCUPANCY)
            .with(Part.OCCUPANCY, "~ forest")
            .with(Part.DETECTION, "~ wind");
    Rng rng = Rng.seeded(1);
    Chain chain =
        Problem.of(Objects.requireNonNull(data), options)
            .model()
            .sampler(new SamplerContext(kernels, options.schedule(), rng, () -> {}))
            .newChain(rng);
    chain.warmUp(WARMUP, () -> {});
    return () -> {
      for (int i = iterations(size); i > 0; i--) {
        chain.step();
      }
    };
  }
}
