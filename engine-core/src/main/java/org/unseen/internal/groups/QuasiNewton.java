package org.unseen.internal.groups;

import java.util.Arrays;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;

/** The BFGS method, for a density whose second derivatives are dear. */
final class QuasiNewton {
  private static final int MOST_ITERATIONS = 150;
  private static final int MOST_HALVINGS = 12;
  private static final double LONGEST_STEP = 1;
  private static final double ROUNDING = 1e-11;
  private static final double LEAST_DAMPING = 0.1;

  // A long step that gains nothing leads to a boundary, or along a ridge.
  private static final double DRIFT_STEP = 0.3;
  private static final double DRIFT_GAIN = 1e-5;

  private QuasiNewton() {}

  static boolean isNoLower(double reached, double height) {
    return Double.isFinite(reached) && reached > height - ROUNDING * (1 + Math.abs(height));
  }

  /**
   * Moves a point to a maximum, and returns whether it got there.
   *
   * @param rough a guess at the information matrix
   * @param settled the gain that is not worth another step
   */
  static boolean climb(LogDensity density, double[] point, double[] rough, double settled) {
    int size = point.length;
    double[] information = definite(rough, size);
    double[] gradient = new double[size];
    double height = density.value(point, gradient);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] factor = Newton.dampedFactor(information, size);
      if (factor == null || !Double.isFinite(height)) {
        return false;
      }
      double[] step = gradient.clone();
      Cholesky.solve(factor, size, step);
      double gain = ScalarKernels.dot(step, gradient) / 2;
      double length = Arrays.stream(step).map(Math::abs).max().orElse(0);
      if (gain < settled || (gain < DRIFT_GAIN && length > DRIFT_STEP)) {
        return true;
      }
      if (!advance(density, point, step, Math.min(1, LONGEST_STEP / length), height)) {
        return gain < DRIFT_GAIN;
      }
      double[] fall = gradient.clone();
      height = density.value(point, gradient);
      Arrays.setAll(fall, i -> fall[i] - gradient[i]);
      update(information, step, fall);
    }
    return false;
  }

  /** A copy with enough added to its diagonal to make it safely positive definite. */
  static double[] definite(double[] matrix, int size) {
    for (double damping = LEAST_DAMPING; ; damping *= 4) {
      double[] damped = matrix.clone();
      for (int i = 0; i < size; i++) {
        damped[i * size + i] += damping;
      }
      if (Double.isInfinite(damping) || Cholesky.factor(damped.clone(), size)) {
        return damped;
      }
    }
  }

  /** Shortens the step until it does not lead down, and takes it. */
  private static boolean advance(
      LogDensity density, double[] point, double[] step, double share, double height) {
    double[] trial = new double[point.length];
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
      for (int i = 0; i < point.length; i++) {
        step[i] *= halving == 0 ? share : 0.5;
        trial[i] = point[i] + step[i];
      }
      if (isNoLower(density.value(trial), height)) {
        System.arraycopy(trial, 0, point, 0, point.length);
        return true;
      }
    }
    return false;
  }

  /** Powell's damping keeps the matrix positive definite where the surface is not concave. */
  private static void update(double[] information, double[] step, double[] fall) {
    int size = step.length;
    double[] expected = new double[size];
    for (int i = 0; i < information.length; i++) {
      expected[i / size] += information[i] * step[i % size];
    }
    double before = ScalarKernels.dot(step, expected);
    double found = ScalarKernels.dot(step, fall);
    double share = found > 0.2 * before ? 1 : 0.8 * before / (before - found);
    Arrays.setAll(fall, i -> share * fall[i] + (1 - share) * expected[i]);
    double after = ScalarKernels.dot(step, fall);
    for (int i = 0; i < information.length; i++) {
      information[i] +=
          fall[i / size] * fall[i % size] / after
              - expected[i / size] * expected[i % size] / before;
    }
  }
}
