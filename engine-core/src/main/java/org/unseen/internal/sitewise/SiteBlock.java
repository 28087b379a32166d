package org.unseen.internal.sitewise;

import java.util.Arrays;
import org.unseen.internal.data.Axis;
import org.unseen.internal.model.Part;

/**
 * Sites that are worked together, one in each lane. A value for each visit lies at visit * length +
 * site, with a site's usable visits first. No array may be changed.
 *
 * @param index its place in the layout
 * @param seen whether the species was seen at all of these sites; otherwise it was seen at none
 * @param sites each site's row in the data
 * @param length the number of sites, padded to whole vectors
 * @param visits the most usable visits at any of them
 * @param rows each visit's row in the data, or -1 in an empty slot
 * @param counts each visit's count, or 0 in an empty slot
 */
public record SiteBlock(
    int index, boolean seen, int[] sites, int length, int visits, int[] rows, double[] counts) {

  /** The number of sites, without padding. */
  public int size() {
    return sites.length;
  }

  /** The number of slots for visits. */
  public int cells() {
    return visits * length;
  }

  /** The number of values that a part has here. */
  public int slots(Part part) {
    return part.axis() == Axis.VISIT ? cells() : length;
  }

  /** The data's row at each of a part's slots, or -1 where that is empty. */
  public int[] rows(Part part) {
    int[] all = Arrays.copyOf(part.axis() == Axis.VISIT ? rows : sites, slots(part));
    if (part.axis() != Axis.VISIT) {
      Arrays.fill(all, sites.length, length, -1);
    }
    return all;
  }
}
