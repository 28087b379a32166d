package org.unseen.internal.family.community;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.Link;
import org.unseen.internal.multispecies.Detections;

/**
 * A community's data in single precision, with the never-seen species last. Immutable.
 *
 * @param visited 1 at each visited site, and 0 in the padding
 */
record SingleSurvey(
    SingleDesign occupancy, SingleDesign detection, float[] visited, List<Records> species) {
  /** Rounding errors grow with the terms of a species' likelihood, and more could never pass. */
  private static final int MOST_TERMS = 50_000;

  /**
   * One species' records.
   *
   * @param looked by slot and site, 1 if it was looked for
   * @param blank by site, 1 if it was not detected
   * @param siteSums the occupancy columns, summed over the sites where it was detected
   * @param visitSums the detection columns, summed over its detections
   */
  record Records(float[][] looked, float[] blank, double[] siteSums, double[] visitSums) {}

  /** Null for a model that single precision does not serve. */
  static @Nullable SingleSurvey of(Detections data, Link link) {
    if (link != Link.LOGIT || data.isPooled() || data.terms() > MOST_TERMS) {
      return null;
    }
    SingleDesign occupancy = new SingleDesign(data.occupancy());
    SingleDesign detection = new SingleDesign(data.slots());
    float[] visited = new float[occupancy.length(0)];
    Arrays.fill(visited, 0, data.visited(), 1);
    List<Records> species = new ArrayList<>();
    float[][] earlier = {};
    for (int k = 0; k <= data.neverSeen(); k++) {
      float[][] looked = new float[detection.slots()][];
      double[] visitSums = new double[detection.size()];
      for (int slot = 0; slot < looked.length; slot++) {
        looked[slot] = new float[detection.length(slot)];
        for (int i = 0; i < data.slots()[slot].length(); i++) {
          double outcome = data.outcomes(k)[slot][i];
          looked[slot][i] = outcome == 0 ? 0 : 1;
          if (outcome > 0) {
            detection.addRow(slot, i, visitSums);
          }
        }
      }
      float[] blank = new float[visited.length];
      double[] siteSums = new double[occupancy.size()];
      for (int i = 0; i < data.visited(); i++) {
        blank[i] = (float) data.blank(k)[i];
        if (blank[i] == 0) {
          occupancy.addRow(0, i, siteSums);
        }
      }
      // Species are mostly looked for together, and one copy stays in the cache.
      earlier = Arrays.deepEquals(looked, earlier) ? earlier : looked;
      species.add(new Records(earlier, blank, siteSums, visitSums));
    }
    return new SingleSurvey(occupancy, detection, visited, List.copyOf(species));
  }
}
