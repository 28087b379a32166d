package org.unseen.internal.composition.distribution;

import java.util.function.DoubleUnaryOperator;

/** Inverts distribution functions on the log scale. */
final class Roots {
  private static final int MOST_ITERATIONS = 200;

  /** After a Newton step this short, the error is about its square. */
  private static final double SHORT_STEP = 1e-7;

  private static final double NARROW = 1e-13;

  private Roots() {}

  /** The root of an increasing function: Newton's method, falling back on bisection. */
  static double increasing(DoubleUnaryOperator function, DoubleUnaryOperator slope, double start) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double x = start;
    double reach = 1;
    double last = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MOST_ITERATIONS && high - low > NARROW; i++) {
      double value = function.applyAsDouble(x);
      if (value == 0) {
        return x;
      }
      if (value < 0) {
        low = x;
      } else {
        high = x;
      }
      double step = -value / slope.applyAsDouble(x);
      if (Math.abs(step) < SHORT_STEP) {
        return x + step;
      }
      boolean sound =
          Math.abs(step) < Math.min(reach, 0.75 * last) && x + step > low && x + step < high;
      if (!sound) {
        step = Double.isFinite(high - low) ? (low + high) / 2 - x : Math.copySign(reach, -value);
        reach *= 2;
      }
      last = Math.abs(step);
      x += step;
    }
    return x;
  }
}
