package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Whole commands, beside those of the first release. */
final class ReleaseSection extends HeadlineSection {
  static final String COLD = "Mallards, from a cold start";

  private static final int SHORT_TURNS = 7;
  private static final int LONG_TURNS = 2;

  private final List<TableCell> cells = new ArrayList<>();
  private List<String> last = List.of();
  private double leastEss;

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
    Whole commands with default settings and `--threads 1`. Turns: %d for the mallards, and %d for the others.
    In 95%% of the study's replicates, every parameter has a bulk ESS of at least %.0f.
    """
        .formatted(turns(SHORT_TURNS), turns(LONG_TURNS), leastEss);
  }

  @Override
  public List<TableCell> measure(Path scratch) throws IOException {
    Path release =
        Path.of(Processes.output(List.of("sh", Processes.root() + "/benchmarks/release")).strip());
    // The first run of a build makes its class-data archive.
    Launcher.seconds(release, fit(RealSurveys.MALLARDS));
    Launcher.seconds(fit(RealSurveys.MALLARDS));
    compare(COLD, SHORT_TURNS, release, () -> fit(RealSurveys.MALLARDS));
    compare(RealSurveys.WARBLERS.name(), LONG_TURNS, release, () -> fit(RealSurveys.WARBLERS));
    String study = StudySection.text(TypicalStudy.REPLICATES, TypicalStudy.BAYESIAN);
    compare(
        "Typical study, Bayesian", LONG_TURNS, release, () -> TypicalStudy.words(scratch, study));
    double[] ess = TypicalStudy.leastEss(last);
    leastEss = ess[ess.length / 20];
    return cells;
  }

  private static List<String> fit(RealSurveys.Fit fit) {
    return Stream.concat(Stream.of("fit"), fit.with("--threads 1").words().stream()).toList();
  }

  private void compare(String row, int usual, Path release, Words words) throws IOException {
    Figure before = new Figure(Unit.SECONDS, new double[turns(usual)]);
    Figure own = new Figure(Unit.SECONDS, new double[turns(usual)]);
    for (int turn = 0; turn < turns(usual); turn++) {
      before.runs()[turn] = Launcher.seconds(release, words.next());
      last = words.next();
      own.runs()[turn] = Launcher.seconds(last);
    }
    cells.add(new TableCell(row, "This version", own));
    cells.add(new TableCell(row, "0.1.0", before));
    cells.add(new TableCell(row, "Gain", before.over(own)));
  }
}
