package org.unseen.internal.sitewise;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Axis;
import org.unseen.internal.random.Counter;

/**
 * Finds the sites that have equal data and equal rows in every design, and so share a term of the
 * likelihood. The order of a season's visits does not count.
 */
public final class DistinctSites {
  /** With more terms than this there is too little to share, and the search gives up. */
  private static final int MOST_TERMS = 20_000;

  /** One site of a block, which stands for so many. */
  public record SharedTerm(SiteBlock block, int lane, int copies) {}

  /** Two words of hash keep collisions out of reach. */
  private static final class Key {
    long first;
    long second;

    void add(long bits) {
      first = Counter.mix(first + Counter.STEP + bits);
      second = Counter.mix(second - Counter.STEP + Long.rotateLeft(bits, 29) + first);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && key.first == first && key.second == second;
    }

    @Override
    public int hashCode() {
      return (int) first;
    }
  }

  private DistinctSites() {}

  /** The terms in the order of their first sites; none if they are too many. */
  public static List<SharedTerm> of(List<SiteBlock> blocks, List<BlockedDesign> designs) {
    return of(blocks, designs, MOST_TERMS);
  }

  /** The same, or none if they are more than so many. */
  static List<SharedTerm> of(List<SiteBlock> blocks, List<BlockedDesign> designs, int most) {
    Map<Key, SharedTerm> terms = new LinkedHashMap<>();
    for (SiteBlock block : blocks) {
      for (int lane = 0; lane < block.size(); lane++) {
        Key key = key(block, lane, designs);
        SharedTerm known = terms.get(key);
        terms.put(
            key,
            known == null
                ? new SharedTerm(block, lane, 1)
                : new SharedTerm(known.block(), known.lane(), known.copies() + 1));
        if (terms.size() > Math.min(most, MOST_TERMS)) {
          return List.of();
        }
      }
    }
    return new ArrayList<>(terms.values());
  }

  private static Key key(SiteBlock block, int lane, List<BlockedDesign> designs) {
    Key site = new Key();
    for (BlockedDesign design : designs) {
      if (design.part().axis() != Axis.VISIT) {
        for (int slot = lane; slot < block.slots(design.part()); slot += block.length()) {
          addRow(design, block, slot, site);
        }
      }
    }
    for (int slot = lane; slot < block.cells(); slot += block.length()) {
      if (block.rows()[slot] >= 0) {
        Key visit = new Key();
        visit.add(slot / block.length() % block.seasons());
        visit.add((long) block.counts()[slot]);
        for (BlockedDesign design : designs) {
          if (design.part().axis() == Axis.VISIT) {
            addRow(design, block, slot, visit);
          }
        }
        site.first += visit.first;
        site.second += visit.second;
      }
    }
    return site;
  }

  private static void addRow(BlockedDesign design, SiteBlock block, int slot, Key key) {
    key.add(Double.doubleToLongBits(design.offset(block)[slot]));
    for (double[] column : design.columns(block)) {
      key.add(Double.doubleToLongBits(column[slot]));
    }
  }
}
