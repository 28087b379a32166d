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
  private final double[] scores;
  private final double[] squares;

  public OccasionContrast(int occasions) {
    residuals = new double[occasions];
    variances = new double[occasions];
    moments = new double[occasions];
    scores = new double[occasions];
    squares = new double[occasions];
  }

  /** Adds so many animals with this trait, to which an event of this chance happened or not. */
  public void add(int occasion, double trait, boolean event, double chance, int animals) {
    double residual = animals * ((event ? 1 : 0) - chance);
    double variance = animals * chance * (1 - chance);
    residuals[occasion] += residual;
    variances[occasion] += variance;
    moments[occasion] += trait * variance;
    scores[occasion] += trait * residual;
    squares[occasion] += trait * trait * variance;
  }

  /** About standard normal, and positive if the trait goes with the event. */
  public double z() {
    double sum = 0;
    double variance = 0;
    for (int t = 0; t < residuals.length; t++) {
      sum += score(t);
      variance += variance(t);
    }
    return Math.copySign(Math.sqrt(Misfit.pearson(sum, variance)), sum);
  }

  /** The sum of each occasion's own test. */
  public double chiSquared() {
    double sum = 0;
    for (int t = 0; t < residuals.length; t++) {
      sum += Misfit.pearson(score(t), variance(t));
    }
    return sum;
  }

  private double score(int occasion) {
    return scores[occasion] - meanTrait(occasion) * residuals[occasion];
  }

  private double variance(int occasion) {
    return squares[occasion] - meanTrait(occasion) * moments[occasion];
  }

  private double meanTrait(int occasion) {
    return variances[occasion] > 0 ? moments[occasion] / variances[occasion] : 0;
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
