package org.unseen.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.Backend;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.sampler.Progress;
import org.unseen.internal.sampler.Scheduler;
import org.unseen.internal.study.LocalWorkers;
import org.unseen.internal.study.StudyRun;
import org.unseen.internal.study.plan.Study;

/** Whole replicates of a study: simulate, fit, diagnose and record. */
final class StudySection implements Section {
  /**
   * The keys of a Bayesian fit that is long enough for nine replicates in ten to reach an ESS of
   * 400.
   */
  static final String BAYESIAN = "chains = 1\nwarmup = 150\ndraws = 760\n";

  static final String LIKELIHOOD = "method = \"mle\"\n";

  private static final int REPLICATES = 2000;
  private static final int RUNS = 7;
  private static final int WARMING_RUNS = 4;
  private static final int WANTED_ESS = 400;
  private static final String STUDY =
      """
      model = "nmixture"
      design = { sites = 60, visits = 3 }
      formulas = { abundance = "~ forest", detection = "~ wind" }
      [covariates]
      forest = { per = "site", from = "normal(0,1)" }
      wind = { per = "visit", from = "normal(0,1)" }
      [truth]
      abundance_Intercept = 1.0
      abundance_forest = 0.15
      detection_Intercept = 0
      detection_wind = -0.5
      [[fit]]
      """;

  @Override
  public String name() {
    return "study";
  }

  @Override
  public String title() {
    return "Studies";
  }

  @Override
  public String method() {
    return """
    Whole replicates of an N-mixture study in a warm JVM: each is simulated, fitted, diagnosed,
    saved and summed up. There are 60 sites and 3 visits, with one covariate on abundance and one on
    detection. The Bayesian fit has %s. A replicate's ESS is the least
    bulk ESS among its parameters, `N_total` included. Each of %d runs has %d replicates, and one
    thread takes turns with two.
    """
        .formatted(BAYESIAN.strip().replace("\n", ", "), RUNS, REPLICATES);
  }

  @Override
  public List<TableCell> measure(Path scratch) {
    List<TableCell> results = new ArrayList<>();
    for (String fit : List.of(BAYESIAN, LIKELIHOOD)) {
      boolean bayesian = fit.equals(BAYESIAN);
      String row = bayesian ? "Bayesian" : "Maximum likelihood";
      Study study = study(fit);
      double[] ess = new double[REPLICATES];
      List<Figure> seconds = time(study, List.of(1, 2), scratch, ess);
      Figure one = seconds.get(0);
      Figure two = seconds.get(1);
      results.add(new TableCell(row, "One replicate", one.scaled(1e3, Unit.MILLISECONDS)));
      results.add(new TableCell(row, "One thread", one.perSecond(1)));
      results.add(new TableCell(row, "Two threads", two.perSecond(1)));
      results.add(new TableCell(row, "Gain", one.over(two)).atLeast(1.8));
      if (bayesian) {
        Arrays.sort(ess);
        results.add(new TableCell(row, "Median ESS", new Figure(Unit.COUNT, ess[ess.length / 2])));
        results.add(
            new TableCell(
                    row, "Tenth percentile of ESS", new Figure(Unit.COUNT, ess[ess.length / 10]))
                .atLeast(WANTED_ESS));
      }
    }
    return results;
  }

  /** The text of the study, with the given keys in its one fit. */
  static String text(int replicates, String fit) {
    return "replicates = " + replicates + "\n" + STUDY + fit;
  }

  static Study study(String fit) {
    return new Study(
        "the benchmark", text(REPLICATES, fit), file -> TableFiles.read(Path.of(file)), null);
  }

  /**
   * The seconds for one replicate on each number of threads, in a warm JVM.
   *
   * @param ess filled with each replicate's least bulk ESS over its parameters
   */
  static List<Figure> time(Study study, List<Integer> threads, Path scratch, double[] ess) {
    List<Runnable> works =
        threads.stream().<Runnable>map(count -> () -> run(study, count, scratch, ess)).toList();
    Figure.inTurns(WARMING_RUNS, works);
    return Figure.inTurns(RUNS, works).stream()
        .map(seconds -> seconds.scaled(1.0 / study.replicates(), Unit.SECONDS))
        .toList();
  }

  private static void run(Study study, int threads, Path scratch, double[] ess) {
    Kernels kernels = Backends.choose(Backend.SIMD, System.err::println);
    try (Scheduler scheduler = new Scheduler(threads);
        StudyRun run =
            new StudyRun(
                study,
                Files.createTempDirectory(scratch, "study"),
                null,
                new LocalWorkers(scheduler, kernels),
                Progress.NONE,
                System.err::println)) {
      run.complete();
      run.summarise(
          (scenario, record) ->
              ess[record.number() - 1] =
                  record.fits().get(0).results().stream()
                      .mapToDouble(result -> result.posterior().essBulk())
                      .min()
                      .orElse(0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
