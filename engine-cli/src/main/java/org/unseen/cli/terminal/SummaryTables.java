package org.unseen.cli.terminal;

import java.util.List;
import java.util.Map;
import org.unseen.Estimate;
import org.unseen.PosteriorSummary;
import org.unseen.internal.text.Numbers;

/** The tables of parameters that commands print. */
public final class SummaryTables {
  private SummaryTables() {}

  public static TextTable ofSummaries(Map<String, PosteriorSummary> summaries) {
    TextTable table =
        new TextTable(
            1,
            List.of(
                "", "mean", "sd", "2.5%", "50%", "97.5%", "mcse", "rhat", "ess_bulk", "ess_tail"));
    for (Map.Entry<String, PosteriorSummary> entry : summaries.entrySet()) {
      PosteriorSummary summary = entry.getValue();
      double sd = summary.sd();
      table.add(
          entry.getKey(),
          figure(summary.mean(), sd),
          figure(sd, sd),
          figure(summary.lower(), sd),
          figure(summary.median(), sd),
          figure(summary.upper(), sd),
          Numbers.rounded(summary.mcse(), 2),
          Numbers.fixed(summary.rhat(), 3),
          Numbers.fixed(summary.essBulk(), 0),
          Numbers.fixed(summary.essTail(), 0));
    }
    return table;
  }

  public static TextTable ofEstimates(Map<String, Estimate> estimates) {
    TextTable table = new TextTable(1, List.of("", "estimate", "se", "2.5%", "97.5%"));
    for (Map.Entry<String, Estimate> entry : estimates.entrySet()) {
      Estimate estimate = entry.getValue();
      double se = estimate.se();
      table.add(
          entry.getKey(),
          figure(estimate.estimate(), se),
          figure(se, se),
          figure(estimate.lower(), se),
          figure(estimate.upper(), se));
    }
    return table;
  }

  /** A value to the decimals that its uncertainty supports, so that a row reads evenly. */
  private static String figure(double value, double uncertainty) {
    if (!(uncertainty > 1e-7) || Math.abs(value) > 1e12) {
      return Numbers.rounded(value, 4);
    }
    int decimals = uncertainty >= 100 ? 0 : uncertainty >= 1 ? 1 : 3;
    for (double small = 0.01; uncertainty < small; small /= 10) {
      decimals++;
    }
    return Numbers.fixed(value, decimals);
  }
}
