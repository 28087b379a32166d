package org.unseen.internal.groups;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Coordinates that are proposed at once, and cost one pass over the data. They fall into units that
 * bear on different sites, and each unit is accepted or refused by itself. Immutable.
 *
 * <p>A stage is a range of levels. The first levels are the heights of an {@link EffectTree}, and
 * each parameter is a level above those. A parameter bears on every site, so it leaves one unit.
 */
final class Stage {
  final int from;
  final int to;

  /** Whether it moves a parameter. */
  final boolean top;

  /** Their places in a point. */
  final int[] coordinates;

  /** The unit of each of those. */
  final int[] coordinateUnits;

  /**
   * The unit that moves each effect, and last the sites without one. It is {@link #units} for what
   * stands still.
   */
  final int[] effectUnits;

  final int units;

  /** The levels from one up to but not including another, in a model with so many parameters. */
  Stage(EffectTree tree, int parameters, int from, int to) {
    this.from = from;
    this.to = to;
    int levels = tree.levels();
    top = to > levels;
    effectUnits = new int[tree.size() + 1];
    units = top ? 1 : findUnits(tree);
    coordinates =
        IntStream.range(0, parameters + tree.size())
            .filter(
                i -> {
                  int level = i < parameters ? levels + i : tree.heights[i - parameters];
                  return level >= from && level < to;
                })
            .toArray();
    coordinateUnits =
        Arrays.stream(coordinates).map(i -> top ? 0 : effectUnits[i - parameters]).toArray();
  }

  private int findUnits(EffectTree tree) {
    int count = 0;
    effectUnits[tree.size()] = -1;
    for (int step = tree.size() - 1; step >= 0; step--) {
      int e = tree.order[step];
      int above = effectUnits[tree.parents[e]];
      boolean heads = above < 0 && tree.heights[e] >= from && tree.heights[e] < to;
      effectUnits[e] = heads ? count++ : above;
    }
    for (int e = 0; e < effectUnits.length; e++) {
      effectUnits[e] = effectUnits[e] < 0 ? count : effectUnits[e];
    }
    return count;
  }

  /** The most coordinates in one unit. */
  int width() {
    int[] sizes = new int[units];
    for (int unit : coordinateUnits) {
      sizes[unit]++;
    }
    return Arrays.stream(sizes).max().orElseThrow();
  }
}
