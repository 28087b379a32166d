package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Likelihood fits of real surveys, beside unmarked's. */
final class UnmarkedSection extends HeadlineSection {
  private static final int TURNS = 2;
  private static final double AGREEMENT = 0.05;

  /**
   * One comparison.
   *
   * @param frame what follows the file in a call of {@code frame_of}, in {@code peers.R}
   * @param call unmarked's fit of {@code frame}
   */
  private record Case(RealSurveys.Fit fit, String frame, String call) {}

  private static final List<Case> CASES =
      List.of(
          new Case(
              RealSurveys.DYNAMIC_CROSSBILLS,
              "unmarkedMultFrame, numPrimary = 9",
              "colext(~elev + forest, ~forest, ~elev, ~day, frame)"),
          new Case(
              RealSurveys.GROUPED_CROSSBILLS,
              "unmarkedFrameOccu, c('site', 'year')",
              "occu(~day ~ elev + forest + season + (1 | site), frame)"),
          new Case(
              RealSurveys.ROUTES,
              "unmarkedFramePCount",
              "pcount(~(1 | observer) ~ shrub + (1 | route), frame, K = max(frame@y, na.rm = TRUE) + 30)"));

  private String version = "";

  UnmarkedSection(boolean brief) {
    super("unmarked", "Likelihood fits", brief);
  }

  @Override
  public String method() {
    return """
    The time of one fit by `--method mle` with its standard errors, on one core, beside %s. Both
    programs are warm and have read the data, and both must reach the same log-likelihood. Turns: %d.
    """
        .formatted(version, turns(TURNS));
  }

  @Override
  public List<TableCell> measure(Path scratch) throws IOException {
    List<TableCell> cells = new ArrayList<>();
    try (Conversation r = Conversation.withR(scratch)) {
      version = r.ask("load_peer('unmarked')").get(0);
      r.ask("unmarked_study(1)");
      for (Case each : CASES) {
        cells.addAll(measure(each, r, scratch));
      }
    }
    return cells;
  }

  private List<TableCell> measure(Case each, Conversation r, Path scratch) throws IOException {
    String row = each.fit().name();
    double[] own = new double[turns(TURNS)];
    double[] theirs = new double[own.length];
    r.ask("{ frame <- frame_of(r'(%s)', %s); 0 }".formatted(each.fit().path(), each.frame()));
    try (Conversation fits =
        Conversation.withUnseen(scratch, each.fit().with("--method mle").words())) {
      for (int turn = 0; turn < own.length; turn++) {
        List<String> ours = fits.ask(WarmFits.LIKELIHOOD);
        List<String> peer = r.ask("timed_fit(" + each.call() + ")");
        own[turn] = 1e3 * Double.parseDouble(ours.get(0));
        theirs[turn] = 1e3 * Double.parseDouble(peer.get(0));
        double gap = Double.parseDouble(ours.get(1)) - Double.parseDouble(peer.get(1));
        if (!(Math.abs(gap) < AGREEMENT)) {
          throw new IllegalStateException(row + ": the log-likelihoods differ by " + gap + ".");
        }
      }
    }
    Figure unseen = new Figure(Unit.MILLISECONDS, own);
    Figure unmarked = new Figure(Unit.MILLISECONDS, theirs);
    return List.of(
        new TableCell(row, "unseen", unseen),
        new TableCell(row, "unmarked", unmarked),
        new TableCell(row, "Lead over unmarked", unmarked.over(unseen)));
  }
}
