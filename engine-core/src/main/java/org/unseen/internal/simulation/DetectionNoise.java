package org.unseen.internal.simulation;

import org.unseen.internal.random.Rng;

/**
 * Detection that varies in ways the model does not know: normal noise on the link scale, which is
 * shared by a site's visits or new at each.
 */
public record DetectionNoise(double bySite, double byVisit) {
  /** Reads {@code detection_by_site} and {@code detection_by_visit}, each a standard deviation. */
  public static DetectionNoise read(StudyTable violations) {
    return new DetectionNoise(
        violations.number("detection_by_site", Support.NON_NEGATIVE, 0),
        violations.number("detection_by_visit", Support.NON_NEGATIVE, 0));
  }

  /** Adds the noise to a linear predictor at site * visits + visit. */
  public void addTo(double[] linear, int visits, Rng rng) {
    for (int start = 0; (bySite > 0 || byVisit > 0) && start < linear.length; start += visits) {
      double shared = bySite * rng.normal();
      for (int cell = start; cell < start + visits; cell++) {
        linear[cell] += shared + byVisit * rng.normal();
      }
    }
  }
}
