package org.unseen.internal.optimise;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.math.Cholesky;

/** Newton's method, damped where the surface is not concave, with step halving. */
public final class Newton {
  /** A standard error of 50 on a standardised logit or log scale says nothing at all. */
  public static final double LEAST_INFORMATION = 4e-4;

  private static final int MOST_ITERATIONS = 200;
  private static final int MOST_HALVINGS = 40;
  private static final double LONGEST_STEP = 3;
  private static final double SETTLED_GAIN = 1e-11;

  // A long step that gains nothing means that the maximum is at infinity or on a level ridge.
  private static final double DRIFT_STEP = 0.3;
  private static final double DRIFT_GAIN = 1e-5;

  /**
   * Where the search stopped.
   *
   * @param point the best point found
   * @param value the objective there
   * @param information minus its second derivatives there, row-major
   * @param converged whether no worthwhile gain was left
   */
  public record Result(double[] point, double value, double[] information, boolean converged) {
    /** Whether the search settled at a maximum that has no flat direction. */
    public boolean isSharp() {
      double[] shifted = information.clone();
      for (int i = 0; i < point.length; i++) {
        shifted[i * point.length + i] -= LEAST_INFORMATION;
      }
      return converged && Cholesky.factor(shifted, point.length);
    }
  }

  /** Tells a search that it has come to a peak that was found before, or is about to. */
  interface Known {
    @Nullable Result peakAbove(double[] point, double value);

    @Nullable Result peakBeside(double[] aim);
  }

  private Newton() {}

  public static Result maximise(LogDensity objective, double[] start) {
    return maximise(objective, start, null);
  }

  static Result maximise(LogDensity objective, double[] start, @Nullable Known known) {
    int size = objective.dimension();
    double[] point = start.clone();
    double[] gradient = new double[size];
    double[] information = new double[size * size];
    double value = objective.valueForNewton(point, gradient);
    for (int iteration = 0; ; iteration++) {
      Result peak = known == null ? null : known.peakAbove(point, value);
      if (peak != null) {
        return peak;
      }
      objective.information(point, information);
      double[] factor = dampedFactor(information, size);
      if (factor == null || !Double.isFinite(value) || iteration == MOST_ITERATIONS) {
        return new Result(point, value, information, false);
      }
      double[] step = gradient.clone();
      Cholesky.solve(factor, size, step);
      double gain = 0;
      double length = 0;
      for (int i = 0; i < size; i++) {
        gain += 0.5 * step[i] * gradient[i];
        length = Math.max(length, Math.abs(step[i]));
      }
      if (gain < SETTLED_GAIN || (gain < DRIFT_GAIN && length > DRIFT_STEP)) {
        return new Result(point, value, information, true);
      }
      peak = known == null ? null : known.peakBeside(sum(point, step));
      if (peak != null) {
        return peak;
      }
      double reached =
          climb(objective, point, gradient, step, Math.min(1, LONGEST_STEP / length), value);
      if (Double.isNaN(reached)) {
        // Rounding in a long sum can hide the last small gain.
        return new Result(point, value, information, gain < DRIFT_GAIN + 1e-12 * Math.abs(value));
      }
      value = reached;
    }
  }

  private static double[] sum(double[] point, double[] step) {
    double[] sum = point.clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += step[i];
    }
    return sum;
  }

  /**
   * The Cholesky factor of a symmetric matrix, after adding the least multiple of the identity that
   * makes it positive definite; null if the matrix is not finite.
   */
  public static double @Nullable [] dampedFactor(double[] matrix, int size) {
    double largest = 1e-8;
    for (int i = 0; i < size * size; i++) {
      largest = Math.max(largest, Math.abs(matrix[i]));
    }
    double[] factor = new double[size * size];
    for (double damping = 0;
        Double.isFinite(largest + damping);
        damping = Math.max(4 * damping, 1e-10 * largest)) {
      System.arraycopy(matrix, 0, factor, 0, factor.length);
      for (int i = 0; i < size; i++) {
        factor[i * size + i] += damping;
      }
      if (Cholesky.factor(factor, size)) {
        return factor;
      }
    }
    return null;
  }

  /**
   * Moves to a higher point, finds the gradient there and returns the value; NaN if there is none.
   */
  private static double climb(
      LogDensity objective,
      double[] point,
      double[] gradient,
      double[] step,
      double first,
      double value) {
    double[] trial = new double[point.length];
    double share = first;
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
      for (int i = 0; i < point.length; i++) {
        trial[i] = point[i] + share * step[i];
      }
      // The first trial mostly succeeds, so its derivatives are found along with its value.
      double reached =
          halving == 0 ? objective.valueForNewton(trial, gradient) : objective.value(trial);
      if (reached > value && Double.isFinite(reached)) {
        System.arraycopy(trial, 0, point, 0, point.length);
        return halving == 0 ? reached : objective.valueForNewton(point, gradient);
      }
      share /= 2;
    }
    return Double.NaN;
  }
}
