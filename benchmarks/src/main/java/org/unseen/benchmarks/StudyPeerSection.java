package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.peer.Template;

/** Whole studies, beside the same in unmarked and in NIMBLE. */
final class StudyPeerSection extends HeadlineSection {
  static final String BAYESIAN = "Typical study, Bayesian, against NIMBLE";
  static final String LIKELIHOOD = "Typical study, likelihood, against unmarked";
  static final String TREND = "Trend study, against unmarked";

  private static final int TURNS = 2;
  private static final int SAMPLE = 20;
  private static final int TREND_REPLICATES = 1000;
  private static final int TREND_SAMPLE = 3;

  private final List<TableCell> cells = new ArrayList<>();
  private String versions = "";
  private double compiling;
  private double nimbleEss;
  private double ownEss;

  /** One side's turn, which gives the seconds of the whole study. */
  private interface Turn {
    double seconds() throws IOException;
  }

  StudyPeerSection(boolean brief) {
    super("study-peers", "Studies", brief);
  }

  @Override
  public String method() {
    return """
    The time to simulate, fit and sum up a whole study on one core. Ours is the command
    `unseen study --threads 1`, from a cold start to the report. The peers are %s. Turns: %d.

    The typical study is an N-mixture with 60 sites, 3 visits and a covariate in each part, %,d times over.
    A peer's time is scaled up from %d replicates in a running R. unmarked starts from the truth, with a low
    bound K. NIMBLE has N summed out in compiled code, and a block sampler; it draws no total, and its %.0f s
    of compiling are not counted. In the median replicate the least ESS is %.0f for NIMBLE and %.0f for us.

    The trend study is the power analysis of Kéry and Royle (*Applied Hierarchical Modeling in Ecology*,
    volume 2): ten seasons of 20 to 250 sites with 2 to 25 visits, which makes 16 designs, each fitted with and
    without a trend %,d times. We run it whole, and unmarked's time is scaled up from %d replicates of each design.
    """
        .formatted(
            versions,
            turns(TURNS),
            TypicalStudy.REPLICATES,
            SAMPLE,
            compiling,
            nimbleEss,
            ownEss,
            TREND_REPLICATES,
            TREND_SAMPLE);
  }

  @Override
  public List<TableCell> measure(Path scratch) throws IOException {
    String trend =
        "replicates = " + TREND_REPLICATES + "\n" + Template.read(getClass(), "trend.toml");
    Launcher.output(TypicalStudy.words(scratch, StudySection.text(1, StudySection.LIKELIHOOD)));
    try (Conversation r = Conversation.withR(scratch)) {
      versions = r.ask("load_peer('unmarked')").get(0);
      r.ask("unmarked_study(2)");
      String study = StudySection.text(TypicalStudy.REPLICATES, StudySection.LIKELIHOOD);
      compare(
          LIKELIHOOD,
          () -> Launcher.seconds(TypicalStudy.words(scratch, study)),
          () -> TypicalStudy.REPLICATES * r.number("unmarked_study(" + SAMPLE + ")"));
      compare(
          TREND,
          () -> Launcher.seconds(TypicalStudy.words(scratch, trend)),
          () -> TREND_REPLICATES * r.number("unmarked_trend(" + TREND_SAMPLE + ")"));
    }
    try (Conversation r = Conversation.withR(scratch)) {
      versions += " and " + r.ask("load_peer('nimble')").get(0).replace("nimble", "NIMBLE");
      compiling = r.number("compile_nimble()");
      r.ask("nimble_study(2)");
      compare(BAYESIAN, () -> bayesian(scratch), () -> nimble(r));
    }
    return cells;
  }

  private double bayesian(Path scratch) throws IOException {
    List<String> words =
        TypicalStudy.words(
            scratch, StudySection.text(TypicalStudy.REPLICATES, TypicalStudy.BAYESIAN));
    double seconds = Launcher.seconds(words);
    ownEss = new Figure(Unit.COUNT, TypicalStudy.leastEss(words)).median();
    return seconds;
  }

  private double nimble(Conversation r) {
    List<String> answer = r.ask("nimble_study(" + SAMPLE + ")");
    nimbleEss = Double.parseDouble(answer.get(1));
    return TypicalStudy.REPLICATES * Double.parseDouble(answer.get(0));
  }

  private void compare(String row, Turn ours, Turn theirs) throws IOException {
    Figure own = new Figure(Unit.SECONDS, new double[turns(TURNS)]);
    Figure peer = new Figure(Unit.SECONDS, new double[turns(TURNS)]);
    for (int turn = 0; turn < turns(TURNS); turn++) {
      own.runs()[turn] = ours.seconds();
      peer.runs()[turn] = theirs.seconds();
    }
    cells.add(new TableCell(row, "unseen", own));
    cells.add(new TableCell(row, "Peer", peer));
    cells.add(new TableCell(row, "Lead", peer.over(own)));
  }
}
