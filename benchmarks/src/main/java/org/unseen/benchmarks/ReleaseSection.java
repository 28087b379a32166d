package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/** Whole commands, beside those of the first release. */
final class ReleaseSection extends HeadlineSection {
  static final String COLD = "Mallards, from a cold start";

  private static final int SHORT_TURNS = 7;
  private static final int LONG_TURNS = 3;

  /**
   * Our runs are short beside the machine's changes of pace, so a turn takes the median of these.
   */
  private static final int OWN_RUNS = 3;

  private final List<TableCell> cells = new ArrayList<>();
  private List<String> last = List.of();
  private double leastEss;
  private Path release = Path.of("");

  /** The words of a command. A study needs a new folder each time. */
  private interface Words {
    List<String> next() throws IOException;
  }

  ReleaseSection(boolean brief) {
    super("release", "Against release 0.1.0", brief);
  }

  @Override
  public String method() {
    return """
    Whole commands with default settings and `--threads 1`. Java's compilers may use a second core, except in the pinned row.
    Turns: %d for the mallards, and %d for the others. In each, our time is the median of %d runs.
    In 95%% of the study's replicates, every parameter has a bulk ESS of at least %.0f.
    """
        .formatted(turns(SHORT_TURNS), turns(LONG_TURNS), turns(OWN_RUNS), leastEss);
  }

  @Override
  public List<TableCell> measure(Path scratch) throws IOException {
    release =
        Path.of(Processes.output(List.of("sh", Processes.root() + "/benchmarks/release")).strip());
    // The first run of a build makes its class-data archive.
    Launcher.seconds(release, fit(RealSurveys.MALLARDS));
    Launcher.seconds(fit(RealSurveys.MALLARDS));
    compare(COLD, SHORT_TURNS, Launcher::seconds, () -> fit(RealSurveys.MALLARDS));
    compare(
        RealSurveys.WARBLERS.name(),
        LONG_TURNS,
        Launcher::seconds,
        () -> fit(RealSurveys.WARBLERS));
    String study = StudySection.text(TypicalStudy.REPLICATES, TypicalStudy.BAYESIAN);
    Words words = () -> TypicalStudy.words(scratch, study);
    compare("Typical study, Bayesian", LONG_TURNS, Launcher::seconds, words);
    if (System.getProperty("os.name").equals("Linux")) {
      compare("The same, pinned", LONG_TURNS, Launcher::pinnedSeconds, words);
    }
    double[] ess = TypicalStudy.leastEss(last);
    leastEss = ess[ess.length / 20];
    return cells;
  }

  private static List<String> fit(RealSurveys.Fit fit) {
    return Stream.concat(Stream.of("fit"), fit.with("--threads 1").words().stream()).toList();
  }

  private void compare(
      String row, int usual, ToDoubleBiFunction<Path, List<String>> timer, Words words)
      throws IOException {
    Figure before = new Figure(Unit.SECONDS, new double[turns(usual)]);
    Figure own = new Figure(Unit.SECONDS, new double[turns(usual)]);
    for (int turn = 0; turn < turns(usual); turn++) {
      before.runs()[turn] = timer.applyAsDouble(release, words.next());
      Figure turnsOwn = new Figure(Unit.SECONDS, new double[turns(OWN_RUNS)]);
      for (int run = 0; run < turnsOwn.runs().length; run++) {
        last = words.next();
        turnsOwn.runs()[run] = timer.applyAsDouble(Launcher.built(), last);
      }
      own.runs()[turn] = turnsOwn.median();
    }
    cells.add(new TableCell(row, "This version", own));
    cells.add(new TableCell(row, "0.1.0", before));
    cells.add(new TableCell(row, "Gain", before.over(own)));
  }
}
