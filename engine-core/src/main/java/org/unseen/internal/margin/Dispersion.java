package org.unseen.internal.margin;

import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.Misfit;

/**
 * The score test for detection that varies between units. It sums the squared deviations of units'
 * detections, less their regression on the deviations themselves, so that an error in the mean
 * chance of detection does not move it.
 */
public final class Dispersion {
  /** Below this share of its variance, a square is a line in the deviation and tells nothing. */
  private static final double SATURATED = 1e-7;

  private double deviations;
  private double squares;
  private double deviationVariance;
  private double covariance;
  private double squareVariance;
  private double score;
  private double variance;

  /**
   * Adds so many units that lie this far from any centre.
   *
   * @param moments the expectations of that deviation's first four powers
   */
  public void add(double deviation, double units, double[] moments) {
    deviations += units * (deviation - moments[0]);
    squares += units * (deviation * deviation - moments[1]);
    deviationVariance += units * (moments[1] - moments[0] * moments[0]);
    covariance += units * (moments[2] - moments[0] * moments[1]);
    squareVariance += units * (moments[3] - moments[1] * moments[1]);
  }

  /** Ends a group of units that share a mean chance of detection, such as those of a species. */
  public void endGroup() {
    double slope = covariance / deviationVariance;
    double left = squareVariance - slope * covariance;
    if (deviationVariance > SATURATED && left > SATURATED * (1 + squareVariance)) {
      score += squares - slope * deviations;
      variance += left;
    }
    deviations = 0;
    squares = 0;
    deviationVariance = 0;
    covariance = 0;
    squareVariance = 0;
  }

  double score() {
    return score;
  }

  double variance() {
    return variance;
  }

  /**
   * Tests the groups that have ended, by a statistic that is about standard normal.
   *
   * @param visits the most that any unit had
   */
  public void test(Aspect aspect, int visits, Misfit misfit) {
    if (visits > 2) {
      misfit.test(aspect, variance > 0 ? score / Math.sqrt(variance) : 0);
    } else {
      misfit.cannotShow(
          "With no more than two visits or occasions, the check of fit cannot see detection that"
              + " varies between sites or animals.");
    }
  }
}
