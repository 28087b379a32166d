package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.diagnostics.Summariser;
import org.unseen.internal.random.Rng;

/** Summaries and diagnostics beside those of R's posterior package, on the same draws. */
final class DiagnosticsSection implements Section {
  private static final int CHAINS = 4;
  private static final int RUNS = 3;
  private static final int WARM_UP_RUNS = 10;
  private static final int DRAWS_IN_ALL = 400_000;
  private static final double TOLERANCE = 1e-6;

  /** Prints the package's version, the first parameter's bulk ESS, and each run's seconds. */
  private static final String SCRIPT =
      """
      suppressMessages(library(posterior))
      arguments <- commandArgs(TRUE)
      shape <- as.integer(arguments[2:4])
      draws <- as_draws_array(array(readBin(arguments[1], "double", prod(shape), endian = "big"), shape))
      summarise <- function(x) summarise_draws(x, mean, sd, ~quantile2(.x, c(0.025, 0.5, 0.975)),
        mcse_mean, rhat, ess_bulk, ess_tail)
      first <- summarise(draws[, , 1])
      seconds <- replicate(as.integer(arguments[5]), system.time(summarise(draws))[["elapsed"]])
      cat(format(packageVersion("posterior")), sprintf("%.17g", c(as.numeric(first$ess_bulk), seconds)))
      """;

  private String version = "";

  @Override
  public String name() {
    return "diagnostics";
  }

  @Override
  public String title() {
    return "Summaries and diagnostics";
  }

  @Override
  public String method() {
    return """
    The time to find one parameter's mean, standard deviation, three quantiles, MCSE, R-hat, and
    bulk and tail ESS, on one warm thread. The draws are first-order autoregressions. R's
    `summarise_draws` (posterior %s) gets the same draws, already in memory, and must give the
    same bulk ESS. Each of %d runs summarises %d draws in all.
    """
        .formatted(version, RUNS, DRAWS_IN_ALL);
  }

  @Override
  public List<TableCell> measure(Path scratch) throws IOException {
    List<TableCell> results = new ArrayList<>();
    results.addAll(row(scratch, 250, 0.3));
    results.addAll(row(scratch, 1000, 0.3));
    results.addAll(row(scratch, 100_000, 0.3));
    results.addAll(row(scratch, 100_000, 0.999));
    return results;
  }

  private List<TableCell> row(Path scratch, int length, double correlation) throws IOException {
    double[][] parameters = new double[DRAWS_IN_ALL / (CHAINS * length)][CHAINS * length];
    Rng rng = Rng.seeded(1);
    ByteBuffer bytes = ByteBuffer.allocate(DRAWS_IN_ALL * Double.BYTES);
    for (double[] draws : parameters) {
      for (int i = 0; i < draws.length; i++) {
        draws[i] = (i == 0 ? 0 : correlation * draws[i - 1]) + rng.normal();
        bytes.putDouble(draws[i]);
      }
    }
    Summariser summariser = new Summariser();
    double[] sizes = new double[parameters.length];
    Runnable work =
        () -> Arrays.setAll(sizes, i -> summariser.summarise(parameters[i], CHAINS).essBulk());
    Figure.seconds(WARM_UP_RUNS, work);
    Figure ours = Figure.seconds(RUNS, work);

    String[] printed =
        Processes.output(
                List.of(
                    "Rscript",
                    Files.writeString(scratch.resolve("time.R"), SCRIPT).toString(),
                    Files.write(scratch.resolve("draws"), bytes.array()).toString(),
                    String.valueOf(length),
                    String.valueOf(CHAINS),
                    String.valueOf(parameters.length),
                    String.valueOf(RUNS)))
            .split(" ", -1);
    version = printed[0];
    if (!(Math.abs(Double.parseDouble(printed[1]) / sizes[0] - 1) < TOLERANCE)) {
      throw new IllegalStateException("R's bulk ESS is " + printed[1] + " and ours " + sizes[0]);
    }
    Figure theirs =
        new Figure(
            Unit.SECONDS,
            Arrays.stream(printed).skip(2).mapToDouble(Double::parseDouble).toArray());
    String row = CHAINS + " × " + length + " draws, correlation " + correlation;
    double toMilliseconds = 1e3 / parameters.length;
    return List.of(
        new TableCell(row, "unseen", ours.scaled(toMilliseconds, Unit.MILLISECONDS)),
        new TableCell(row, "posterior", theirs.scaled(toMilliseconds, Unit.MILLISECONDS)),
        new TableCell(row, "Gain", theirs.over(ours)).atLeast(10));
  }
}
