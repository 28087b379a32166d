package org.unseen.internal.check;

import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;

/**
 * A generalised Pareto distribution fitted to excesses by the method of Zhang and Stephens (2009),
 * with its shape drawn a little towards 0.5 as Vehtari et al. (2024) advise.
 */
record ParetoTail(double shape, double scale) {
  private static final int LEAST_GRID = 30;
  private static final int PRIOR_OBSERVATIONS = 10;

  /** Fits excesses given in increasing order. The shape is NaN where too many of them tie at 0. */
  static ParetoTail fit(double[] excess, VectorKernels vectors) {
    int n = excess.length;
    double quartile = excess[(n + 2) / 4 - 1];
    double[] grid = new double[LEAST_GRID + (int) Math.sqrt(n)];
    double[] profile = new double[grid.length];
    double[] scratch = new double[n];
    double best = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < grid.length; j++) {
      grid[j] = (Math.sqrt(grid.length / (j + 0.5)) - 1) / (3 * quartile) - 1 / excess[n - 1];
      double shape = shapeAt(grid[j], excess, scratch, vectors);
      profile[j] = n * (Portable.log(grid[j] / shape) - shape - 1);
      best = Math.max(best, profile[j]);
    }
    double total = 0;
    double weighted = 0;
    for (int j = 0; j < grid.length; j++) {
      double weight = Portable.exp(profile[j] - best);
      total += weight;
      weighted += weight * grid[j];
    }
    double ratio = weighted / total;
    double shape = shapeAt(ratio, excess, scratch, vectors);
    return new ParetoTail(
        (n * shape + 0.5 * PRIOR_OBSERVATIONS) / (n + PRIOR_OBSERVATIONS), shape / ratio);
  }

  /** The likeliest shape for a given ratio of shape to scale. */
  private static double shapeAt(
      double ratio, double[] excess, double[] scratch, VectorKernels vectors) {
    vectors.affine(ratio, excess, 0, scratch, excess.length);
    vectors.log1p(scratch, scratch, excess.length);
    return vectors.sum(scratch, excess.length) / excess.length;
  }

  double quantile(double probability) {
    return scale * Portable.expm1(-shape * Portable.log1p(-probability)) / shape;
  }
}
