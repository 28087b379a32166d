package org.unseen.cli.terminal;

import java.util.List;
import org.unseen.AspectOfFit;
import org.unseen.GoodnessOfFit;
import org.unseen.PredictiveScore;
import org.unseen.internal.check.Checks;
import org.unseen.internal.check.Discrepancies;
import org.unseen.internal.check.Scores;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** A fit's checks as people read them. */
public final class ChecksText {
  private ChecksText() {}

  /** Whatever was checked, each part after an empty line. */
  public static String of(Checks checks) {
    Discrepancies discrepancies = checks.discrepancies();
    Scores scores = checks.scores();
    return (discrepancies == null
            ? ""
            : "\n" + goodness(discrepancies) + "\n\n" + aspects(discrepancies))
        + (scores == null ? "" : "\n" + scores(scores));
  }

  public static String goodness(Discrepancies discrepancies) {
    GoodnessOfFit summary = discrepancies.summary();
    return Words.format(
        "Goodness of fit: {}, c-hat {} ({}, {}).",
        discrepancies.pValue(summary.p()),
        Numbers.fixed(discrepancies.cHat(), 2),
        discrepancies.method(),
        Words.count(summary.replicates(), "replicate"));
  }

  public static TextTable aspects(Discrepancies discrepancies) {
    TextTable table = new TextTable(1, List.of("compared", "p alone"));
    for (AspectOfFit aspect : discrepancies.aspects()) {
      table.add(List.of(aspect.title(), Numbers.fixed(aspect.p(), 3)));
    }
    return table;
  }

  public static TextTable scores(Scores scores) {
    return new TextTable(1, List.of("by " + scores.unit(), "elpd", "se", "parameters", "-2 elpd"))
        .add(row("WAIC", scores.waicScore()))
        .add(row("PSIS-LOO", scores.looScore()));
  }

  private static List<String> row(String name, PredictiveScore score) {
    return List.of(
        name,
        Numbers.fixed(score.elpd(), 1),
        Numbers.fixed(score.se(), 1),
        Numbers.fixed(score.effectiveParameters(), 1),
        Numbers.fixed(score.criterion(), 1));
  }
}
