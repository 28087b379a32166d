package org.unseen.internal.sitewise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Grouping;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Surface;

/**
 * One part's random intercept, cut into blocks. Immutable.
 *
 * @param places of its parameters in a point
 * @param slots for each block, the part's slots that are not empty
 * @param effects for each of those, the place of its effect in a point
 */
public record BlockedGroups(
    Part part, Grouping grouping, Surface.Effects places, int[][] slots, int[][] effects) {
  static BlockedGroups of(
      Part part, Design design, Grouping grouping, Surface.Effects places, List<SiteBlock> blocks) {
    int[][] slots = new int[blocks.size()][];
    int[][] effects = new int[blocks.size()][];
    for (SiteBlock block : blocks) {
      int[] rows = block.rows(part.axis());
      int[] used =
          IntStream.range(0, rows.length)
              .filter(slot -> rows[slot] >= 0 && design.used(rows[slot]))
              .toArray();
      slots[block.index()] = used;
      effects[block.index()] =
          Arrays.stream(used).map(slot -> places.first() + grouping.codes()[rows[slot]]).toArray();
    }
    return new BlockedGroups(part, grouping, places, slots, effects);
  }

  public int levels() {
    return grouping.levels().size();
  }

  /** The name of its standard deviation. */
  public String name() {
    return Grouping.deviationName(part.key(), grouping.term());
  }

  /** Adds each slot's effect to a block's linear predictor. */
  public void addEffects(SiteBlock block, double[] point, double[] linear) {
    int[] own = slots[block.index()];
    int[] from = effects[block.index()];
    for (int i = 0; i < own.length; i++) {
      linear[own[i]] += point[from[i]];
    }
  }

  /** Adds each slot's score to its effect's. */
  public void addScores(SiteBlock block, double[] scores, double[] gradient) {
    int[] own = slots[block.index()];
    int[] to = effects[block.index()];
    for (int i = 0; i < own.length; i++) {
      gradient[to[i]] += scores[own[i]];
    }
  }
}
