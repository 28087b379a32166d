package org.unseen.internal.formula;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An intercept and an empty offset, which a study's many designs of one size share. Never written.
 */
final class ConstantColumns {
  private static final int MOST_ROWS = 100_000;
  private static final int MOST_KEPT = 32;
  private static final Map<Integer, double[]> RECENT = new ConcurrentHashMap<>();

  private ConstantColumns() {}

  static double[] ones(int rows) {
    return of(rows, 1);
  }

  static double[] zeros(int rows) {
    return of(rows, 0);
  }

  private static double[] of(int rows, int value) {
    if (rows > MOST_ROWS) {
      return RowArithmetic.filled(rows, value);
    }
    if (RECENT.size() >= MOST_KEPT) {
      RECENT.clear();
    }
    return RECENT.computeIfAbsent(2 * rows + value, key -> RowArithmetic.filled(rows, value));
  }
}
