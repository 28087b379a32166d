package org.unseen.internal.regression;

import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.Rng;

/**
 * The prior of one part's working coefficients: independent normals on linear combinations of them.
 * A penalised coefficient has none. It is not changed once its {@link RegressionPart} is made.
 */
public final class GaussianPrior {
  private final int size;

  /** Upper triangular. Its product with the coefficients, less the centres, is standard normal. */
  private final double[] root;

  private final double[] centres;
  private double logConstant;

  GaussianPrior(int size) {
    this.size = size;
    root = new double[size * size];
    centres = new double[size];
  }

  /** Gives a normal prior to a combination of the coefficients from {@code row} on. */
  void set(int row, double[] weights, double mean, double sd) {
    for (int j = row; j < size; j++) {
      root[row * size + j] = weights[j] / sd;
    }
    centres[row] = mean / sd;
    logConstant += Portable.log(root[row * size + row]) - Special.LOG_SQRT_TWO_PI;
  }

  /** The log density, with its constants, of the coefficients from position {@code at} on. */
  public double logDensity(double[] point, int at) {
    double squares = 0;
    for (int i = 0; i < size; i++) {
      double score = score(i, point, at);
      squares = Math.fma(score, score, squares);
    }
    return logConstant - 0.5 * squares;
  }

  /** The same value. Its gradient is added to {@code gradient}, at the same position. */
  public double logDensity(double[] point, int at, double[] gradient) {
    for (int i = 0; i < size; i++) {
      double score = score(i, point, at);
      for (int j = i; j < size; j++) {
        gradient[at + j] -= score * root[i * size + j];
      }
    }
    return logDensity(point, at);
  }

  /** Adds the precision to the block at ({@code at}, {@code at}) of a row-major matrix. */
  public void addPrecision(double[] matrix, int dimension, int at) {
    for (int k = 0; k < size; k++) {
      for (int i = k; i < size; i++) {
        for (int j = k; j < size; j++) {
          matrix[(at + i) * dimension + at + j] += root[k * size + i] * root[k * size + j];
        }
      }
    }
  }

  /** The mean, with zeros for penalised coefficients. */
  public double[] mean() {
    return solve(centres.clone());
  }

  /** A draw, with zeros for penalised coefficients. */
  public double[] draw(Rng rng) {
    double[] scores = centres.clone();
    for (int i = 0; i < size; i++) {
      scores[i] += rng.normal();
    }
    return solve(scores);
  }

  private double[] solve(double[] values) {
    for (int i = size - 1; i >= 0; i--) {
      for (int j = i + 1; j < size; j++) {
        values[i] -= root[i * size + j] * values[j];
      }
      values[i] = root[i * size + i] == 0 ? 0 : values[i] / root[i * size + i];
    }
    return values;
  }

  private double score(int row, double[] point, int at) {
    double score = -centres[row];
    for (int j = row; j < size; j++) {
      score = Math.fma(root[row * size + j], point[at + j], score);
    }
    return score;
  }
}
