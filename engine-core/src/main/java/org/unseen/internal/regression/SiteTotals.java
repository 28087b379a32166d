package org.unseen.internal.regression;

import org.unseen.internal.data.SurveyData;
import org.unseen.internal.formula.Design;

/** What each site's usable visits add up to, for the first species. Immutable. */
public final class SiteTotals {
  private final int[] visits;
  private final int[] largest;
  private final int[] detections;
  private int usableSites;
  private int mostVisits;
  private double leastTotal;

  SiteTotals(SurveyData survey, Design detection) {
    visits = new int[survey.sites()];
    largest = new int[visits.length];
    detections = new int[visits.length];
    int width = survey.visits();

    boolean plain = survey.isCompleteAndBinary() && detection.usesExactly(survey.made());
    for (int site = 0; site < visits.length; site++) {
      if (plain) {
        addPlain(survey, site, width);
      } else {
        add(survey, detection, site, width);
      }
    }
  }

  private void addPlain(SurveyData survey, int site, int width) {
    int total = 0;
    for (int row = site * width; row < (site + 1) * width; row++) {
      total += survey.count(row);
    }
    set(site, width, Math.min(1, total), total);
  }

  private void add(SurveyData survey, Design detection, int site, int width) {
    int made = 0;
    int most = 0;
    int total = 0;
    for (int row = site * width; row < (site + 1) * width; row++) {
      if (detection.used(row)) {
        made++;
        most = Math.max(most, survey.count(row));
        total += Math.max(0, survey.count(row));
      }
    }
    set(site, made, most, total);
  }

  private void set(int site, int made, int most, int total) {
    visits[site] = made;
    largest[site] = most;
    detections[site] = total;
    usableSites += made > 0 ? 1 : 0;
    mostVisits = Math.max(mostVisits, made);
    leastTotal += most;
  }

  public int visits(int site) {
    return visits[site];
  }

  /** The largest count; 0 if the site has none. */
  public int largest(int site) {
    return largest[site];
  }

  /** The sum of the counts, if they are detections. */
  public int detections(int site) {
    return detections[site];
  }

  /** The number of sites that have a usable visit. */
  public int usableSites() {
    return usableSites;
  }

  public int mostVisits() {
    return mostVisits;
  }

  /** The sum of the largest counts: the least that a model's total can be. */
  public double leastTotal() {
    return leastTotal;
  }
}
