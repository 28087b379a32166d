package org.unseen.cli.peer;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.PosteriorSummary;
import org.unseen.cli.io.SavedDraws;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.fit.Summaries;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.sampler.Scheduler;

/** Runs an exported program in JAGS or Stan, and reads its draws and times. */
public final class PeerRun {
  private static final int LINES_SHOWN = 6;
  private static final Pattern JAGS_VERSION = Pattern.compile("JAGS [0-9.]+");

  /** A line that a program printed, and when. */
  private record Line(String text, double seconds) {}

  private PeerRun() {}

  /** The fastest way to run a peer that is installed here; null if there is none. */
  public static @Nullable Runner installed(Peer peer) {
    return Arrays.stream(Runner.values())
        .filter(runner -> runner.peer() == peer && succeeds(runner.probe()))
        .findFirst()
        .orElse(null);
  }

  private static boolean succeeds(List<String> command) {
    try {
      execute(command, Path.of("."));
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** How to install a peer. */
  public static String advice(Peer peer) {
    return peer.title()
        + " is not installed. "
        + (peer == Peer.JAGS
            ? "On Debian or Ubuntu: sudo apt-get install jags"
            : "Install CmdStan and set CMDSTAN to its folder, or on Debian or Ubuntu: sudo apt-get install r-cran-rstan r-base-dev libboost-dev");
  }

  /** Exports into a folder, and runs it there. */
  public static EngineRun of(Runner runner, Export export, Path folder) throws IOException {
    Map<String, String> variables = export.write(runner.peer(), folder);
    List<Line> log = execute(runner.command(), folder);
    return runner == Runner.JAGS
        ? ofJags(log, folder, variables)
        : ofStan(runner, log.get(log.size() - 1).seconds(), folder, variables);
  }

  private static EngineRun ofStan(
      Runner runner, double whole, Path folder, Map<String, String> variables) {
    List<String> timing = TableFiles.read(folder.resolve("timing.csv")).row(0);
    boolean rstan = runner == Runner.RSTAN;
    SavedDraws draws =
        SavedDraws.read(
            rstan ? List.of(folder.resolve("draws.csv")) : chains(folder, "output-", ".csv"));
    double compiling = Double.parseDouble(timing.get(0));
    double warmup = Double.parseDouble(timing.get(1));
    double sampling = Double.parseDouble(timing.get(2));
    return new EngineRun(
        Peer.STAN.title(),
        timing.get(timing.size() - 1),
        summaries(draws, variables),
        compiling,
        warmup,
        sampling,
        // The shell counts its compiling in whole seconds, which may be one too many.
        Math.max(whole - compiling, warmup + sampling),
        rstan ? Long.parseLong(timing.get(3)) : draws.divergences());
  }

  private static EngineRun ofJags(List<Line> log, Path folder, Map<String, String> variables)
      throws IOException {
    double whole = log.get(log.size() - 1).seconds();
    List<Path> files = new ArrayList<>(List.of(folder.resolve("CODAindex.txt")));
    files.addAll(chains(folder, "CODAchain", ".txt"));
    // JAGS announces its warm-up and its sampling alike, and ends each with a full progress bar.
    List<Line> updates = log.stream().filter(line -> line.text().startsWith("Updating")).toList();
    if (updates.size() < 2 || files.size() < 2) {
      throw failure(Runner.JAGS.command(), log);
    }
    Matcher version = JAGS_VERSION.matcher(log.get(0).text());
    double compiled = updates.get(0).seconds();
    double warm = updates.get(updates.size() - 1).seconds();
    double done =
        log.stream()
            .filter(line -> line.seconds() > warm && line.text().contains("100%"))
            .mapToDouble(Line::seconds)
            .findFirst()
            .orElse(whole);
    return new EngineRun(
        Peer.JAGS.title(),
        version.find() ? version.group() : Peer.JAGS.title(),
        summaries(SavedDraws.read(files), variables),
        compiled,
        warm - compiled,
        done - warm,
        whole - compiled,
        0);
  }

  private static List<Path> chains(Path folder, String stem, String ending) {
    return IntStream.iterate(1, chain -> chain + 1)
        .mapToObj(chain -> folder.resolve(stem + chain + ending))
        .takeWhile(Files::exists)
        .toList();
  }

  private static Map<String, PosteriorSummary> summaries(
      SavedDraws draws, Map<String, String> variables) {
    List<double[]> columns = new ArrayList<>();
    for (String variable : variables.values()) {
      // CmdStan writes an index after a dot, and JAGS drops that of a vector of length 1.
      columns.add(
          Stream.of(
                  variable,
                  variable.replace('[', '.').replace("]", ""),
                  variable.replace("[1]", ""))
              .map(draws.columns()::get)
              .filter(Objects::nonNull)
              .findFirst()
              .orElseThrow(() -> new InputException("its draws have no {}.", variable)));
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
