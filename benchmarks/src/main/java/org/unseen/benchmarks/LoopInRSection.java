package org.unseen.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A small fit in a loop in R, beside the same fit as a cold command and by unmarked. */
final class LoopInRSection implements Section {
  private static final int RUNS = 3;
  private static final int EARLY = 200;
  private static final int MIDDLE = 800;
  private static final int LATE = 200;
  private static final int COMMANDS = 3;

  @Override
  public String name() {
    return "r";
  }

  @Override
  public String title() {
    return "A loop in R";
  }

  @Override
  public String page() {
    return "docs/r.md";
  }

  @Override
  public String method() {
    return """
    The mean wall-clock time of `coef(unseen_occupancy(...))`, with its defaults, on simulated surveys of 100 sites and
    3 visits with a covariate on each part, in %d new R sessions. The first fit starts the engine. Java is still
    compiling in the %d early fits and the %d middle ones. The leads
    are for all of those and the %d later fits together: over `unseen fit` started anew for one survey, and over `unmarked::occu` on frames made
    beforehand, which maximises the likelihood in both rows.
    `UNMARKED_RSCRIPT` names an `Rscript` that has unmarked, if the usual one has not.
    """
        .formatted(RUNS, EARLY, MIDDLE, LATE);
  }

  @Override
  public List<TableCell> measure(Path scratch) throws IOException {
    try (InputStream script = Objects.requireNonNull(getClass().getResourceAsStream("loop.R"))) {
      Files.copy(script, scratch.resolve("loop.R"));
    }
    String source = Processes.root().resolve("r").toString();
    Processes.output(
        List.of(
            "R",
            "CMD",
            "INSTALL",
            "--no-configure",
            "--no-docs",
            "--no-test-load",
            "-l",
            scratch.toString(),
            source));
    List<String> ours =
        List.of(
            "env",
            "R_LIBS=" + scratch,
            "UNSEEN_COMMAND=" + Processes.root().resolve("engine-cli/target/unseen/bin/unseen"),
            "Rscript");
    List<String> theirs = List.of(Processes.unmarkedRscript());
    List<String> methods = List.of("mle", "collapsed");
    double[][][] seconds = new double[methods.size()][6][RUNS];
    double[] unmarked = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      unmarked[run] = whole(loop(theirs, "unmarked", scratch));
      for (int m = 0; m < methods.size(); m++) {
        // The commands come first, so that no loop pays for the launcher's class archive.
        seconds[m][4][run] = command(methods.get(m), scratch);
        double[] stretches = loop(ours, methods.get(m), scratch);
        seconds[m][5][run] = whole(stretches);
        for (int stretch = 0; stretch < stretches.length; stretch++) {
          seconds[m][stretch][run] = stretches[stretch];
        }
      }
    }
    List<TableCell> cells = new ArrayList<>();
    for (int m = 0; m < methods.size(); m++) {
      String row = m == 0 ? "Likelihood" : "Bayesian";
      Figure whole = milliseconds(seconds[m][5]);
      Figure command = milliseconds(seconds[m][4]);
      cells.add(new TableCell(row, "First fit", milliseconds(seconds[m][0])));
      cells.add(new TableCell(row, "Early fits", milliseconds(seconds[m][1])));
      cells.add(new TableCell(row, "Middle fits", milliseconds(seconds[m][2])));
      cells.add(new TableCell(row, "Later fits", milliseconds(seconds[m][3])));
      cells.add(new TableCell(row, "All but the first", whole));
      cells.add(new TableCell(row, "Command", command));
      cells.add(new TableCell(row, "unmarked", milliseconds(unmarked)));
      cells.add(new TableCell(row, "Lead over the command", command.over(whole)));
      cells.add(new TableCell(row, "Lead over unmarked", milliseconds(unmarked).over(whole)));
    }
    return cells;
  }

  /** The mean over a loop, without the fit that starts the engine or loads unmarked's code. */
  private static double whole(double[] stretches) {
    return (EARLY * stretches[1] + MIDDLE * stretches[2] + LATE * stretches[3])
        / (EARLY + MIDDLE + LATE);
  }

  /** The seconds of the first fit, and of an early, a middle and a later one. */
  private static double[] loop(List<String> rscript, String method, Path scratch) {
    List<String> command = new ArrayList<>(rscript);
    command.addAll(
        List.of(
            scratch.resolve("loop.R").toString(),
            method,
            survey(scratch),
            "1",
            Integer.toString(EARLY),
            Integer.toString(MIDDLE),
            Integer.toString(LATE)));
    return Processes.output(command).lines().mapToDouble(Double::parseDouble).toArray();
  }

  private static double command(String method, Path scratch) {
    List<String> words =
        List.of(
            "fit",
            "occupancy",
            survey(scratch),
            "--occupancy=~forest",
            "--detection=~wind",
            "--method=" + method);
    return Figure.seconds(COMMANDS, () -> Launcher.output(words)).median();
  }

  private static String survey(Path scratch) {
    return scratch.resolve("survey.csv").toString();
  }

  private static Figure milliseconds(double[] seconds) {
    return new Figure(Unit.SECONDS, seconds).scaled(1e3, Unit.MILLISECONDS);
  }
}
