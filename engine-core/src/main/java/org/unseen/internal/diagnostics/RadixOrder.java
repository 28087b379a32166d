package org.unseen.internal.diagnostics;

import java.util.Arrays;

/**
 * Sorts doubles and keeps their indices. Three radix passes order the leading bits in which the
 * values differ, and the few values that still share those are sorted among themselves.
 */
final class RadixOrder {
  private static final int PASSES = 3;
  private static final int INDEX_BITS = 31;
  private static final int WIDE_DIGIT = 11;
  private static final int NARROW_DIGIT = 8;
  private static final int LEAST_FOR_WIDE_DIGITS = 8192;
  private static final int MOST_FOR_INSERTION = 40;

  private final int[] counts;

  /** Each holds a key's leading bits above its index. */
  private final long[] entries;

  private final long[] spare;

  RadixOrder(int size) {
    counts = new int[PASSES << (size < LEAST_FOR_WIDE_DIGITS ? NARROW_DIGIT : WIDE_DIGIT)];
    entries = new long[size];
    spare = new long[size];
  }

  /**
   * Fills {@code sorted} with finite values in increasing order, and {@code order} with their
   * indices.
   */
  void sort(double[] values, double[] sorted, int[] order) {
    for (int i = 0; i < entries.length; i++) {
      sorted[i] = values[i];
      order[i] = i;
    }
    sort(values, sorted, order, 0, entries.length);
  }

  private void sort(double[] values, double[] sorted, int[] order, int from, int to) {
    if (to - from <= MOST_FOR_INSERTION) {
      insertionSort(sorted, order, from, to);
      return;
    }
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      long key = key(sorted[i]);
      least = Math.min(least, key);
      greatest = Math.max(greatest, key);
    }
    if (least == greatest) {
      return;
    }
    int digit = to - from < LEAST_FOR_WIDE_DIGITS ? NARROW_DIGIT : WIDE_DIGIT;
    int dropped =
        Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - PASSES * digit);
    for (int i = from; i < to; i++) {
      spare[i] = (key(sorted[i]) - least) >>> dropped << INDEX_BITS | order[i];
    }
    sortEntries(from, to, digit);
    for (int i = from; i < to; i++) {
      order[i] = (int) entries[i] & Integer.MAX_VALUE;
      sorted[i] = values[order[i]];
    }
    for (int i = from + 1; i < to; i++) {
      if (sorted[i] < sorted[i - 1]) {
        long shared = entries[i] >>> INDEX_BITS;
        int start = i;
        while (start > from && entries[start - 1] >>> INDEX_BITS == shared) {
          start--;
        }
        while (i < to && entries[i] >>> INDEX_BITS == shared) {
          i++;
        }
        sort(values, sorted, order, start, i);
      }
    }
  }

  /** A long that is ordered as the doubles are. */
  private static long key(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return bits ^ (bits >> 63 >>> 1);
  }

  /** Moves a range of {@code spare} to {@code entries}, in order. */
  private void sortEntries(int from, int to, int digit) {
    int buckets = 1 << digit;
    int mask = buckets - 1;
    Arrays.fill(counts, 0, PASSES * buckets, 0);
    for (int i = from; i < to; i++) {
      long leading = spare[i] >>> INDEX_BITS;
      counts[(int) leading & mask]++;
      counts[buckets + ((int) (leading >>> digit) & mask)]++;
      counts[2 * buckets + (int) (leading >>> 2 * digit)]++;
    }
    scatter(spare, entries, from, to, digit, 0);
    scatter(entries, spare, from, to, digit, 1);
    scatter(spare, entries, from, to, digit, 2);
  }

  private void scatter(long[] source, long[] target, int from, int to, int digit, int pass) {
    int first = pass << digit;
    int mask = (1 << digit) - 1;
    int next = from;
    for (int bucket = first; bucket <= first + mask; bucket++) {
      int count = counts[bucket];
      counts[bucket] = next;
      next += count;
    }
    int shift = INDEX_BITS + pass * digit;
    for (int i = from; i < to; i++) {
      long entry = source[i];
      target[counts[first + ((int) (entry >>> shift) & mask)]++] = entry;
    }
  }

  private static void insertionSort(double[] sorted, int[] order, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      double value = sorted[i];
      int index = order[i];
      int j = i;
      for (; j > from && sorted[j - 1] > value; j--) {
        sorted[j] = sorted[j - 1];
        order[j] = order[j - 1];
      }
      sorted[j] = value;
      order[j] = index;
    }
  }
}
