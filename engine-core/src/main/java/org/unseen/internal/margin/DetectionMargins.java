package org.unseen.internal.margin;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.Misfit;

/**
 * The misfit of detections at sites that are either occupied or not. Add the sites of a group, such
 * as a species or a season, end the group, and go on to the next. A model with more structure adds
 * its own aspects to the {@link #misfit}.
 */
public final class DetectionMargins {
  private static final String TABLE_ADVICE =
      "Look for a missing covariate of detection, or for visits that are not independent.";
  private static final Aspect HISTORIES =
      new Aspect("histories", "sites by detection history", TABLE_ADVICE);
  private static final Aspect FREQUENCIES =
      new Aspect("frequencies", "sites by number of detections", TABLE_ADVICE);
  private static final Aspect SITES =
      new Aspect(
          "heterogeneity",
          "spread of detections between sites",
          "Detection varies between sites, which makes occupancy look too low. Look for a site"
              + " covariate of detection.");
  private static final String VISIT_ADVICE =
      "Detection changes from visit to visit. Give it a covariate such as the date, or a level for"
          + " each visit.";
  private static final Aspect VISITS = new Aspect("visits", "detections by visit", VISIT_ADVICE);

  private final String group;
  private final FrequencyTable frequencies;
  private final @Nullable HistoryTable histories;
  private final Misfit byFrequency = new Misfit();
  private final Dispersion dispersion = new Dispersion();
  private final DetectedMoments law = new DetectedMoments();
  private final SiteLuck luck = new SiteLuck();
  private final Runs runs = new Runs();
  private final VisitTotals groupVisits;
  private final VisitTotals pooledVisits;
  private final double[] residuals;
  private double byGroupAndVisit;
  private int groups;
  private int mostVisits;

  private DetectionMargins(int visits, int ordered, String group) {
    this.group = group;
    frequencies = new FrequencyTable(visits);
    histories =
        ordered > 0 && ordered <= HistoryTable.MOST_VISITS ? new HistoryTable(ordered) : null;
    groupVisits = new VisitTotals(ordered);
    pooledVisits = new VisitTotals(ordered);
    residuals = new double[ordered];
  }

  /** For sites with at most so many visits. {@code group} is a noun, such as "species". */
  public static DetectionMargins ofVisits(int visits, String group) {
    return new DetectionMargins(visits, visits, group);
  }

  /** For data that give only each site's number of detections, on visits that are alike. */
  public static DetectionMargins ofTotals(int visits, String group) {
    return new DetectionMargins(visits, 0, group);
  }

  /** Says that what is added next, up to the next call, is one site's seasons or samples. */
  public void beginSite() {
    luck.beginSite();
  }

  /**
   * Adds a site whose counts are 0 or 1.
   *
   * @param occupancy its chance of being occupied, before its detections are known
   * @return its chance of a detection
   */
  public double add(double occupancy, MadeVisits site) {
    if (site.size == 0) {
      return 0;
    }
    if (residuals.length == 0) {
      return addTotal(occupancy, site.chances[0], site.size, (int) site.total);
    }
    law.clear();
    for (int i = 0; i < site.size; i++) {
      law.add(site.chances[i], 1);
    }
    frequencies.expect(site.chances, site.size, occupancy);
    if (histories != null && groups == 0) {
      histories.add(occupancy, site);
    }
    runs.allow(site.size);
    luck.add(occupancy, law, site.size, (int) site.total);
    if (site.total > 0 && !law.isDegenerate()) {
      addResiduals(site);
    }
    return tally(occupancy, site.size, (int) site.total);
  }

  /** Adds a site with one chance for all its visits, and returns its chance of a detection. */
  public double addTotal(double occupancy, double chance, int visits, int detections) {
    if (visits == 0) {
      return 0;
    }
    law.clear();
    law.add(chance, visits);
    frequencies.expect(chance, visits, occupancy);
    return tally(occupancy, visits, detections);
  }

  private double tally(double occupancy, int visits, int detections) {
    mostVisits = Math.max(mostVisits, visits);
    frequencies.expect(0, 1 - occupancy);
    frequencies.observe(detections, 1);
    if (detections > 0 && visits > 1 && !law.isDegenerate()) {
      dispersion.add(detections - law.mean(), 1, law.givenDetection());
    }
    return occupancy * (1 - law.none());
  }

  /** Each visit's residual, less its share of the site's, centred given a detection. */
  private void addResiduals(MadeVisits site) {
    double some = 1 - law.none();
    for (int i = 0; i < site.size; i++) {
      double chance = site.chances[i];
      double spread = chance * (1 - chance);
      double share = spread / law.variance();
      residuals[i] = site.counts[i] - share * site.total - (chance - share * law.mean()) / some;
      groupVisits.add(site.visits[i], residuals[i], spread * (1 - share) / some);
    }
    runs.add(residuals, site.size);
  }

  public void endGroup() {
    groups++;
    frequencies.drainInto(byFrequency);
    dispersion.endGroup();
    byGroupAndVisit += groupVisits.chiSquared();
    groupVisits.drainInto(pooledVisits);
  }

  /** The misfit of the groups that have ended. */
  public Misfit misfit() {
    Misfit misfit = new Misfit();
    if (histories != null && groups == 1 && histories.isFilled()) {
      misfit.include(histories.misfit());
      misfit.test(HISTORIES, misfit.pearson());
    } else {
      misfit.include(byFrequency);
      misfit.test(FREQUENCIES, misfit.pearson());
      misfit.include(byGroupAndVisit);
    }
    if (!luck.test(dispersion, misfit) || mostVisits > 2) {
      dispersion.test(SITES, mostVisits, misfit);
    }
    if (mostVisits > 1) {
      pooledVisits.test(VISITS, misfit);
      if (groups > 1 && residuals.length > 0) {
        misfit.test(
            new Aspect("visits_by_" + group, "detections by " + group + " and visit", VISIT_ADVICE),
            byGroupAndVisit);
      }
    }
    runs.test(misfit);
    return misfit;
  }
}
