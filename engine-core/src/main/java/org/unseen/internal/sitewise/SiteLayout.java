package org.unseen.internal.sitewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.model.Part;

/**
 * Cuts a survey into blocks that fit the processor's cache. Sites without a usable visit are left
 * out. The cuts depend on the data alone, so sums over blocks have the same bits on any machine.
 */
public final class SiteLayout {
  /** The most sites in a block. */
  public static final int LONGEST = 512;

  private static final int SHORTEST = 64;
  private static final int CELLS_IN_CACHE = 2048;

  private final int[] counts;
  private final int visits;
  private final List<SiteBlock> blocks = new ArrayList<>();

  private SiteLayout(int[] counts, int visits) {
    this.counts = counts;
    this.visits = visits;
  }

  /**
   * The blocks of a survey: first the sites where the species was seen, then the rest.
   *
   * @param counts at site * visits + visit, negative where a visit is not usable
   */
  public static List<SiteBlock> cut(int[] counts, int visits) {
    int sites = counts.length / visits;
    long[] seen = new long[sites];
    int[] unseen = new int[sites];
    int seenSites = 0;
    int unseenSites = 0;
    for (int site = 0; site < sites; site++) {
      long total = 0;
      int largest = -1;
      for (int row = site * visits; row < (site + 1) * visits; row++) {
        total += Math.max(0, counts[row]);
        largest = Math.max(largest, counts[row]);
      }
      if (largest > 0) {
        // An N-mixture's work at a site follows this number, and lanes should finish together.
        seen[seenSites++] = Math.min(total - largest, Integer.MAX_VALUE) << Integer.SIZE | site;
      } else if (largest == 0) {
        unseen[unseenSites++] = site;
      }
    }
    Arrays.sort(seen, 0, seenSites);
    int[] sorted = new int[seenSites];
    for (int i = 0; i < seenSites; i++) {
      sorted[i] = (int) seen[i];
    }
    SiteLayout layout = new SiteLayout(counts, visits);
    layout.addBlocks(sorted, seenSites, true);
    layout.addBlocks(unseen, unseenSites, false);
    return List.copyOf(layout.blocks);
  }

  /** The room that one of a part's arrays needs, to serve any of these blocks. */
  public static int capacity(List<SiteBlock> blocks, Part part) {
    int capacity = 0;
    for (SiteBlock block : blocks) {
      capacity = Math.max(capacity, block.slots(part));
    }
    return capacity;
  }

  private void addBlocks(int[] sites, int count, boolean seen) {
    int size = Math.min(LONGEST, Math.max(SHORTEST, LaneSums.whole(CELLS_IN_CACHE / visits)));
    for (int from = 0; from < count; from += size) {
      blocks.add(block(Arrays.copyOfRange(sites, from, Math.min(count, from + size)), seen));
    }
  }

  private SiteBlock block(int[] sites, boolean seen) {
    int length = LaneSums.padded(sites.length);
    int[] rows = new int[visits * length];
    double[] values = new double[visits * length];
    Arrays.fill(rows, -1);
    int most = 0;
    for (int i = 0; i < sites.length; i++) {
      int made = 0;
      for (int row = sites[i] * visits; row < (sites[i] + 1) * visits; row++) {
        if (counts[row] >= 0) {
          rows[made * length + i] = row;
          values[made++ * length + i] = counts[row];
        }
      }
      most = Math.max(most, made);
    }
    return new SiteBlock(blocks.size(), seen, sites, length, most, rows, values);
  }
}
