package org.unseen.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Arithmetic on the first n elements of arrays. An output may be the same array as an input unless
 * a method says otherwise. Functions give the bits of their namesakes in {@code Portable} and
 * {@code Special}, and sums follow {@link LaneSums}. Lengths that are multiples of 8 run fastest.
 */
public interface VectorKernels {
  /**
   * out = offset + the sum over j of coefficients[first + j] columns[j]. No column may be out.
   *
   * @param offset null for none
   */
  void linearPredictor(
      double[][] columns,
      double[] coefficients,
      int first,
      double @Nullable [] offset,
      double[] out,
      int n);

  /** y += a x. */
  void axpy(double a, double[] x, double[] y, int n);

  /** out = a x + b. */
  void affine(double a, double[] x, double b, double[] out, int n);

  /** out = x + y. */
  void add(double[] x, double[] y, double[] out, int n);

  /** out = x - y. */
  void subtract(double[] x, double[] y, double[] out, int n);

  /** out = x y, element by element. */
  void multiply(double[] x, double[] y, double[] out, int n);

  /** sum += x y, element by element. */
  void addProduct(double[] x, double[] y, double[] sum, int n);

  /** out = x / y, element by element. */
  void divide(double[] x, double[] y, double[] out, int n);

  /** The sum of x. */
  double sum(double[] x, int n);

  /** The sum of x y, which is also the sum of x with weights y. */
  double dot(double[] x, double[] y, int n);

  /** The sum of weights x y. */
  double weightedDot(double[] weights, double[] x, double[] y, int n);

  /** Sets out[first + j] to the dot product of columns[j] and x: a regression's gradient. */
  default void columnDots(double[][] columns, double[] x, double[] out, int first, int n) {
    for (int j = 0; j < columns.length; j++) {
      out[first + j] = dot(columns[j], x, n);
    }
  }

  /** Sets out, row after row, to the square matrix X' diag(weights) X: a regression's Hessian. */
  default void crossProduct(double[][] columns, double[] weights, double[] out, int n) {
    int size = columns.length;
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        double entry = weightedDot(weights, columns[j], columns[k], n);
        out[j * size + k] = entry;
        out[k * size + j] = entry;
      }
    }
  }

  /** out = e^x. */
  void exp(double[] x, double[] out, int n);

  /** out = log x. */
  void log(double[] x, double[] out, int n);

  /** out = log(1 + x). */
  void log1p(double[] x, double[] out, int n);

  /** out = 1 / (1 + e^-x). */
  void logistic(double[] x, double[] out, int n);

  /** softplus = log(1 + e^x) and its derivative, the logistic function. Neither output may be x. */
  void softplus(double[] x, double[] softplus, double[] logistic, int n);

  /** logCdf = log Phi(x) and its derivative phi(x) / Phi(x). Neither output may be x. */
  void logNormalCdf(double[] x, double[] logCdf, double[] inverseMills, int n);

  /** The sum of log x, for little more than the cost of a product. Nothing overflows. */
  double sumOfLogs(double[] x, int n);

  /** out[i] = {@code Counter.uniform(key, i)}. */
  void uniforms(long key, double[] out, int n);
}
