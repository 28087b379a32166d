package org.unseen.internal.margin;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.Misfit;

/**
 * The misfit of a survey whose visits stopped at the first detection, as a life table: on each
 * visit, the sites still without a detection that get one, against their chance given the blanks so
 * far. Its law does not depend on which later visits were planned, which the data cannot tell. So a
 * replicate may keep to the visits that were made, and {@link #stop} within those.
 */
public final class FirstDetections {
  private static final Aspect TIMING =
      new Aspect(
          "first_detections",
          "sites by visit of first detection",
          "Detection varies between sites or between visits. Look for a missing covariate of detection.");

  private final double[] found;
  private final double[] expected;
  private final int[] waiting;
  private double residual;
  private double variance;
  private double firstHazard;

  /** For sites with at most so many visits. */
  public FirstDetections(int visits) {
    found = new double[visits];
    expected = new double[visits];
    waiting = new int[visits];
  }

  /** Drops the counts that follow a detection, within each run of so many visits. */
  public static void stop(int[] counts, int visits) {
    for (int cell = 0; cell < counts.length; cell++) {
      if (counts[cell] > 0) {
        Arrays.fill(counts, cell + 1, (cell / visits + 1) * visits, SurveyData.MISSING);
      }
    }
  }

  /**
   * Adds a site.
   *
   * @param any its chance of a detection, from the chance of detecting what is there at least once
   */
  public void add(MadeVisits site, DoubleUnaryOperator any) {
    residual = 0;
    variance = 0;
    firstHazard = 0;
    double missed = 1;
    double before = 0;
    for (int i = 0; i < site.size && (i == 0 || site.counts[i - 1] == 0); i++) {
      missed *= 1 - site.chances[i];
      double by = any.applyAsDouble(1 - missed);
      double hazard = before < 1 ? Math.max(0, by - before) / (1 - before) : 1;
      int detected = site.counts[i] > 0 ? 1 : 0;
      found[site.visits[i]] += detected;
      expected[site.visits[i]] += hazard;
      waiting[site.visits[i]]++;
      residual += detected - hazard;
      variance += hazard * (1 - hazard);
      firstHazard = i == 0 ? hazard : firstHazard;
      before = by;
    }
  }

  /** Passes the last site on, as one season of a surveyed site. */
  public void passTo(SeasonMargins seasons, int surveyedSite, int season) {
    seasons.add(surveyedSite, season, residual, variance, firstHazard);
  }

  public Misfit misfit() {
    Misfit misfit = new Misfit();
    for (int visit = 0; visit < waiting.length; visit++) {
      misfit.compare(found[visit], expected[visit]);
      misfit.compare(waiting[visit] - found[visit], Math.max(0, waiting[visit] - expected[visit]));
    }
    misfit.test(TIMING, misfit.pearson());
    misfit.cannotShow(
        "Visits stopped at the first detection, so the check sees only when that came. It will miss most uneven detection.");
    return misfit;
  }
}
