package org.unseen.internal.diagnostics;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.unseen.internal.math.Special;

/** Draws in order: their quantiles, and the normal scores of their ranks, from one sort. */
final class RankedDraws {
  private static final int MOST_SHARED = 1000;

  /** Full tables of scores, by their lengths. A study's replicates nearly all need the same one. */
  private static final Map<Integer, double[]> SHARED = new ConcurrentHashMap<>();

  private final int ranked;
  private final RadixOrder sorter;
  private final double[] sorted;
  private final int[] order;
  private final double[] distances;
  private final int[] distanceOrder;

  /** The lower half's scores, by the sum of a tie's first and last places; 0 until first needed. */
  private final double[] scores;

  /** For so many draws, of which only the first {@code ranked} get ranks. */
  RankedDraws(int size, int ranked) {
    this.ranked = ranked;
    sorter = new RadixOrder(size);
    sorted = new double[size];
    order = new int[size];
    distances = new double[size];
    distanceOrder = new int[size];
    double[] known = SHARED.get(ranked);
    scores = known == null ? new double[ranked] : known;
    if (known == null && ranked <= MOST_SHARED) {
      for (int twicePlace = 0; twicePlace < ranked; twicePlace++) {
        scoreAt(twicePlace);
      }
      SHARED.put(ranked, scores);
    }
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

  /** Ties share their average rank. */
  private void score(double[] values, int[] indices, double[] out) {
    int place = 0;
    int start = 0;
    while (start < values.length) {
      int tied = indices[start] < ranked ? 1 : 0;
      int end = start + 1;
      for (; end < values.length && values[end] == values[start]; end++) {
        tied += indices[end] < ranked ? 1 : 0;
      }
      double score = tied == 0 ? 0 : scoreAt(2 * place + tied - 1);
      do {
        out[indices[start++]] = score;
      } while (start < end);
      place += tied;
    }
  }

  /** The score of Blom (1958). */
  private double scoreAt(int twicePlace) {
    int mirrored = Math.min(twicePlace, 2 * (ranked - 1) - twicePlace);
    if (scores[mirrored] == 0) {
      scores[mirrored] = Special.normalQuantile((mirrored / 2.0 + 0.625) / (ranked + 0.25));
    }
    return mirrored == twicePlace ? scores[mirrored] : -scores[mirrored];
  }
}
