package org.unseen.internal.margin;

import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.Misfit;

/** Whether a site's successive visits are more alike than any two of its visits. */
final class Runs {
  private static final Aspect ASPECT =
      new Aspect(
          "runs",
          "successive visits",
          "Successive visits to a site are alike, so they are not independent or the site changed"
              + " during the survey. Pool visits into longer periods, or shorten the survey.");

  private boolean possible;
  private double sum;
  private double variance;

  /** Notes a site's number of visits, whatever was seen on them. */
  void allow(int visits) {
    possible |= visits > 2;
  }

  /** Adds residuals that sum to 0, whose products then average -squares / (n (n - 1)). */
  void add(double[] residuals, int visits) {
    if (visits > 2) {
      double squares = residuals[0] * residuals[0];
      for (int i = 1; i < visits; i++) {
        squares += residuals[i] * residuals[i];
        sum += residuals[i] * residuals[i - 1];
      }
      double meanSquare = squares / visits;
      sum += meanSquare;
      variance += (visits - 2) * meanSquare * meanSquare;
    }
  }

  void test(Misfit misfit) {
    if (possible) {
      // The constant keeps rounding errors from being scaled up to a statistic.
      misfit.test(ASPECT, sum / Math.sqrt(variance + 1e-6));
    }
  }
}
