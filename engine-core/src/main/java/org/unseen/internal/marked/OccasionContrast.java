package org.unseen.internal.marked;

import org.unseen.internal.margin.VisitTotals;
import org.unseen.internal.model.Misfit;

/**
 * The score test for a trait that the model ignores. It compares animals within each occasion, so
 * an error in an occasion's mean chance does not move it.
 */
public final class OccasionContrast {
  private final double[] residuals;
  private final double[] variances;
  private final double[] moments;
  private double score;
  private double squares;

  public OccasionContrast(int occasions) {
    residuals = new double[occasions];
    variances = new double[occasions];
    moments = new double[occasions];
  }

  /** Adds so many animals with this trait, to which an event of this chance happened or not. */
  public void add(int occasion, double trait, boolean event, double chance, int animals) {
    double residual = animals * ((event ? 1 : 0) - chance);
    double variance = animals * chance * (1 - chance);
    residuals[occasion] += residual;
    variances[occasion] += variance;
    moments[occasion] += trait * variance;
    score += trait * residual;
    squares += trait * trait * variance;
  }

  /** About standard normal, and positive if the trait goes with the event. */
  public double z() {
    double sum = score;
    double variance = squares;
    for (int t = 0; t < residuals.length; t++) {
      double mean = variances[t] > 0 ? moments[t] / variances[t] : 0;
      sum -= mean * residuals[t];
      variance -= mean * moments[t];
    }
    return Math.copySign(Math.sqrt(Misfit.pearson(sum, variance)), sum);
  }

  /** The residuals of each occasion, whatever the trait. */
  public VisitTotals totals() {
    VisitTotals totals = new VisitTotals(residuals.length);
    for (int t = 0; t < residuals.length; t++) {
      totals.add(t, residuals[t], variances[t]);
    }
    return totals;
  }
}
