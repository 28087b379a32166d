package org.unseen.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.unseen.Backend;
import org.unseen.cli.io.CsvFiles;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Option;
import org.unseen.internal.study.plan.Specimen;
import org.unseen.internal.study.plan.Study;

/** A whole fit with seven smooths beside one M-step by mgcv, and its growth with the sites. */
final class SmoothSection implements Section {
  private static final String STUDY = "smooth-coverage.toml";
  private static final int SITES = 900;
  private static final int MOST_GROWTH = 12;
  private static final int RUNS = 5;
  private static final int WARM_UP_RUNS = 20;

  /** Prints mgcv's version and each run's seconds. The E-step, made at the truth, is not timed. */
  private static final String SCRIPT =
      """
      suppressMessages(library(mgcv))
      arguments <- commandArgs(TRUE)
      d <- read.csv(arguments[1])
      y <- as.matrix(d[grep("^y[.]", names(d))])
      det <- as.matrix(d[grep("^det[.]", names(d))])
      lambda <- with(d, 3 * dnorm(env1, 1, 0.5) + 3 * dnorm(env1, 3, 1) + 2 * dnorm(env2, 3, 1.5))
      psi <- plogis(d$env1 - d$env2)
      p <- plogis(det - d$env1)
      n <- 0:40
      terms <- sapply(n, function(k) dpois(k, lambda) * exp(rowSums(dbinom(y, k, p, log = TRUE))))
      g <- rowSums(terms)
      d$e <- as.vector(terms %*% n) / g
      d$o <- psi * g / (psi * g + (1 - psi) * (rowSums(y) == 0))
      v <- data.frame(r = c(y / d$e), det = c(det), env1 = d$env1, env2 = d$env2, w = d$o * d$e)
      step <- function() {
        gam(o ~ s(env1, bs = "cr") + s(env2, bs = "cr"), quasibinomial, d, scale = 1)
        gam(e ~ s(env1, bs = "cr") + s(env2, bs = "cr"), quasipoisson, d, weights = o, scale = 1)
        gam(pmin(r, 1) ~ s(env1, bs = "cr") + s(env2, bs = "cr") + s(det, bs = "cr"),
            quasibinomial, v, weights = w, scale = 1)
      }
      invisible(step())
      seconds <- replicate(as.integer(arguments[2]), system.time(step())[["elapsed"]])
      cat(format(packageVersion("mgcv")), seconds)
      """;

  private String version = "";

  @Override
  public String name() {
    return "smooth";
  }

  @Override
  public String title() {
    return "Smooth terms";
  }

  @Override
  public String method() {
    return """
    The zero-inflated N-mixture of `examples/studies/%s`, with seven smooths, on one warm thread:
    the spline bases, the search for the smoothing parameters, the intervals and the marginal
    likelihood. R's mgcv %s gets the same data for one M-step, which is three calls of `gam` with
    `bs = "cr"`, each choosing its smoothing parameters by its default method. Memory is all that a
    fit allocates, which bounds what it holds. Each figure is from %d runs.
    """
        .formatted(STUDY, version, RUNS);
  }

  @Override
  public List<TableCell> measure(Path scratch) throws IOException {
    Specimen small = specimen(SITES);
    Specimen large = specimen(10 * SITES);
    Runnable newton = fit(small, "mle");
    Figure.seconds(WARM_UP_RUNS, newton);
    Figure ours = Figure.seconds(RUNS, newton);
    Figure theirs = mgcv(small, scratch);
    List<TableCell> results = new ArrayList<>();
    String against = "Against mgcv, at " + SITES + " sites";
    results.add(new TableCell("One M-step by mgcv", "Time", theirs).in(against));
    results.add(new TableCell("The whole fit, `mle`", "Time", ours).in(against));
    results.add(
        new TableCell("The whole fit, `mle`", "Gain", theirs.over(ours)).atLeast(1).in(against));
    Figure em = Figure.seconds(RUNS, fit(small, "em"));
    results.add(new TableCell("The whole fit, `em`", "Time", em).in(against));
    results.add(new TableCell("The whole fit, `em`", "Gain", theirs.over(em)).in(against));
    Runnable larger = fit(large, "mle");
    addGrowth("Time", ours, Figure.seconds(RUNS, larger), results);
    addGrowth("Memory", allocated(newton), allocated(larger), results);
    return results;
  }

  private static void addGrowth(String row, Figure small, Figure large, List<TableCell> results) {
    String table = "Ten times the sites";
    results.add(new TableCell(row, SITES + " sites", small).in(table));
    results.add(new TableCell(row, 10 * SITES + " sites", large).in(table));
    results.add(new TableCell(row, "Growth", large.over(small)).atMost(MOST_GROWTH).in(table));
  }

  /** One of the shipped studies. */
  static Study example(String name) throws IOException {
    return study(text(name));
  }

  private static String text(String name) throws IOException {
    return Files.readString(Processes.root().resolve("examples/studies").resolve(name));
  }

  private static Study study(String text) {
    return new Study("the benchmark", text, file -> TableFiles.read(Path.of(file)), null);
  }

  private static Specimen specimen(int sites) throws IOException {
    String text = text(STUDY).replaceFirst("(?m)^sites = .*$", "sites = " + sites);
    return study(text).scenarios().get(0).specimen(1);
  }

  private static SurveyData data(Specimen specimen) {
    return (SurveyData) Objects.requireNonNull(specimen.data());
  }

  private static Runnable fit(Specimen specimen, String method) {
    Kernels kernels = Backends.choose(Backend.SIMD, System.err::println);
    FitOptions options = specimen.fits().values().iterator().next().with(Option.METHOD, method);
    return () -> {
      if (!Problem.of(data(specimen), options).model().maximise(kernels).converged()) {
        throw new IllegalStateException("The fit with smooths has not converged.");
      }
    };
  }

  private static Figure allocated(Runnable work) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    work.run();
    return new Figure(Unit.MEGABYTES, (threads.getCurrentThreadAllocatedBytes() - before) / 1e6);
  }

  private Figure mgcv(Specimen specimen, Path scratch) throws IOException {
    Path file = scratch.resolve("counts.csv");
    CsvFiles.write(file, data(specimen).toTable());
    Path script = Files.writeString(scratch.resolve("step.R"), SCRIPT);
    String[] printed =
        Processes.output(
                List.of("Rscript", script.toString(), file.toString(), String.valueOf(RUNS)))
            .split(" ", -1);
    version = printed[0];
    return new Figure(
        Unit.SECONDS, Arrays.stream(printed).skip(1).mapToDouble(Double::parseDouble).toArray());
  }
}
