package org.unseen.internal.family.survival;

import org.unseen.internal.marked.Capture;
import org.unseen.internal.marked.OccasionContrast;
import org.unseen.internal.marked.Rates;
import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.Misfit;

/**
 * What became of each release, beside what the model expects. Each is split into whether the animal
 * was ever seen again and, if so, when, as in the tests of Burnham and others (1987).
 */
final class ReleaseMargins {
  private static final double LEAST_EXPECTED = 2;

  /** Detection moves the log odds of a return about this much, beside those of the next capture. */
  private static final double RETURN_WEIGHT = 0.8;

  private static final Aspect RECAPTURES =
      new Aspect(
          "recaptures",
          "releases by next capture",
          "Let survival or detection depend on the occasion, or on what is known of the animals.");
  private static final Aspect TRANSIENTS =
      new Aspect(
          "transients",
          "returns of new and of old animals",
          "Newly marked animals come back less or more often than the others. Some may be passing through, which makes survival look too low, or survival may depend on age.");
  private static final Aspect RESPONSE =
      new Aspect(
          "trap_response",
          "captures after a capture and after a miss",
          "Being caught changes the chance of being caught next time, or some animals are easier to catch than others.");
  private static final Aspect ANIMALS =
      new Aspect(
          "heterogeneity",
          "captures by the animal's earlier luck",
          "Some animals are easier to catch than their covariates say, which makes survival look too low. Add a covariate of detection.");
  private static final Aspect RETURNS =
      new Aspect(
          "returns",
          "returns by occasion of release",
          "Survival changes between intervals. Check --intervals, or add factor(occasion) to --survival.");
  private static final Aspect OCCASIONS =
      new Aspect(
          "occasions",
          "recaptures by occasion",
          "The catch changes between occasions. Add factor(occasion) to --detection.");

  private final int steps;
  private final double[] survival;
  private final Rates detection;
  private final double[] seen;
  private final double[] releases;

  /** By occasion of release, the animals next caught after each wait, and last those never. */
  private final double[][] observed;

  private final OccasionContrast returning;
  private final OccasionContrast catching;

  /** Those two events again, against the animal's surplus of captures so far. */
  private final OccasionContrast luck;

  /** The chances are at kind * steps + interval, and {@code seen} is that of any later capture. */
  ReleaseMargins(int steps, double[] survival, Rates detection, double[] seen) {
    this.steps = steps;
    this.survival = survival;
    this.detection = detection;
    this.seen = seen;
    releases = new double[survival.length];
    observed = new double[steps][steps + 1];
    returning = new OccasionContrast(steps);
    catching = new OccasionContrast(steps);
    luck = new OccasionContrast(2 * steps);
  }

  void add(Capture capture, int animals) {
    int first = capture.first();
    int last = capture.last();
    double surplus = 0;
    for (int t = first; t <= last && t < capture.end(); t++) {
      int row = capture.kind() * steps + t;
      surplus += t > first ? (capture.on(t) ? 1 : 0) - detection.yes[row - 1] : 0;
      if (capture.on(t)) {
        releases[row] += animals;
        observed[t][t < last ? capture.history().indexOf('1', t + 1) - 1 : steps] += animals;
        returning.add(t, t == first ? 1 : 0, t < last, seen[row], animals);
        luck.add(t, RETURN_WEIGHT * surplus, t < last, seen[row], animals);
      }
      if (t < last && seen[row] > 0) {
        double next = survival[row] * detection.yes[row] / seen[row];
        catching.add(t, capture.on(t) ? 1 : 0, capture.on(t + 1), next, animals);
        luck.add(steps + t, surplus, capture.on(t + 1), next, animals);
      }
    }
  }

  Misfit misfit() {
    Misfit misfit = new Misfit();
    for (int t = 0; t < steps; t++) {
      compareRow(t, misfit);
    }
    misfit.test(RECAPTURES, misfit.pearson());
    // The m-array alone has too few degrees of freedom for c-hat where detection is high.
    misfit.include(returning.chiSquared());
    misfit.test(TRANSIENTS, Math.abs(returning.z()));
    misfit.test(RETURNS, returning.totals().chiSquared());
    if (steps > 2) {
      misfit.test(RESPONSE, Math.abs(catching.z()));
      misfit.test(ANIMALS, luck.z());
      misfit.test(OCCASIONS, catching.totals().chiSquared());
    } else {
      misfit.cannotShow(
          "With fewer than four occasions, the check of fit cannot see a response to capture, or uneven detection.");
    }
    return misfit;
  }

  /**
   * One row of the m-array. Late cells are pooled until they expect a few animals, but never with
   * the first, or a high detection would leave nothing to compare.
   */
  private void compareRow(int release, Misfit misfit) {
    double[] expected = new double[steps + 1];
    for (int start = 0; start < releases.length; start += steps) {
      double waiting = releases[start + release];
      expected[steps] += waiting > 0 ? waiting * Math.max(0, 1 - seen[start + release]) : 0;
      for (int t = release; t < steps && waiting > 0; t++) {
        expected[t] += waiting * survival[start + t] * detection.yes[start + t];
        waiting *= survival[start + t] * detection.no[start + t];
      }
    }
    double found = 0;
    double due = 0;
    for (int t = steps - 1; t >= release; t--) {
      found += observed[release][t];
      due += expected[t];
      if (due >= LEAST_EXPECTED || t <= release + 1) {
        misfit.compare(found, due);
        found = 0;
        due = 0;
      }
    }
    misfit.compare(observed[release][steps], expected[steps]);
  }
}
