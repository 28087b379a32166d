package org.unseen.internal.sitewise;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.formula.Design;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.math.Lazy;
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
  private final int seasons;
  private final int visits;
  private final List<SiteBlock> blocks = new ArrayList<>();

  private SiteLayout(int[] counts, int seasons, int visits) {
    this.seasons = seasons;
    this.counts = counts;
    this.visits = visits;
  }

  /**
   * The blocks of a survey: first the sites where the species was seen, then the rest.
   *
   * @param counts at site * visits + visit, negative where a visit is not usable
   */
  public static List<SiteBlock> cut(int[] counts, int seasons, int visits) {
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
    SiteLayout layout = new SiteLayout(counts, seasons, visits);
    layout.addBlocks(sorted, seenSites, true);
    layout.addBlocks(unseen, unseenSites, false);
    return List.copyOf(layout.blocks);
  }

  /**
   * The blocks of the visits that a design uses, cut when they are first read. A fit from tallies
   * never reads them.
   */
  static List<SiteBlock> cutOnDemand(SurveyData survey, Design detection) {
    Lazy<List<SiteBlock>> blocks =
        new Lazy<>(
            () -> {
              int[] usable = survey.counts();
              for (int row = 0; row < usable.length; row++) {
                usable[row] = detection.used(row) ? usable[row] : SurveyData.MISSING;
              }
              return cut(usable, survey.seasons().count(), survey.visits());
            });
    return new AbstractList<>() {
      @Override
      public SiteBlock get(int index) {
        return blocks.get().get(index);
      }

      @Override
      public int size() {
        return blocks.get().size();
      }
    };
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
    int width = visits / seasons;
    int most = 0;
    for (int site : sites) {
      for (int first = site * visits; first < (site + 1) * visits; first += width) {
        int made = 0;
        for (int row = first; row < first + width; row++) {
          made += counts[row] >= 0 ? 1 : 0;
        }
        most = Math.max(most, made);
      }
    }
    int[] rows = new int[seasons * most * length];
    double[] values = new double[rows.length];
    Arrays.fill(rows, -1);
    for (int i = 0; i < sites.length; i++) {
      for (int season = 0; season < seasons; season++) {
        int slot = season * length + i;
        int first = sites[i] * visits + season * width;
        for (int row = first; row < first + width; row++) {
          if (counts[row] >= 0) {
            rows[slot] = row;
            values[slot] = counts[row];
            slot += seasons * length;
          }
        }
      }
    }
    return new SiteBlock(blocks.size(), seen, sites, length, seasons, seasons * most, rows, values);
  }
}
