package org.unseen.internal.groups;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.unseen.internal.sitewise.BlockedGroups;
import org.unseen.internal.sitewise.SiteBlock;

/**
 * The few effects that bear on each site of a block. A local vector has a site's k-th one at {@code
 * k * length + lane}, so that one probe can move the k-th effect of every site. Immutable.
 */
final class SiteEffects {
  final SiteBlock block;

  /** The most effects at one site. */
  final int depth;

  /** The effect at each place of a local vector, counted from the first of all; -1 if none. */
  final int[] members;

  /** For each random intercept and each of its slots, the place in a local vector. */
  final int[][] locals;

  SiteEffects(SiteBlock block, List<BlockedGroups> groups) {
    this.block = block;
    int length = block.length();
    int first = groups.get(0).places().first();
    int[] counts = new int[length];
    int[] found = new int[length];
    locals = new int[groups.size()][];
    for (int g = 0; g < locals.length; g++) {
      int[] slots = groups.get(g).slots()[block.index()];
      locals[g] = new int[slots.length];
      for (int i = 0; i < slots.length; i++) {
        int lane = slots[i] % length;
        int effect = groups.get(g).effects()[block.index()][i] - first;
        int at = lane;
        while (at < counts[lane] * length && found[at] != effect) {
          at += length;
        }
        if (at >= counts[lane] * length) {
          found = at < found.length ? found : Arrays.copyOf(found, found.length + length);
          found[at] = effect;
          counts[lane]++;
        }
        locals[g][i] = at;
      }
    }
    depth = found.length / length;
    members = found;
    for (int at = 0; at < members.length; at++) {
      members[at] = at / length < counts[at % length] ? members[at] : -1;
    }
  }

  /** Adds every pair of different effects at a site, as {@link EffectPattern#pairs} has them. */
  void addPairs(int effects, LongConsumer pairs) {
    for (int at = 0; at < members.length; at++) {
      for (int other = at % block.length();
          members[at] >= 0 && other < at;
          other += block.length()) {
        pairs.accept(
            (long) Math.max(members[at], members[other]) * effects
                + Math.min(members[at], members[other]));
      }
    }
  }

  /**
   * For each k and each place of a local vector up to the k-th row, their entry of a matrix; or -1.
   */
  int[][] entries(EffectPattern pattern) {
    int length = block.length();
    int[][] entries = new int[depth][];
    for (int k = 0; k < depth; k++) {
      entries[k] = new int[(k + 1) * length];
      for (int at = 0; at < entries[k].length; at++) {
        int own = members[k * length + at % length];
        entries[k][at] = own < 0 ? -1 : pattern.place(own, members[at]);
      }
    }
    return entries;
  }
}
