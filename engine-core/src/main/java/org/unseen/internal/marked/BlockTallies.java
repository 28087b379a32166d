package org.unseen.internal.marked;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.unseen.internal.data.Axis;
import org.unseen.internal.sitewise.SiteBlock;

/** Moves what was counted at a survey's rows into the slots of its blocks. */
public final class BlockTallies {
  private BlockTallies() {}

  /** For each block, the value at each slot of an axis, and 0 in an empty slot. */
  public static double[][] of(List<SiteBlock> blocks, Axis axis, IntToDoubleFunction byRow) {
    double[][] tallies = new double[blocks.size()][];
    for (SiteBlock block : blocks) {
      tallies[block.index()] =
          Arrays.stream(block.rows(axis))
              .mapToDouble(row -> row < 0 ? 0 : byRow.applyAsDouble(row))
              .toArray();
    }
    return tallies;
  }

  /** Sets each lane's total to the sum of its values over a block's visits. */
  public static void sumLanes(SiteBlock block, double[] values, double[] totals) {
    Arrays.fill(totals, 0, block.length(), 0);
    for (int slot = 0; slot < block.cells(); slot++) {
      totals[slot % block.length()] += values[slot];
    }
  }
}
