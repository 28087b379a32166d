package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.unseen.Backend;
import org.unseen.ResponseFamily;
import org.unseen.cli.Main;
import org.unseen.cli.io.CsvFiles;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.composition.CompositionAnalysis;
import org.unseen.internal.composition.CompositionOptions;
import org.unseen.internal.composition.CorrelatedSpecies;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.Orientation;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.Table;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Formula;
import org.unseen.internal.formula.Term;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.random.Rng;
import org.unseen.internal.reading.Layouts;
import org.unseen.internal.reading.Reading;
import org.unseen.internal.reading.ReadingOption;
import org.unseen.internal.sampler.Progress;
import org.unseen.internal.sampler.Scheduler;
import org.unseen.internal.text.Numbers;

/** The composition test beside R's {@code MASS::glm.nb}, and how its cost grows. */
final class CompositionSection implements Section {
  private static final int RUNS = 5;
  private static final int R_RUNS = 2;
  private static final int SHARED_RESAMPLES = 20;
  private static final long WARM_UP_NANOS = 4_000_000_000L;
  private static final int REPEATS = 30;
  private static final int LARGE_RESAMPLES = 19;

  /** Prints the package's version, the fits that stopped with an error, and each run's seconds. */
  private static final String SCRIPT =
      """
      arguments <- commandArgs(TRUE)
      design <- t(as.matrix(read.table(arguments[1])))
      jobs <- as.matrix(read.table(arguments[2]))
      fails <- function(y, columns) {
        x <- design[, seq_len(columns), drop = FALSE]
        inherits(try(suppressWarnings(MASS::glm.nb(y ~ 0 + x)), silent = TRUE), "try-error")
      }
      run <- function(rows) sum(sapply(rows, function(i) {
        fails(jobs[i, -(1:2)], jobs[i, 1]) + fails(jobs[i, -(1:2)], jobs[i, 2])
      }))
      errors <- run(1:20)
      seconds <- replicate(as.integer(arguments[3]),
        system.time(errors <<- run(seq_len(nrow(jobs))))[["elapsed"]])
      cat(format(packageVersion("MASS")), errors, seconds)
      """;

  private String version = "";

  /** A community, and the terms to test. */
  private record Data(SpeciesMatrix matrix, Table sites, String formula) {
    static Data read(Path counts, Path sites, String formula) {
      return new Data(
          Layouts.matrix(TableFiles.read(counts), Orientation.SITES, null),
          TableFiles.read(sites),
          formula);
    }

    CompositionAnalysis analysis(int resamples, Backend backend) {
      Reading reading = Reading.from(unused -> sites).with(ReadingOption.SITE_DATA, sites.source());
      SpeciesMatrix joined =
          Layouts.matrix(matrix.toTable(), reading, Orientation.SITES, null, List.of());
      CompositionOptions options =
          new CompositionOptions(
              Formula.parse(formula),
              ResponseFamily.NEGBIN,
              OptionalDouble.empty(),
              false,
              null,
              null,
              resamples,
              1);
      return new CompositionAnalysis(
          joined, joined.covariates(), options, Backends.choose(backend, notice -> {}));
    }
  }

  @Override
  public String name() {
    return "composition";
  }

  @Override
  public String title() {
    return "Composition tests";
  }

  @Override
  public String method() {
    return """
    The time for one negative binomial fit of one species, on one warm thread, in a test of
    `~ block * treatment` with 12 species at 16 sites. R's `MASS::glm.nb` (MASS %s) fits both
    models of every term to %d PIT-trap resamples. Our time is that of the whole test, resampling
    included, over the fits that it makes, which are half as many for a permuted term. R's is that of the fits alone, and a fit that stops with an error counts as done. The
    meadow is the simulated example. The copepods (Warwick, Clarke and Gee 1990) are measured too if
    `UNSEEN_DATA` names a folder with `copepods.csv` and `copepods-sites.csv`.

    Growth is measured on simulated counts at 50 sites in two groups: a ratio of 1 is linear. The
    last table is the whole `unseen composition` command in a new JVM with `-Xmx1g`, with %d
    resamples on one thread.
    """
        .formatted(version, SHARED_RESAMPLES, LARGE_RESAMPLES);
  }

  @Override
  public List<TableCell> measure(Path scratch) throws IOException {
    Path examples = Processes.root().resolve("examples");
    Data meadow =
        Data.read(
            examples.resolve("meadow-counts.csv"),
            examples.resolve("meadow-sites.csv"),
            "~ block * grazing");
    List<TableCell> results = new ArrayList<>(againstR("Meadow", meadow, scratch));
    String folder = System.getenv("UNSEEN_DATA");
    if (folder != null) {
      Data copepods =
          Data.read(
              Path.of(folder, "copepods.csv"),
              Path.of(folder, "copepods-sites.csv"),
              "~ block * treatment");
      results.addAll(againstR("Copepods", copepods, scratch));
    }
    results.addAll(growth());
    results.add(siteEffects(scratch));
    return results;
  }

