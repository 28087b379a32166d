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
  private long least;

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
    System.arraycopy(values, 0, sorted, 0, entries.length);
    number(order);
    sort(values, sorted, order, 0, entries.length);
  }

  private void sort(double[] values, double[] sorted, int[] order, int from, int to) {
    if (to - from <= MOST_FOR_INSERTION) {
      insertionSort(sorted, order, from, to);
      return;
    }
    int digit = to - from < LEAST_FOR_WIDE_DIGITS ? NARROW_DIGIT : WIDE_DIGIT;
    long span = findKeys(sorted, from, to);
    if (span == 0) {
      return;
    }
    int dropped = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(span) - PASSES * digit);
    count(order, from, to, dropped, digit);
    scatter(spare, entries, from, to, digit, 0);
    scatter(entries, spare, from, to, digit, 1);
    scatter(spare, entries, from, to, digit, 2);
    gather(values, sorted, order, from, to);
    for (int i = nextFall(sorted, from + 1, to); i < to; i = nextFall(sorted, i + 1, to)) {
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

  private static void number(int[] order) {
    for (int i = 0; i < order.length; i++) {
      order[i] = i;
    }
  }

  /**
   * Puts the keys in {@code spare}, notes the least, and returns how far the greatest is above it.
   */
  private long findKeys(double[] values, int from, int to) {
    long low = Long.MAX_VALUE;
    long high = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      long key = key(values[i]);
      spare[i] = key;
      low = key < low ? key : low;
      high = key > high ? key : high;
    }
    least = low;
    return high - low;
  }

  private void gather(double[] values, double[] sorted, int[] order, int from, int to) {
    for (int i = from; i < to; i++) {
      order[i] = (int) entries[i] & Integer.MAX_VALUE;
      sorted[i] = values[order[i]];
    }
  }

  private static int nextFall(double[] sorted, int from, int to) {
    int i = from;
    while (i < to && sorted[i] >= sorted[i - 1]) {
      i++;
    }
    return i;
  }

  /** A long that is ordered as the doubles are. */
  private static long key(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return bits ^ (bits >> 63 >>> 1);
  }

  /** Turns a range of keys into entries, and counts each of their digits. */
  private void count(int[] order, int from, int to, int dropped, int digit) {
    int buckets = 1 << digit;
    int mask = buckets - 1;
    Arrays.fill(counts, 0, PASSES * buckets, 0);
    for (int i = from; i < to; i++) {
      long leading = (spare[i] - least) >>> dropped;
      spare[i] = leading << INDEX_BITS | order[i];
      counts[(int) leading & mask]++;
      counts[buckets + ((int) (leading >>> digit) & mask)]++;
      counts[2 * buckets + (int) (leading >>> 2 * digit)]++;
    }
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
