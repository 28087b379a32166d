package org.unseen.internal.groups;

import java.util.Arrays;
import org.unseen.internal.kernel.ScalarKernels;

/**
 * Gives some coordinates the correlations that a {@link Standardisation} left in them. Each is a
 * residual of its own plus multiples of later ones' residuals, which keeps volumes. Immutable.
 */
final class Shear {
  static final Shear NONE = new Shear(new int[0], new double[0][], new double[0]);

  /** A correlation within so many standard errors of 0 is taken for chance. */
  private static final double CHANCE = 2.2;

  /** A shear from fewer draws would narrow the proposal, and the chain would stick. */
  private static final double MOST_NOISE = 0.02;

  private final int[] places;

  /** For each place, the multiple of each later one's residual. */
  private final double[][] weights;

  /**
   * Fits the weights by least squares.
   *
   * @param draws of each place; they are replaced by their residuals
   * @param noises for each, the sampling variance of a correlation with it
   */
  Shear(int[] places, double[][] draws, double[] noises) {
    this.places = places;
    weights = new double[places.length][places.length];
    for (int j = places.length - 1; j > 0; j--) {
      double mean = Arrays.stream(draws[j]).average().orElse(0);
      double[] centred = Arrays.stream(draws[j]).map(z -> z - mean).toArray();
      double squares = ScalarKernels.dot(centred, centred);
      for (int i = 0; i < j; i++) {
        double products = ScalarKernels.dot(centred, draws[i]);
        double noise = Math.max(noises[i], noises[j]);
        if (noise < MOST_NOISE
            && products * products > CHANCE * CHANCE * noise * squares * spread(draws[i])) {
          weights[i][j] = products / squares;
          ScalarKernels.INSTANCE.vectors().axpy(-weights[i][j], draws[j], draws[i], centred.length);
        }
      }
    }
  }

  private static double spread(double[] draws) {
    double sum = Arrays.stream(draws).sum();
    return ScalarKernels.dot(draws, draws) - sum * sum / draws.length;
  }

  /** Turns residuals into coordinates, in place. */
  void apply(double[] point) {
    for (int i = 0; i < places.length; i++) {
      point[places[i]] += pull(i, point);
    }
  }

  /** The inverse of {@link #apply}. */
  void undo(double[] point) {
    for (int i = places.length - 1; i >= 0; i--) {
      point[places[i]] -= pull(i, point);
    }
  }

  private double pull(int i, double[] residuals) {
    double sum = 0;
    for (int j = i + 1; j < places.length; j++) {
      sum += weights[i][j] * residuals[places[j]];
    }
    return sum;
  }
}
