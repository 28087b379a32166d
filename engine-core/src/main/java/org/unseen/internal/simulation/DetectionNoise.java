package org.unseen.internal.simulation;

import org.unseen.internal.data.Axis;
import org.unseen.internal.random.KeyedDraws;

/**
 * Detection that varies in ways the model does not know: normal noise on the link scale, which is
 * shared by a site's visits or new at each.
 */
public record DetectionNoise(double bySite, double byVisit) {
  static final DetectionNoise NONE = new DetectionNoise(0, 0);

  /** Reads {@code detection_by_site} and {@code detection_by_visit}, each a standard deviation. */
  public static DetectionNoise read(StudyTable violations) {
    return new DetectionNoise(
        violations.number("detection_by_site", Support.NON_NEGATIVE, 0),
        violations.number("detection_by_visit", Support.NON_NEGATIVE, 0));
  }

  boolean isNone() {
    return bySite == 0 && byVisit == 0;
  }

  /** Adds the noise to a linear predictor at site * visits + visit. */
  public void addTo(double[] linear, BlankSurvey survey) {
    addTo(linear, survey, 0);
  }

  /** The same for one of several species, each of which has noise of its own. */
  public void addTo(double[] linear, BlankSurvey survey, int species) {
    if (isNone()) {
      return;
    }
    KeyedDraws shared = survey.draws("detection by site", Axis.SITE).numbered(species);
    KeyedDraws own = survey.draws("detection by visit", Axis.VISIT).numbered(species);
    for (int cell = 0; cell < linear.length; cell++) {
      linear[cell] += bySite * shared.normal(cell / survey.visits()) + byVisit * own.normal(cell);
    }
  }
}
