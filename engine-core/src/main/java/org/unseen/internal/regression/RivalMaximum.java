package org.unseen.internal.regression;

import java.util.List;
import org.unseen.Estimate;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** The warning that a likelihood has a second maximum, which Wald intervals cannot show. */
public final class RivalMaximum {
  /** A maximum that is lower by more than this is under 1% as likely. */
  private static final double NOTABLE_FALL = 4.6;

  private RivalMaximum() {}

  /** A warning of the highest rival that is nearly as likely and outside an interval; or none. */
  public static List<String> warnings(Peaks peaks, Optimum fit, Reporting reporting) {
    for (Newton.Result rival : peaks.all()) {
      double fall = peaks.best().value() - rival.value();
      boolean notable = fall < NOTABLE_FALL && peaks.all().size() > 1;
      int furthest = notable ? furthest(reporting.natural(rival.point()), fit, reporting) : -1;
      if (furthest >= 0) {
        return List.of(
            Words.format(
                "The likelihood has a second maximum, {} lower in log-likelihood, {} {} = {}."
                    + " The estimates and intervals are those of the higher one alone; --method"
                    + " collapsed weighs both. A covariate that is in two formulas often does this.",
                Numbers.rounded(Math.max(0, fall), 2),
                rival.isSharp() ? "near" : "on a boundary or ridge through",
                reporting.parameters().get(furthest).name(),
                Numbers.rounded(reporting.natural(rival.point())[furthest], 3)));
      }
    }
    return List.of();
  }

  /** The parameter that lies the most standard errors outside its interval; -1 if none does. */
  private static int furthest(double[] row, Optimum fit, Reporting reporting) {
    int furthest = -1;
    double most = 0;
    for (int j = 0; j < row.length; j++) {
      Estimate estimate = fit.estimates().get(j);
      double outside =
          Double.isNaN(estimate.se())
              ? Double.MIN_NORMAL * (Math.abs(row[j] - fit.point()[j]) - 1)
              : Math.max(estimate.lower() - row[j], row[j] - estimate.upper()) / estimate.se();
      if (outside > most && reporting.parameters().get(j).role() == Parameter.Role.MAIN) {
        most = outside;
        furthest = j;
      }
    }
    return furthest;
  }
}
