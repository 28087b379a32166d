package org.unseen.internal.margin;

import java.util.Arrays;
import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.Misfit;

/** Residuals summed by visit or occasion. Those of one unit should sum to about 0. */
public final class VisitTotals {
  /** With fewer visits, the chi-squared finds a trend about as well as a test of its own. */
  private static final int LEAST_FOR_TREND = 6;

  private static final Aspect TREND =
      new Aspect(
          "trend",
          "trend over the survey",
          "The data rise or fall over the survey. Let detection depend on the date, or shorten the"
              + " survey to a time in which nothing arrives or leaves.");

  private final double[] residuals;
  private final double[] variances;

  public VisitTotals(int visits) {
    residuals = new double[visits];
    variances = new double[visits];
  }

  public void add(int visit, double residual, double variance) {
    residuals[visit] += residual;
    variances[visit] += variance;
  }

  /** Adds these totals to others, and empties them. */
  void drainInto(VisitTotals pooled) {
    for (int visit = 0; visit < residuals.length; visit++) {
      pooled.add(visit, residuals[visit], variances[visit]);
    }
    Arrays.fill(residuals, 0);
    Arrays.fill(variances, 0);
  }

  public double chiSquared() {
    double sum = 0;
    for (int visit = 0; visit < residuals.length; visit++) {
      sum += Misfit.pearson(residuals[visit], variances[visit]);
    }
    return sum;
  }

  /** Tests the totals as this aspect, and also for a trend if they are many. */
  public void test(Aspect aspect, Misfit misfit) {
    if (residuals.length > 1) {
      misfit.test(aspect, chiSquared());
    }
    if (residuals.length >= LEAST_FOR_TREND) {
      misfit.test(TREND, trend());
    }
  }

  private double trend() {
    double weight = 0;
    double moment = 0;
    for (int visit = 0; visit < residuals.length; visit++) {
      weight += variances[visit];
      moment += visit * variances[visit];
    }
    double centre = weight > 0 ? moment / weight : 0;
    double score = 0;
    double variance = 0;
    for (int visit = 0; visit < residuals.length; visit++) {
      score += (visit - centre) * residuals[visit];
      variance += (visit - centre) * (visit - centre) * variances[visit];
    }
    return Misfit.pearson(score, variance);
  }
}
