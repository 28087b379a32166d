package org.unseen.internal.model;

import java.util.Arrays;

/**
 * The errors of a likelihood fit's group effects, in space that is linear in their number. They
 * come last among the parameters, and a covariance matrix stops before them. Each one's error is a
 * linear function of the others' errors, plus an error of its own.
 *
 * @param first the index of the first effect, and so the size of such a matrix
 * @param slopes each effect's derivatives by the leading parameters
 * @param pairs in increasing order, {@code i * effects + j} for j up to i: the effects that meet at
 *     a site, counted from the first. The own errors of any other pair are taken to be independent.
 * @param covariances of each pair's own errors
 */
public record EffectErrors(int first, double[][] slopes, double[] pairs, double[] covariances) {
  /** For so many parameters, of which none is an effect. */
  public static EffectErrors none(int parameters) {
    return new EffectErrors(parameters, new double[0][], new double[0], new double[0]);
  }

  /** The covariance of any two parameters, given the matrix of those before the effects. */
  public double covariance(double[] matrix, int i, int j) {
    if (Math.min(i, j) < first) {
      return carried(matrix, i, j);
    }
    double pair = (double) (Math.max(i, j) - first) * slopes.length + (Math.min(i, j) - first);
    int place = Arrays.binarySearch(pairs, pair);
    return carried(matrix, i, j) + (place < 0 ? 0 : covariances[place]);
  }

  /** The same without the effects' own errors, as suits a {@link Plateau#drift}. */
  public double carried(double[] matrix, int i, int j) {
    if (i < first && j < first) {
      return matrix[i * first + j];
    }
    double[] rates = slopes[Math.max(i, j) - first];
    double sum = 0;
    for (int k = 0; k < rates.length; k++) {
      sum += rates[k] == 0 ? 0 : rates[k] * carried(matrix, Math.min(i, j), k);
    }
    return sum;
  }
}
