package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.unseen.Backend;
import org.unseen.cli.io.CsvFiles;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.study.plan.Specimen;
import org.unseen.internal.study.plan.Study;

/**
 * A likelihood fit with crossed random intercepts beside unmarked, and its growth with the groups.
 */
final class GroupsSection implements Section {
  private static final int RUNS = 5;
  private static final int WARM_UP_RUNS = 40;
  private static final int TARGET = 50;
  private static final int MOST_GROWTH = 12;
  private static final int MANY_ROUTES = 1000;
  private static final int SITES_ON_A_ROUTE = 8;

  private static final String STUDY =
      """
      model = "nmixture"
      design = { sites = %d, visits = 3 }
      formulas = { abundance = "~ shrub + (1 | route)", detection = "~ (1 | observer)" }
      fit = [{ name = "mle", method = "mle" }]

      [covariates]
      shrub = { per = "site", from = "normal(0,1)" }
      route = { per = "site", each = %d }
      observer = { per = "site", levels = 12 }

      [truth]
      abundance_Intercept = 1.1
      abundance_shrub = 0.4
      detection_Intercept = 0.3
      "sd_abundance[route]" = 0.45
      "sd_detection[observer]" = 0.3
      """;

  /**
   * Prints each run's seconds. K is far below unmarked's default, and still leaves the fit as it
   * is.
   */
  private static final String SCRIPT =
      """
      suppressMessages(library(unmarked))
      arguments <- commandArgs(TRUE)
      d <- read.csv(arguments[1])
      y <- as.matrix(d[grep("^y[.]", names(d))])
      covariates <- data.frame(shrub = d$shrub, route = factor(d$route), observer = factor(d$observer))
      frame <- unmarkedFramePCount(y, covariates)
      fit <- function() pcount(~ (1 | observer) ~ shrub + (1 | route), frame, K = max(y) + 20)
      invisible(fit())
      cat(replicate(as.integer(arguments[2]), system.time(fit())[["elapsed"]]))
      """;

  @Override
  public String name() {
    return "groups";
  }

  @Override
  public String title() {
    return "Random intercepts by maximum likelihood";
  }

  @Override
  public String method() {
    return """
    Simulated counts on three visits, with routes of %d sites crossed by 12 observers. A fit is on one warm
    thread, with its errors, effects and total. `unmarked::pcount` gets the same data, with K at 20 above the
    largest count, and `UNMARKED_RSCRIPT` names its R. Each figure is from %d runs.
    """
        .formatted(SITES_ON_A_ROUTE, RUNS);
  }

  @Override
  public List<TableCell> measure(Path scratch) throws IOException {
    Specimen survey = specimen(30);
    Figure.seconds(WARM_UP_RUNS, fit(survey));
    Figure ours = Figure.seconds(RUNS, fit(survey));
    Figure theirs = unmarked(survey, scratch);
    Figure many = Figure.seconds(RUNS, fit(specimen(MANY_ROUTES)));
    Figure more = Figure.seconds(RUNS, fit(specimen(10 * MANY_ROUTES)));
    String against = "Against unmarked";
    String growth = "Ten times the groups";
    return List.of(
        new TableCell("30 routes", "unseen", ours).in(against),
        new TableCell("30 routes", "unmarked", theirs).in(against),
        new TableCell("30 routes", "Gain", theirs.over(ours)).atLeast(TARGET).in(against),
        new TableCell("Time", MANY_ROUTES + " routes", many).in(growth),
        new TableCell("Time", 10 * MANY_ROUTES + " routes", more).in(growth),
        new TableCell("Time", "Growth", more.over(many)).atMost(MOST_GROWTH).in(growth));
  }

  private static Specimen specimen(int routes) {
    String text = STUDY.formatted(routes * SITES_ON_A_ROUTE, SITES_ON_A_ROUTE);
    return new Study("the benchmark", text, file -> TableFiles.read(Path.of(file)), null)
        .scenarios()
        .get(0)
        .specimen(1);
  }

  private static Runnable fit(Specimen specimen) {
    Kernels kernels = Backends.choose(Backend.SIMD, System.err::println);
    Dataset data = Objects.requireNonNull(specimen.data());
    FitOptions options = Objects.requireNonNull(specimen.fits().get("mle"));
    return () -> {
      if (!Problem.of(data, options).model().maximise(kernels).converged()) {
        throw new IllegalStateException("The fit with random intercepts has not converged.");
      }
    };
  }

  private static Figure unmarked(Specimen specimen, Path scratch) throws IOException {
    Path file = scratch.resolve("routes.csv");
    CsvFiles.write(file, Objects.requireNonNull(specimen.data()).toTable());
    Path script = Files.writeString(scratch.resolve("routes.R"), SCRIPT);
    String r = Processes.unmarkedRscript();
    String printed =
        Processes.output(List.of(r, script.toString(), file.toString(), String.valueOf(RUNS)));
    return new Figure(
        Unit.SECONDS,
        Arrays.stream(printed.split(" ", -1)).mapToDouble(Double::parseDouble).toArray());
  }
}
