package org.unseen.internal.sampler;

import java.util.function.DoubleUnaryOperator;
import org.unseen.internal.random.Rng;

/**
 * Slice sampling of one coordinate, by stepping out and shrinking (Neal 2003, Annals of Statistics
 * 31, 705). It needs no tuning.
 */
public final class Slice {
  private static final int MOST_STEPS = 32;
  private static final int MOST_SHRINKS = 200;

  private Slice() {}

  /** The state after x. The width should be a few standard deviations, and not depend on x. */
  public static double step(DoubleUnaryOperator logDensity, double x, double width, Rng rng) {
    double level = logDensity.applyAsDouble(x) - rng.exponential();
    double left = x - width * rng.uniform();
    double right = left + width;
    int leftSteps = (int) (MOST_STEPS * rng.uniform());
    for (int i = 0; i < leftSteps && logDensity.applyAsDouble(left) > level; i++) {
      left -= width;
    }
    for (int i = leftSteps + 1; i < MOST_STEPS && logDensity.applyAsDouble(right) > level; i++) {
      right += width;
    }
    for (int i = 0; i < MOST_SHRINKS; i++) {
      double next = left + (right - left) * rng.uniform();
      if (logDensity.applyAsDouble(next) > level) {
        return next;
      }
      if (next < x) {
        left = next;
      } else {
        right = next;
      }
    }
    return x;
  }
}
