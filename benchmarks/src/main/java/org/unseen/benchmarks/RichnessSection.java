package org.unseen.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.Backend;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.sampler.Chain;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;

/** The cost of a draw of beta richness as the survey grows tenfold, and of each capture model. */
final class RichnessSection implements Section {
  private static final int RUNS = 5;
  private static final long NANOS_IN_A_RUN = 150_000_000;
  private static final int VISITS = 6;
  private static final int SPECIES = 40;
  private static final int SITES = 100;
  private static final int ANIMALS = 100;
  private static final double MOST_GROWTH = 12;
  private static final List<String> METHODS = List.of("collapsed", "gibbs");

  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** The time of one draw, the memory of the data and one chain, and what a draw allocates. */
  private record Cost(Figure time, Figure memory, Figure garbage) {}

  @Override
  public String name() {
    return "richness";
  }

  @Override
  public String title() {
    return "Beta richness and capture models";
  }

  @Override
  public String method() {
    return """
    One draw on one warm thread, with everything that is reported, each species' ψ and p included.
    The data are simulated, with %d visits or occasions and a list padded to three times the true
    number. Memory is all that is allocated to lay the data out and to make one chain. Growth is
    relative to the smallest survey. The capture models have %d animals.
    """
        .formatted(VISITS, ANIMALS);
  }

  @Override
  public List<TableCell> measure(Path scratch) {
    List<TableCell> results = new ArrayList<>();
    for (String method : METHODS) {
      // The first pass is for the JIT compiler.
      scaling(method);
      results.addAll(scaling(method));
    }
    for (String model : List.of("M0", "Mt", "Mb", "Mh")) {
      for (String method : METHODS) {
        FitOptions options =
            FitOptions.of(ModelKind.CAPTURE)
                .with(Option.MODEL, model)
                .with(Option.MAX_ANIMALS, 3 * ANIMALS)
                .with(Option.METHOD, method);
        results.add(new TableCell(model, method, cost(histories(), options).time()).in("Capture"));
      }
    }
    return results;
  }

  private List<TableCell> scaling(String method) {
    List<TableCell> results = new ArrayList<>();
    Cost smallest = null;
    for (int[] size :
        new int[][] {{SPECIES, SITES}, {10 * SPECIES, SITES}, {SPECIES, 10 * SITES}}) {
      FitOptions options =
          FitOptions.of(ModelKind.RICHNESS)
              .with(Option.VISITS, VISITS)
              .with(Option.MAX_SPECIES, 3L * size[0])
              .with(Option.METHOD, method);
      Cost cost = cost(matrix(size[0], size[1]), options);
      smallest = smallest == null ? cost : smallest;
      String row = size[0] + " species × " + size[1] + " sites";
      results.add(new TableCell(row, "Draw", cost.time()));
      results.add(
          new TableCell(row, "Growth in time", cost.time().over(smallest.time()))
              .atMost(MOST_GROWTH));
      results.add(new TableCell(row, "Memory", cost.memory()));
      results.add(
          new TableCell(row, "Growth in memory", cost.memory().over(smallest.memory()))
              .atMost(MOST_GROWTH));
      results.add(new TableCell(row, "Allocated by a draw", cost.garbage()).atMost(0));
    }
    return results.stream().map(result -> result.in("Richness, " + method)).toList();
  }

  private Cost cost(Dataset data, FitOptions options) {
    Rng rng = Rng.seeded(1);
    long before = threads.getCurrentThreadAllocatedBytes();
    Model model = Problem.of(data, options).model();
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    Sampler sampler =
        model.sampler(
            new SamplerContext(
                Backends.choose(Backend.SIMD, notice -> {}), options.schedule(), rng, () -> {}));
    before = threads.getCurrentThreadAllocatedBytes();
    Chain chain = sampler.newChain(rng);
    bytes += threads.getCurrentThreadAllocatedBytes() - before;
    chain.warmUp(options.schedule().warmup(), () -> {});
    double[] row = new double[model.parameters().size()];
    Figure.of(Unit.NANOSECONDS, 2, () -> nanosForEachDraw(chain, row));
    Figure time = Figure.of(Unit.NANOSECONDS, RUNS, () -> nanosForEachDraw(chain, row));
    before = threads.getCurrentThreadAllocatedBytes();
    draw(chain, row, 100);
    double garbage = (threads.getCurrentThreadAllocatedBytes() - before) / 100.0;
    return new Cost(time, new Figure(Unit.MEGABYTES, bytes / 1e6), new Figure(Unit.BYTES, garbage));
  }

  private static double nanosForEachDraw(Chain chain, double[] row) {
    long start = System.nanoTime();
    long draws = 0;
    while (System.nanoTime() - start < NANOS_IN_A_RUN) {
      draw(chain, row, 100);
      draws += 100;
    }
    return (double) (System.nanoTime() - start) / (double) draws;
  }

  private static void draw(Chain chain, double[] row, int draws) {
    for (int i = 0; i < draws; i++) {
      chain.step();
      chain.record(row);
    }
  }

  private static SpeciesMatrix matrix(int species, int sites) {
    Rng rng = Rng.seeded(1);
    double[] values = new double[species * sites];
    for (int k = 0; k < species; k++) {
      double psi = Variates.beta(rng, 2, 3);
      double p = Variates.beta(rng, 2, 5);
      for (int site = 0; site < sites; site++) {
        values[k * sites + site] =
            Variates.bernoulli(rng, psi) ? Variates.binomial(rng, VISITS, p) : 0;
      }
    }
    return SpeciesMatrix.of("survey", Names.numbered(species), Names.numbered(sites), values);
  }

  private static CaptureHistories histories() {
    Rng rng = Rng.seeded(1);
    int[][] captures = new int[ANIMALS][VISITS];
    for (int[] history : captures) {
      double p = Variates.beta(rng, 2, 5);
      Arrays.setAll(history, occasion -> Variates.bernoulli(rng, p) ? 1 : 0);
    }
    return CaptureHistories.of("histories", VISITS, captures);
  }
}
