package org.unseen.internal.check;

import java.util.Arrays;

/** The few largest values offered to each of many cells, as a heap for each in one flat array. */
final class Largest {
  private final int kept;
  private final double[] heaps;

  Largest(int cells, int kept) {
    this.kept = kept;
    heaps = new double[Math.multiplyExact(cells, kept)];
    Arrays.fill(heaps, Double.NEGATIVE_INFINITY);
  }

  /** Offers a value, and returns the one let go: minus infinity while there is still room. */
  double offer(int cell, double value) {
    int root = cell * kept;
    double least = heaps[root];
    if (!(value > least)) {
      return value;
    }
    int hole = 0;
    for (int child = 1; child < kept; child = 2 * hole + 1) {
      if (child + 1 < kept && heaps[root + child + 1] < heaps[root + child]) {
        child++;
      }
      if (heaps[root + child] >= value) {
        break;
      }
      heaps[root + hole] = heaps[root + child];
      hole = child;
    }
    heaps[root + hole] = value;
    return least;
  }

  /** The smallest of the values that a cell keeps. */
  double least(int cell) {
    return heaps[cell * kept];
  }

  double secondLeast(int cell) {
    int root = cell * kept;
    return kept == 2 ? heaps[root + 1] : Math.min(heaps[root + 1], heaps[root + 2]);
  }

  /** A cell's values in increasing order. */
  double[] sorted(int cell) {
    double[] values = Arrays.copyOfRange(heaps, cell * kept, (cell + 1) * kept);
    Arrays.sort(values);
    return values;
  }
}
