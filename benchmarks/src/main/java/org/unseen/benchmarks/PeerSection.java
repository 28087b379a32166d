package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.unseen.cli.peer.Runner;

/** Effective draws a second on real surveys, beside the exported programs in Stan and JAGS. */
final class PeerSection extends HeadlineSection {
  private static final int TURNS = 3;
  private static final int APART = 1000;

  /**
   * One comparison.
   *
   * @param chains how many Stan runs in a turn
   * @param jags whether JAGS runs too
   */
  private record Case(RealSurveys.Fit fit, int chains, boolean jags) {}

  private static final List<Case> CASES =
      List.of(
          new Case(RealSurveys.MALLARDS, 4, true),
          new Case(RealSurveys.GREAT_TITS, 4, false),
          new Case(RealSurveys.CROSSBILLS, 4, true),
          new Case(RealSurveys.DYNAMIC_CROSSBILLS, 1, false),
          new Case(RealSurveys.GROUPED_CROSSBILLS.with("--chains 1"), 1, false),
          new Case(RealSurveys.BIRDS, 2, false),
          new Case(RealSurveys.CORRELATED_BUTTERFLIES, 1, false),
          new Case(RealSurveys.WARBLERS.with("--chains 1"), 1, false));

  private final Set<String> versions = new LinkedHashSet<>();

  PeerSection(boolean brief) {
    super("peers", "Bayesian fits", brief);
  }

  @Override
  public String method() {
    return """
    Effective draws for each second of sampling on one core: the least bulk ESS among the top-level
    parameters and the totals. The peers are %s, on [the programs that we export](peers.md#how-the-models-are-written).
    Those for Stan sum the latent states out and are tuned for speed, so they are several times as fast
    as the usual ones. Our JVM is warm, as in a study or under R. Every chain has 1,000 draws after 1,000
    of warm-up. Stan runs one to four chains in each turn (at most %d), and JAGS one chain, once.
    z is the largest difference between Stan's means and ours, in Monte Carlo standard errors; below 4 they agree.
    """
        .formatted(String.join(" and ", versions), turns(TURNS));
  }

  @Override
  public List<TableCell> measure(Path scratch) throws IOException {
    List<TableCell> cells = new ArrayList<>();
    for (Case each : CASES) {
      String row = each.fit().name();
      try (Conversation fits = Conversation.withUnseen(scratch, each.fit().words())) {
        List<List<String>> turns = new ArrayList<>();
        for (int turn = 0; turn < turns(each.chains() > 1 ? TURNS : TURNS - 1); turn++) {
          turns.add(fits.ask(WarmFits.against(Runner.CMDSTAN, 1 + turn * APART, each.chains())));
        }
        versions.add(turns.get(0).get(3));
        Figure own = field(turns, 0);
        cells.add(new TableCell(row, "unseen", own));
        cells.add(new TableCell(row, "Stan", field(turns, 1)));
        cells.add(new TableCell(row, "Lead over Stan", own.over(field(turns, 1))));
        cells.add(new TableCell(row, "z", new Figure(Unit.COUNT, field(turns, 2).most())));
        if (each.jags()) {
          List<String> jags = fits.ask(WarmFits.against(Runner.JAGS, 1, 1));
          versions.add(jags.get(3));
          cells.add(new TableCell(row, "Lead over JAGS", own.over(field(List.of(jags), 1))));
        }
      }
    }
    return cells;
  }

  private static Figure field(List<List<String>> turns, int field) {
    return new Figure(
        Unit.PER_SECOND,
        turns.stream().mapToDouble(turn -> Double.parseDouble(turn.get(field))).toArray());
  }
}
