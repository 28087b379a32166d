package org.unseen.internal.margin;

import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.Misfit;

/**
 * The score test for detection that differs between sites and lasts through their seasons or
 * samples. It sums the products of the scores for detection of each pair of them, which one
 * season's few visits could never show, and adds the squares that {@link Dispersion} has.
 */
final class SiteLuck {
  private static final Aspect ASPECT =
      new Aspect(
          "site_heterogeneity",
          "detections over all of a site's visits",
          "Detection is lastingly higher at some sites, which makes occupancy look too low. Give"
              + " --detection a site covariate or (1 | site).");

  private boolean possible;
  private boolean begun;
  private int units;
  private double earlier;
  private double earlierVariance;
  private double products;
  private double productVariance;

  void beginSite() {
    begun = true;
    units = 0;
    earlier = 0;
    earlierVariance = 0;
  }

  /**
   * Adds a season or sample of the site.
   *
   * @param occupancy its chance of holding the species, given the site's earlier ones
   */
  void add(double occupancy, DetectedMoments law, int visits, int detections) {
    possible |= begun && ++units > 1 && visits > 1;
    if (!begun || law.isDegenerate()) {
      return;
    }
    double blank = 1 - occupancy * (1 - law.none());
    double ifBlank = blank > 0 ? -law.mean() * occupancy * law.none() / blank : 0;
    double score = detections > 0 ? detections - law.mean() : ifBlank;
    double variance =
        occupancy * (law.variance() - law.none() * law.mean() * law.mean())
            + blank * ifBlank * ifBlank;
    products += score * earlier;
    productVariance += variance * earlierVariance;
    earlier += score;
    earlierVariance += variance;
  }

  /** Returns whether the design allows the test. */
  boolean test(Dispersion within, Misfit misfit) {
    if (possible) {
      double variance = productVariance + within.variance() / 4;
      misfit.test(ASPECT, variance > 0 ? (products + within.score() / 2) / Math.sqrt(variance) : 0);
    }
    return possible;
  }
}
