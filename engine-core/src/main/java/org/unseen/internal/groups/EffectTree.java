package org.unseen.internal.groups;

import java.util.Arrays;
import org.unseen.internal.sitewise.BlockedGroups;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteRegression;

/**
 * The elimination tree of the effects. An effect's coordinate moves only the effects below it, and
 * the effects at one site lie on one path to a root. So effects of which neither is above the other
 * bear on different sites, and are independent given the rest. Immutable.
 */
final class EffectTree {
  /** Children before their parents. */
  final int[] order;

  /** For a root, {@link #size}. */
  final int[] parents;

  /** The longest way down to a leaf. */
  final int[] heights;

  /** For each block, the lowest effect at each site; {@link #size} if it has none. */
  final int[][] owners;

  EffectTree(EffectPattern pattern, SiteRegression regression) {
    int size = pattern.size();
    order = pattern.order;
    parents = new int[size];
    heights = new int[size];
    for (int step = 0; step < size; step++) {
      int e = order[step];
      boolean root = pattern.starts[step] == pattern.starts[step + 1];
      parents[e] = root ? size : pattern.rows[pattern.starts[step]];
      if (!root) {
        heights[parents[e]] = Math.max(heights[parents[e]], heights[e] + 1);
      }
    }
    owners = regression.blocks().stream().map(b -> owners(b, regression)).toArray(int[][]::new);
  }

  private int[] owners(SiteBlock block, SiteRegression regression) {
    int first = regression.groups().get(0).places().first();
    int[] lowest = new int[block.size()];
    Arrays.fill(lowest, size());
    for (BlockedGroups group : regression.groups()) {
      int[] slots = group.slots()[block.index()];
      for (int i = 0; i < slots.length; i++) {
        int lane = slots[i] % block.length();
        int effect = group.effects()[block.index()][i] - first;
        if (lowest[lane] == size() || heights[effect] < heights[lowest[lane]]) {
          lowest[lane] = effect;
        }
      }
    }
    return lowest;
  }

  /** A new array of the owners by the sites' rows in the data, with -1 for a site in no block. */
  int[] ownersBySite(PreparedSurvey prepared) {
    int[] bySite = new int[prepared.survey().sites()];
    Arrays.fill(bySite, -1);
    for (SiteBlock block : prepared.regression().blocks()) {
      for (int lane = 0; lane < block.size(); lane++) {
        bySite[block.sites()[lane]] = owners[block.index()][lane];
      }
    }
    return bySite;
  }

  int size() {
    return parents.length;
  }

  /** The highest effects, as far down as each is alone at its height. The lowest comes first. */
  int[] trunk() {
    int[] counts = new int[levels()];
    for (int height : heights) {
      counts[height]++;
    }
    return Arrays.stream(order).filter(e -> counts[heights[e]] == 1).toArray();
  }

  /** The number of different heights. */
  int levels() {
    return Arrays.stream(heights).max().orElseThrow() + 1;
  }
}
