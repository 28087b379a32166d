package org.unseen.internal.diagnostics;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.unseen.internal.math.Special;

/** Draws in order: their quantiles, and the normal scores of their ranks, from one sort. */
final class RankedDraws {
  private static final int LONGEST_SHARED = 10_000;
  private static final int MOST_SHARED = 32;

  /**
   * Tables of scores, by the number of ranks. A study's replicates nearly all need the same one.
   */
  private static final Map<Integer, double[]> SHARED = new ConcurrentHashMap<>();

  private final int ranked;
  private final RadixOrder sorter;
  private final double[] sorted;
  private final int[] order;
  private final double[] distances;
  private final int[] distanceOrder;

  private final int[] tieStarts;

  /** By the sum of a tie's first and last places. */
  private final double[] scores;

  /** For so many draws, of which only the first {@code ranked} get ranks. */
  RankedDraws(int size, int ranked) {
    this.ranked = ranked;
    sorter = new RadixOrder(size);
    sorted = new double[size];
    order = new int[size];
    distances = new double[size];
    distanceOrder = new int[size];
    tieStarts = new int[size + 1];
    if (SHARED.size() >= MOST_SHARED) {
      SHARED.clear();
    }
    scores =
        ranked > LONGEST_SHARED
            ? table(ranked)
            : SHARED.computeIfAbsent(ranked, RankedDraws::table);
  }

  /** The scores of Blom (1958). */
  private static double[] table(int ranked) {
    double[] table = new double[Math.max(0, 2 * ranked - 1)];
    for (int twicePlace = 0; twicePlace < ranked; twicePlace++) {
      double score = Special.normalQuantile((twicePlace / 2.0 + 0.625) / (ranked + 0.25));
      table[table.length - 1 - twicePlace] = -score;
      table[twicePlace] = score;
    }
    return table;
  }

  /** Takes up new draws. Unless they are all finite, only {@link #quantile} may follow. */
  void load(double[] values, boolean finite) {
    if (finite) {
      sorter.sort(values, sorted, order);
    } else if (Arrays.stream(values).anyMatch(Double::isNaN)) {
      Arrays.fill(sorted, Double.NaN);
    } else {
      System.arraycopy(values, 0, sorted, 0, sorted.length);
      Arrays.sort(sorted);
    }
  }

  /** Type 7 of Hyndman and Fan (1996), which is R's default. */
  double quantile(double probability) {
    double place = 1 + (sorted.length - 1) * probability;
    int below = (int) place - 1;
    double share = place - (below + 1);
    if (share == 0 || sorted[below] == sorted[below + 1]) {
      return sorted[below];
    }
    return (1 - share) * sorted[below] + share * sorted[below + 1];
  }

  /** Writes 1 at the index of each draw that is at or below a value, and 0 at the others. */
  void markUpTo(double value, double[] out) {
    for (int place = 0; place < sorted.length; place++) {
      out[order[place]] = sorted[place] <= value ? 1 : 0;
    }
  }

  /** Writes each ranked draw's normal score at its index. */
  void normalScores(double[] out) {
    score(sorted, order, out);
  }

  /** The same for the distances from the median, which are in order once both sides are merged. */
  void foldedScores(double[] out) {
    double median = quantile(0.5);
    int low = 0;
    int high = sorted.length - 1;
    for (int place = high; place >= 0; place--) {
      double below = median - sorted[low];
      double above = sorted[high] - median;
      // The sign bit picks the side; a branch would be mispredicted half the time.
      int takeLow = (int) (Double.doubleToRawLongBits(above - below) >>> 63);
      int taken = high + ((low - high) & -takeLow);
      distances[place] = Math.abs(sorted[taken] - median);
      distanceOrder[place] = order[taken];
      low += takeLow;
      high -= 1 - takeLow;
    }
    score(distances, distanceOrder, out);
  }

  /** Ties share their average rank. They come at random, so masks stand in for branches. */
  private void score(double[] values, int[] indices, double[] out) {
    if (ranked == values.length) {
      findTies(values);
      scoreTies(indices, out);
      return;
    }
    for (int i = 0, kept = 0; i < values.length; i++) {
      if (indices[i] < ranked) {
        distances[kept] = values[i];
        distanceOrder[kept++] = indices[i];
      }
    }
    findTies(distances);
    scoreTies(distanceOrder, out);
  }

  private void findTies(double[] values) {
    int first = 0;
    for (int i = 1; i < ranked; i++) {
      int rises = (int) (Double.doubleToRawLongBits(values[i - 1] - values[i] + 0.0) >> 63);
      first += (i - first) & rises;
      tieStarts[i] = first;
    }
    tieStarts[ranked] = ranked;
  }

  private void scoreTies(int[] indices, double[] out) {
    int last = 0;
    for (int i = ranked - 1; i >= 0; i--) {
      last += (i - last) & ((tieStarts[i] - tieStarts[i + 1]) >> 31);
      out[indices[i]] = scores[tieStarts[i] + last];
    }
  }
}
