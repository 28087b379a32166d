package org.unseen.internal.family.richness;

import java.util.Arrays;

/**
 * One of the {@link RisingTables} for several points at once, with one in each lane. Entry m is x
 * (x + 1) ... (x + m - 1) over the same at an origin, or 1 over that. So it stays in range, and
 * needs no logarithm.
 */
final class RisingRatios {
  /** The points that are worked together, few enough for the tables to stay in the cache. */
  static final int WIDTH = 128;

  private static final double LARGEST = 1e100;

  private final double central;
  private final boolean inverted;
  private final double[] unused = new double[WIDTH];
  private final double[][] entries;
  private int length = 1;

  /** Room for entries up to the last, where x has this value at the origin. */
  RisingRatios(double central, boolean inverted, int last) {
    this.central = central;
    this.inverted = inverted;
    entries = new double[last + 1][];
    Arrays.fill(entries, unused);
    Arrays.fill(entry(0), 1);
  }

  /** The array that will hold an entry. Only those that have been asked for are kept. */
  double[] entry(int m) {
    entries[m] = entries[m] == unused ? new double[WIDTH] : entries[m];
    length = Math.max(length, m + 1);
    return entries[m];
  }

  /** Fills the table, and puts NaN in the score of any lane in which it is out of range. */
  void fill(double[] x, double[] scores) {
    for (int m = 0; m < length - 1; m++) {
      if (inverted) {
        fall(entries[m], x, m, central + m, entries[m + 1]);
      } else {
        rise(entries[m], x, m, 1 / (central + m), entries[m + 1]);
      }
    }
    double[] furthest = entries[length - 1];
    for (int i = 0; i < WIDTH; i++) {
      if (!(furthest[i] < LARGEST && furthest[i] > 1 / LARGEST)) {
        scores[i] = Double.NaN;
      }
    }
  }

  private static void rise(double[] before, double[] x, double m, double scale, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = before[i] * ((x[i] + m) * scale);
    }
  }

  private static void fall(double[] before, double[] x, double m, double scale, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = before[i] * (scale / (x[i] + m));
    }
  }
}
