package org.unseen.internal.family.richness;

import java.util.Map;
import java.util.TreeMap;
import org.unseen.internal.kernel.LatentKernels.Effort;

/**
 * All that the likelihood needs to know of one species. Sites with no visit are not counted.
 *
 * @param sites the sites surveyed for it
 * @param seenAt the sites where it was seen
 * @param detections the visits on which it was seen
 * @param seenVisits all visits to the sites where it was seen
 * @param blank the sites where it was not seen, grouped by their number of visits
 */
record Tally(int sites, int seenAt, int detections, int seenVisits, Effort blank) {
  static Tally of(int[] detectionsBySite, int[] visitsBySite) {
    int sites = 0;
    int seenAt = 0;
    int detections = 0;
    int seenVisits = 0;
    Map<Integer, int[]> groups = new TreeMap<>();
    for (int site = 0; site < visitsBySite.length; site++) {
      int visits = visitsBySite[site];
      sites += visits > 0 ? 1 : 0;
      if (detectionsBySite[site] > 0) {
        seenAt++;
        detections += detectionsBySite[site];
        seenVisits += visits;
      } else if (visits > 0) {
        if (!groups.containsKey(visits)) {
          groups.put(visits, new int[1]);
        }
        groups.get(visits)[0]++;
      }
    }
    Effort blank = new Effort(new int[groups.size()], new int[groups.size()]);
    int group = 0;
    for (Map.Entry<Integer, int[]> entry : groups.entrySet()) {
      blank.visits()[group] = entry.getKey();
      blank.sites()[group++] = entry.getValue()[0];
    }
    return new Tally(sites, seenAt, detections, seenVisits, blank);
  }

  int groups() {
    return blank.visits().length;
  }
}
