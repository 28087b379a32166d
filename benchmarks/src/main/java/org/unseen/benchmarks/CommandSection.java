package org.unseen.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A default fit from the command line, beside a Java program that does nothing. */
final class CommandSection implements Section {
  private static final int RUNS = 5;
  private static final int ROUNDS_IN_A_RUN = 5;
  private static final int MOST_STARTS = 15;
  private static final double MOST_OVER_SCALAR = 1.1;

  /** The empty program. */
  static final class Empty {
    private Empty() {}

    public static void main(String[] arguments) {}
  }

  @Override
  public String name() {
    return "command";
  }

  @Override
  public String title() {
    return "The whole command";
  }

  @Override
  public String method() {
    return """
    The wall-clock time of `unseen fit` from the installed folder, with the default sampler and run
    length, in a new JVM. It takes turns with the same command under `--backend scalar`, and with an
    empty Java program under the JVM's default flags. Each of %d runs is the median of %d turns.
    """
        .formatted(RUNS, ROUNDS_IN_A_RUN);
  }

  @Override
  public List<TableCell> measure(Path scratch) {
    List<String> empty =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            Processes.root().resolve("benchmarks/target/classes").toString(),
            Empty.class.getName());
    List<TableCell> results = new ArrayList<>();
    for (RealSurveys.Fit fit : List.of(RealSurveys.MALLARDS, RealSurveys.BUTTERFLIES)) {
      // The first run of a build makes its class-data archive.
      Launcher.output(fit.words("fit", ""));
      List<Figure> times =
          inTurns(
              List.of(
                  () -> Launcher.output(fit.words("fit", "")),
                  () -> Launcher.output(fit.words("fit", "--backend scalar")),
                  () -> Processes.output(empty)));
      results.add(new TableCell(fit.name(), "Default", times.get(0)));
      results.add(new TableCell(fit.name(), "Scalar", times.get(1)));
      results.add(new TableCell(fit.name(), "Empty program", times.get(2)));
      results.add(
          new TableCell(fit.name(), "Default / empty", times.get(0).over(times.get(2)))
              .atMost(MOST_STARTS));
      results.add(
          new TableCell(fit.name(), "Default / scalar", times.get(0).over(times.get(1)))
              .atMost(MOST_OVER_SCALAR));
    }
    return results;
  }

  private static List<Figure> inTurns(List<Runnable> commands) {
    return Figure.inTurns(RUNS * ROUNDS_IN_A_RUN, commands).stream()
        .map(turns -> medians(turns.runs()).scaled(1e3, Unit.MILLISECONDS))
        .toList();
  }

  private static Figure medians(double[] turns) {
    double[] runs = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      int from = run * ROUNDS_IN_A_RUN;
      runs[run] =
          new Figure(Unit.SECONDS, Arrays.copyOfRange(turns, from, from + ROUNDS_IN_A_RUN))
              .median();
    }
    return new Figure(Unit.SECONDS, runs);
  }
}