  private List<TableCell> againstR(String row, Data data, Path scratch) throws IOException {
    CompositionAnalysis analysis = data.analysis(SHARED_RESAMPLES, Backend.SIMD);
    Design design = analysis.design();
    List<String> columns = new ArrayList<>();
    for (int column = 0; column < design.columns(); column++) {
      columns.add(line(design.column(column)));
    }
    List<String> jobs = new ArrayList<>();
    for (Term term : design.terms()) {
      analysis.forEachResample(term, y -> jobs.add(term.from() + " " + term.to() + " " + line(y)));
    }
    double perFit = 1e3 / (2 * jobs.size());
    double perOwnFit = 1e3 / analysis.refits();
    Figure simd = warmSeconds(analysis).scaled(perOwnFit, Unit.MILLISECONDS);
    Figure scalar =
        warmSeconds(data.analysis(SHARED_RESAMPLES, Backend.SCALAR))
            .scaled(perOwnFit, Unit.MILLISECONDS);
    String[] printed =
        Processes.output(
                List.of(
                    "Rscript",
                    Files.writeString(scratch.resolve("fit.R"), SCRIPT).toString(),
                    Files.write(scratch.resolve("design"), columns).toString(),
                    Files.write(scratch.resolve("jobs"), jobs).toString(),
                    String.valueOf(R_RUNS)))
            .split(" ", -1);
    version = printed[0];
    double[] seconds = Arrays.stream(printed).skip(2).mapToDouble(Double::parseDouble).toArray();
    Figure theirs = new Figure(Unit.SECONDS, seconds).scaled(perFit, Unit.MILLISECONDS);
    return List.of(
        new TableCell(row, "SIMD", simd),
        new TableCell(row, "Scalar", scalar),
        new TableCell(row, "glm.nb", theirs),
        new TableCell(row, "Gain", theirs.over(simd)).atLeast(400),
        new TableCell(row, "Fits", new Figure(Unit.COUNT, 2.0 * jobs.size())),
        new TableCell(
            row, "glm.nb errors", new Figure(Unit.COUNT, Double.parseDouble(printed[1]))));
  }

  private static String line(double[] values) {
    return Arrays.stream(values).mapToObj(Numbers::exact).collect(Collectors.joining(" "));
  }

  private static void run(CompositionAnalysis analysis, int repeats) {
    for (int i = 0; i < repeats; i++) {
      analysis.run(new Scheduler(1), Progress.NONE);
    }
  }

  private static Figure warmSeconds(CompositionAnalysis analysis) {
    for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
      run(analysis, 1);
    }
    return Figure.seconds(RUNS, () -> run(analysis, REPEATS)).scaled(1.0 / REPEATS, Unit.SECONDS);
  }

  private static List<TableCell> growth() {
    List<TableCell> results = new ArrayList<>();
    Figure first = null;
    for (int[] size : new int[][] {{100, 100}, {1000, 100}, {100, 1000}}) {
      CompositionAnalysis analysis = simulate(size[0], 50).analysis(size[1], Backend.SIMD);
      run(analysis, 1);
      Figure seconds = Figure.seconds(RUNS, () -> run(analysis, 1));
      Figure each = seconds.scaled(1.0 / size[0] / size[1], Unit.SECONDS);
      String row = size[0] + " species, " + size[1] + " resamples";
      results.add(new TableCell(row, "Time", seconds).in("Growth"));
      if (first == null) {
        first = each;
      } else {
        results.add(
            new TableCell(row, "Ratio to linear", each.over(first)).atMost(1.25).in("Growth"));
      }
    }
    return results;
  }

  private static TableCell siteEffects(Path scratch) {
    Data data = simulate(500, 200);
    Path counts = scratch.resolve("counts.csv");
    Path sites = scratch.resolve("sites.csv");
    CsvFiles.write(counts, data.matrix().toTable());
    CsvFiles.write(sites, data.sites());
    List<String> command =
        Processes.java(
            Path.of(System.getProperty("java.home")),
            List.of("-Xmx1g"),
            Main.class,
            "composition",
            counts.toString(),
            "--site-data=" + sites,
            "--formula=" + data.formula(),
            "--site-effects",
            "--resamples=" + LARGE_RESAMPLES,
            "--threads=1");
    return new TableCell(
            "500 species at 200 sites", "Time", Figure.seconds(2, () -> Processes.output(command)))
        .in("Site effects in a heap of 1 GB");
  }

  /** Correlated negative binomial counts, with no difference between two groups of sites. */
  private static Data simulate(int species, int sites) {
    Rng rng = Rng.seeded(1);
    double[][] predictors = new double[species][sites];
    for (int j = 0; j < species; j++) {
      // Every community has the same mix of rare and common species.
      Arrays.fill(predictors[j], j % 10 / 2.0 - 1.5);
    }
    double[] counts =
        new CorrelatedSpecies(ResponseFamily.NEGBIN, 1, 1.5, false, 0.3).draw(predictors, rng);
    List<String> names = Names.numbered(sites);
    Table.Builder table = Table.builder("sites", List.of("site", "group"));
    for (int site = 0; site < sites; site++) {
      table.add(names.get(site), site % 2 == 0 ? "a" : "b");
    }
    List<String> speciesNames =
        Names.numbered(species).stream().map(name -> "species" + name).toList();
    return new Data(
        SpeciesMatrix.of("counts", speciesNames, names, counts), table.build(), "~ group");
  }
}
