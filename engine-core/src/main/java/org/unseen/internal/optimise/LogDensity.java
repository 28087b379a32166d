package org.unseen.internal.optimise;

/**
 * A log density or log-likelihood on unconstrained coordinates, each of which should vary on a
 * scale near 1. A workspace for one thread. Where it cannot be computed, it is minus infinity or
 * NaN, and it never throws.
 */
public interface LogDensity {
  int dimension();

  double value(double[] point);

  /** The same value, with its gradient written into {@code gradient}. */
  double value(double[] point, double[] gradient);

  /** The same again, for a caller that will probably want the {@link #information} there next. */
  default double valueForNewton(double[] point, double[] gradient) {
    return value(point, gradient);
  }

  /**
   * Fills in minus the matrix of second derivatives, row-major. By default it comes from central
   * differences of the gradient.
   */
  default void information(double[] point, double[] information) {
    FiniteDifferences.information(this, point, information);
  }

  /** What the log of its integral is known to exceed Laplace's approximation at this mode by. */
  default double laplaceCorrection(Newton.Result mode) {
    return 0;
  }
}
