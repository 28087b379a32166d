package org.unseen.cli.peer;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.unseen.PosteriorSummary;
import org.unseen.cli.io.SavedDraws;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.fit.Summaries;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.sampler.Scheduler;

/** Runs an exported program in JAGS or Stan, and reads its draws and times. */
public final class PeerRun {
  private static final int LINES_SHOWN = 6;

  /** A line that a program printed, and when. */
  private record Line(String text, double seconds) {}

  private PeerRun() {}

  /** How to install a peer that cannot be started; null if it can. */
  public static @Nullable String missing(Peer peer) {
    List<String> probe =
        peer == Peer.JAGS
            ? List.of("jags")
            : List.of("Rscript", "-e", "stopifnot(nzchar(system.file(package = 'rstan')))");
    try {
      execute(probe, Path.of("."));
      return null;
    } catch (IOException e) {
      String packages = peer == Peer.JAGS ? "jags" : "r-cran-rstan r-base-dev libboost-dev";
      return peer.title()
          + " is not installed. On Debian or Ubuntu: sudo apt-get install "
          + packages;
    }
  }

  /** Exports into a folder, and runs it there. */
  public static EngineRun of(Peer peer, Export export, Path folder) throws IOException {
    Map<String, String> variables = export.write(peer, folder);
    List<Line> log = execute(Export.command(peer), folder);
    double whole = log.get(log.size() - 1).seconds();
    if (peer == Peer.STAN) {
      List<String> timing = TableFiles.read(folder.resolve("timing.csv")).row(0);
      double[] times = timing.stream().mapToDouble(Double::parseDouble).toArray();
      return new EngineRun(
          peer.title(),
          summaries(List.of(folder.resolve("draws.csv")), variables),
          times[0],
          times[1],
          times[2],
          whole - times[0],
          (long) times[3]);
    }
    List<Path> files = new ArrayList<>(List.of(folder.resolve("CODAindex.txt")));
    for (int chain = 1; Files.exists(folder.resolve("CODAchain" + chain + ".txt")); chain++) {
      files.add(folder.resolve("CODAchain" + chain + ".txt"));
    }
    // JAGS announces its warm-up and its sampling alike, and ends each with a full progress bar.
    List<Line> updates = log.stream().filter(line -> line.text().startsWith("Updating")).toList();
    if (updates.size() < 2 || files.size() < 2) {
      throw failure(Export.command(peer), log);
    }
    double compiled = updates.get(0).seconds();
    double warm = updates.get(updates.size() - 1).seconds();
    double done =
        log.stream()
            .filter(line -> line.seconds() > warm && line.text().contains("100%"))
            .mapToDouble(Line::seconds)
            .findFirst()
            .orElse(whole);
    return new EngineRun(
        peer.title(),
        summaries(files, variables),
        compiled,
        warm - compiled,
        done - warm,
        whole - compiled,
        0);
  }

  private static Map<String, PosteriorSummary> summaries(
      List<Path> files, Map<String, String> variables) {
    SavedDraws draws = SavedDraws.read(files);
    List<double[]> columns = new ArrayList<>();
    for (String variable : variables.values()) {
      // JAGS drops the index of a vector of length 1.
      double[] column =
          draws.columns().getOrDefault(variable, draws.columns().get(variable.replace("[1]", "")));
      columns.add(Objects.requireNonNull(column, variable));
    }
    return Summaries.of(List.copyOf(variables.keySet()), columns, draws.chains(), new Scheduler(1));
  }

  /** Runs a command to its end. The last line is an empty one that marks when that came. */
  private static List<Line> execute(List<String> command, Path folder) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().put("OMP_NUM_THREADS", "1");
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    long start = System.nanoTime();
    Process process = builder.start();
    List<Line> log = new ArrayList<>();
    try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
      process.getOutputStream().close();
      output.lines().forEach(text -> log.add(new Line(text, OwnRun.seconds(start))));
      if (process.waitFor() != 0) {
        throw failure(command, log);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The run was interrupted.");
    } finally {
      process.destroy();
    }
    log.add(new Line("", OwnRun.seconds(start)));
    return log;
  }

  private static IOException failure(List<String> command, List<Line> log) {
    List<String> lines = log.stream().map(Line::text).filter(text -> !text.isBlank()).toList();
    String end =
        String.join(" | ", lines.subList(Math.max(0, lines.size() - LINES_SHOWN), lines.size()));
    return new IOException("'" + String.join(" ", command) + "' failed: " + end);
  }
}
