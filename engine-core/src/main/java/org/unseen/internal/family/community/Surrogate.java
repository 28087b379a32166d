package org.unseen.internal.family.community;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.math.SymmetricEigen;

/**
 * A quadratic stand-in for one species' log-likelihood, shift' x - x' information x / 2. It only
 * shapes proposals, so its errors cost speed and never accuracy.
 *
 * @param information positive semi-definite, row after row
 * @param shift the gradient at 0
 * @param roughness the mean square of its gradient's error, in units of the posterior's spread
 */
record Surrogate(double[] information, double[] shift, double roughness) {
  /** The stand-in that knows nothing. */
  static Surrogate flat(int size) {
    return new Surrogate(new double[size * size], new double[size], 0);
  }

  /**
   * Regresses the gradient on the coefficients over a sample. By Stein's identity that matches the
   * posterior's mean and covariance, with far less noise than the sample's own moments have.
   *
   * @param mean of the coefficients followed by the gradient
   * @param covariance of the same, row after row
   * @return null if the sample does not span every direction
   */
  static @Nullable Surrogate regressed(double[] mean, double[] covariance) {
    int size = mean.length / 2;
    double[] root = new double[size * size];
    for (int i = 0; i < size; i++) {
      System.arraycopy(covariance, 2 * i * size, root, i * size, size);
    }
    if (!Cholesky.factor(root, size)) {
      return null;
    }
    // Where the sample is white, the curvature is -R^-1 Cov(x, gradient) R.
    double[] curvature = new double[size * size];
    double[] column = new double[size];
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < size; i++) {
        column[i] = 0;
        for (int k = j; k < size; k++) {
          column[i] -= covariance[2 * i * size + size + k] * root[k * size + j];
        }
      }
      Cholesky.solveLower(root, size, column);
      for (int i = 0; i < size; i++) {
        curvature[i * size + j] += column[i] / 2;
        curvature[j * size + i] += column[i] / 2;
      }
    }
    double[] information = concavePart(curvature, root, size);
    double[] shift = Arrays.copyOfRange(mean, size, 2 * size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        shift[i] += information[i * size + j] * mean[j];
      }
      if (!Double.isFinite(shift[i])) {
        return null;
      }
    }
    return new Surrogate(information, shift, roughness(covariance, size));
  }

  /** A sample may miss the long tail that an earlier one met, so roughness is slow to fall. */
  Surrogate after(Surrogate earlier) {
    return new Surrogate(information, shift, Math.max(roughness, earlier.roughness / 2));
  }

  /** The gradient's variance less the part that the regression explains, both whitened. */
  private static double roughness(double[] covariance, int size) {
    double total = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        total +=
            covariance[2 * i * size + j] * covariance[2 * (size + i) * size + size + j]
                - covariance[2 * i * size + size + j] * covariance[2 * j * size + size + i];
      }
    }
    return Math.max(0, total);
  }

  /** Drops the directions in which the log-likelihood curves upwards, and undoes the whitening. */
  private static double[] concavePart(double[] curvature, double[] root, int size) {
    double[] directions = SymmetricEigen.diagonalise(curvature, size);
    double[] information = new double[size * size];
    for (int e = 0; e < size; e++) {
      double[] direction = Arrays.copyOfRange(directions, e * size, (e + 1) * size);
      Cholesky.solveUpper(root, size, direction);
      double strength = Math.max(0, curvature[e * size + e]);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          information[i * size + j] += strength * direction[i] * direction[j];
        }
      }
    }
    return information;
  }
}
