package org.unseen.internal.groups;

import java.util.Arrays;

/**
 * For each coordinate, a rising cubic that turns a standard normal x into about its posterior: mean
 * + scale (x + skew (x² − 1) + tail x³). The cube makes the tails heavier than an exponential's, as
 * a proposal's must be. Immutable.
 */
final class Warps {
  private static final double LEAST_TAIL = 0.012;
  private static final double MOST_SKEW = 0.3;
  private static final int BISECTIONS = 30;
  private static final double FURTHEST = 40;

  /** Follows the cubics. */
  final Shear shear;

  private final double[] constants;
  private final double[] linears;
  private final double[] squares;
  private final double[] cubes;

  /** Those that match these moments. */
  Warps(double[] means, double[] variances, double[] skewnesses, Shear shear) {
    this.shear = shear;
    constants = new double[means.length];
    linears = new double[means.length];
    squares = new double[means.length];
    cubes = new double[means.length];
    for (int i = 0; i < means.length; i++) {
      double skew = Math.max(-MOST_SKEW, Math.min(MOST_SKEW, skewnesses[i] / 6));
      // Above a third of the skew's square, the cubic never turns back.
      double tail = LEAST_TAIL + skew * skew / 2;
      linears[i] = Math.sqrt(variances[i] / (1 + 2 * skew * skew + (5 + 15 * tail) * tail));
      squares[i] = linears[i] * skew;
      cubes[i] = linears[i] * tail;
      constants[i] = means[i] - squares[i];
    }
  }

  /** For independent coordinates with means of 0 and variances of 1. */
  static Warps standard(double[] skewnesses) {
    double[] ones = new double[skewnesses.length];
    Arrays.fill(ones, 1);
    return new Warps(new double[ones.length], ones, skewnesses, Shear.NONE);
  }

  double value(int i, double x) {
    return Math.fma(Math.fma(Math.fma(cubes[i], x, squares[i]), x, linears[i]), x, constants[i]);
  }

  double slope(int i, double x) {
    return Math.fma(Math.fma(3 * cubes[i], x, 2 * squares[i]), x, linears[i]);
  }

  /** A new array of the scores that give a point. */
  double[] scores(double[] point) {
    double[] scores = point.clone();
    shear.undo(scores);
    Arrays.setAll(scores, i -> inverse(i, scores[i]));
    return scores;
  }

  private double inverse(int i, double value) {
    double x = 0;
    double step = FURTHEST / 2;
    for (int k = 0; k < BISECTIONS; k++) {
      x += value(i, x) < value ? step : -step;
      step /= 2;
    }
    return x;
  }
}
