package org.unseen.internal.sitewise;

import java.util.Arrays;
import org.unseen.internal.data.Axis;
import org.unseen.internal.model.Part;

/**
 * Sites that are worked together, one in each lane. A value for each season lies at season * length
 * + site, and one for each of its visits at (visit * seasons + season) * length + site, with a
 * season's usable visits first. No array may be changed.
 *
 * @param index its place in the layout
 * @param seen whether the species was seen at all of these sites; otherwise it was seen at none
 * @param sites each site's row in the data
 * @param length the number of sites, padded to whole vectors
 * @param seasons at each site
 * @param visits the slots for visits that each has, over all its seasons
 * @param rows each visit's row in the data, or -1 in an empty slot
 * @param counts each visit's count, or 0 in an empty slot
 */
public record SiteBlock(
    int index,
    boolean seen,
    int[] sites,
    int length,
    int seasons,
    int visits,
    int[] rows,
    double[] counts) {

  /** The number of sites, without padding. */
  public int size() {
    return sites.length;
  }

  /** A view with a lane for each site in each season. Its {@link #sites} are those of the first. */
  public SiteBlock stacked() {
    return new SiteBlock(index, seen, sites, seasons * length, 1, visits / seasons, rows, counts);
  }

  /** For each slot of the middle level, 1 if nothing was detected there, and otherwise 0. */
  public double[] blanks() {
    double[] blanks = new double[slots(Axis.SEASON)];
    Arrays.fill(blanks, 1);
    for (int slot = 0; slot < cells(); slot++) {
      if (counts[slot] > 0) {
        blanks[slot % blanks.length] = 0;
      }
    }
    return blanks;
  }

  /** The number of slots for visits. */
  public int cells() {
    return visits * length;
  }

  /** The number of values that a part has here. */
  public int slots(Part part) {
    return slots(part.axis());
  }

  public int slots(Axis axis) {
    return switch (axis) {
      case SITE -> length;
      case SEASON -> seasons * length;
      case VISIT -> cells();
    };
  }

  /** The data's row at each slot of an axis, or -1 where that is empty. */
  public int[] rows(Axis axis) {
    if (axis == Axis.VISIT) {
      return Arrays.copyOf(rows, cells());
    }
    int[] all = new int[slots(axis)];
    int perSite = all.length / length;
    for (int slot = 0; slot < all.length; slot++) {
      int lane = slot % length;
      all[slot] = lane < sites.length ? sites[lane] * perSite + slot / length : -1;
    }
    return all;
  }
}
