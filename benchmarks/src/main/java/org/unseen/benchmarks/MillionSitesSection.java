package org.unseen.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.unseen.cli.io.CsvFiles;

/** A whole N-mixture fit of a million sites from a file, in a small heap. */
final class MillionSitesSection implements Section {
  private static final int SITES = 1_000_000;
  private static final int VISITS = 4;
  private static final int MEAN = 3;
  private static final int MOST_GROWTH = 12;
  private static final String HEAP = "-Xmx2g";
  private static final List<String> MLE = List.of("--method", "mle");
  private static final List<String> CHAIN =
      List.of("--chains", "1", "--warmup", "200", "--draws", "200");

  private final int cores = Runtime.getRuntime().availableProcessors();

  /** A command's time, and its result without the timings. */
  private record Run(Figure seconds, String result) {}

  @Override
  public String name() {
    return "million";
  }

  @Override
  public String title() {
    return "A million sites";
  }

  @Override
  public String method() {
    return """
    The whole command `unseen fit nmixture`, in a new JVM with `%s`, on a CSV file of %d visits to
    each site, with two site covariates, one visit covariate, and about %d animals at a site. The
    chain is `%s`. It must give the same result on one thread as on %d.
    """
        .formatted(HEAP, VISITS, MEAN, String.join(" ", CHAIN), cores);
  }

  @Override
  public List<TableCell> measure(Path scratch) {
    Path small = write(scratch, SITES / 10);
    Path large = write(scratch, SITES);
    List<TableCell> results = new ArrayList<>();
    addRow("`mle`", fit(small, MLE, cores), fit(large, MLE, cores), results);
    Run parallel = fit(large, CHAIN, cores);
    Run serial = fit(large, CHAIN, 1);
    if (!parallel.result().equals(serial.result())) {
      throw new IllegalStateException("The number of threads changed the result of a fit.");
    }
    addRow("One chain, every core", fit(small, CHAIN, cores), parallel, results);
    addRow("One chain, one thread", fit(small, CHAIN, 1), serial, results);
    return results;
  }

  private static void addRow(String row, Run small, Run large, List<TableCell> results) {
    results.add(new TableCell(row, "100,000 sites", small.seconds()));
    results.add(new TableCell(row, "1,000,000 sites", large.seconds()));
    results.add(
        new TableCell(row, "Growth", large.seconds().over(small.seconds())).atMost(MOST_GROWTH));
  }

  private static Path write(Path scratch, int sites) {
    Path file = scratch.resolve(sites + ".csv");
    CsvFiles.write(file, Surveys.simulate(sites, VISITS, MEAN, Integer.MAX_VALUE).toTable());
    return file;
  }

  private static Run fit(Path file, List<String> options, int threads) {
    List<String> command =
        Processes.unseen(
            HEAP,
            "fit",
            "nmixture",
            file.toString(),
            "--abundance=" + Surveys.SITE_FORMULA,
            "--detection=" + Surveys.VISIT_FORMULA,
            "--threads=" + threads,
            "--json");
    command.addAll(options);
    long start = System.nanoTime();
    String json = Processes.output(command);
    Figure seconds = new Figure(Unit.SECONDS, (System.nanoTime() - start) / 1e9);
    return new Run(seconds, json.replaceAll("\"\\w+_seconds\":[^,}]*", ""));
  }
}
