package org.unseen.internal.check;

import java.util.Arrays;
import java.util.List;

/**
 * The different rows of some columns. Designs repeat themselves, an intercept alone entirely, and
 * each different row need be evaluated only once.
 *
 * @param first where each different row first stands
 * @param position for every row, its place among the different ones; -1 if it has a missing value
 */
record DistinctRows(int[] first, int[] position) {
  private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;

  static DistinctRows of(List<double[]> columns, int rows) {
    int[] slots = new int[Integer.highestOneBit(Math.max(1, rows)) * 4];
    int[] first = new int[rows];
    int[] position = new int[rows];
    int count = 0;
    for (int row = 0; row < rows; row++) {
      long hash = 0;
      boolean missing = false;
      for (double[] column : columns) {
        missing |= Double.isNaN(column[row]);
        hash = (Long.rotateLeft(hash, 31) ^ Double.doubleToLongBits(column[row])) * MULTIPLIER;
      }
      if (missing) {
        position[row] = -1;
        continue;
      }
      int slot = (int) (hash >>> Long.numberOfLeadingZeros(slots.length - 1));
      while (slots[slot] != 0 && !equal(columns, row, first[slots[slot] - 1])) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] == 0) {
        first[count++] = row;
        slots[slot] = count;
      }
      position[row] = slots[slot] - 1;
    }
    return new DistinctRows(Arrays.copyOf(first, count), position);
  }

  private static boolean equal(List<double[]> columns, int a, int b) {
    for (double[] column : columns) {
      if (column[a] != column[b]) {
        return false;
      }
    }
    return true;
  }
}
