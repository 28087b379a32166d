package org.unseen.internal.simd;

import static org.unseen.internal.simd.Lanes.DOUBLES;
import static org.unseen.internal.simd.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;

/** Linear predictors, several columns to a pass, since loads and stores limit them. */
final class LinearPredictors {
  /** Never written. */
  private static final double[] ZEROS = new double[2048];

  private LinearPredictors() {}

  static void compute(
      double[][] columns,
      double[] coefficients,
      int first,
      double @Nullable [] offset,
      double[] out,
      int n) {
    // Each pass takes up to four columns, and none is left with one unless there is only one.
    double[] partial = offset == null && n <= ZEROS.length ? ZEROS : offset;
    if (partial == null) {
      Arrays.fill(out, 0, n, 0);
      partial = out;
    }
    if (columns.length < 2) {
      System.arraycopy(partial, 0, out, 0, n);
    }
    for (int j = 0; j < columns.length; partial = out) {
      int left = columns.length - j;
      if (left == 1) {
        SimdVectorKernels.INSTANCE.axpy(coefficients[first + j], columns[j], out, n);
        j++;
      } else if (left == 2) {
        addTwo(partial, columns, j, coefficients, first + j, out, n);
        j += 2;
      } else if (left == 3 || left == 5) {
        addThree(partial, columns, j, coefficients, first + j, out, n);
        j += 3;
      } else {
        addFour(partial, columns, j, coefficients, first + j, out, n);
        j += 4;
      }
    }
  }

  private static void addTwo(
      double[] partial,
      double[][] columns,
      int column,
      double[] coefficients,
      int first,
      double[] out,
      int n) {
    double[] w = columns[column];
    double[] x = columns[column + 1];
    double a = coefficients[first];
    double b = coefficients[first + 1];
    int i = 0;
    for (int bound = DOUBLES.loopBound(n); i < bound; i += WIDTH) {
      DoubleVector sum = DoubleVector.fromArray(DOUBLES, partial, i);
      sum = DoubleVector.fromArray(DOUBLES, w, i).fma(DoubleVector.broadcast(DOUBLES, a), sum);
      sum = DoubleVector.fromArray(DOUBLES, x, i).fma(DoubleVector.broadcast(DOUBLES, b), sum);
      sum.intoArray(out, i);
    }
    for (; i < n; i++) {
      out[i] = Math.fma(x[i], b, Math.fma(w[i], a, partial[i]));
    }
  }

  private static void addThree(
      double[] partial,
      double[][] columns,
      int column,
      double[] coefficients,
      int first,
      double[] out,
      int n) {
    double[] w = columns[column];
    double[] x = columns[column + 1];
    double[] y = columns[column + 2];
    double a = coefficients[first];
    double b = coefficients[first + 1];
    double c = coefficients[first + 2];
    int i = 0;
    for (int bound = DOUBLES.loopBound(n); i < bound; i += WIDTH) {
      DoubleVector sum = DoubleVector.fromArray(DOUBLES, partial, i);
      sum = DoubleVector.fromArray(DOUBLES, w, i).fma(DoubleVector.broadcast(DOUBLES, a), sum);
      sum = DoubleVector.fromArray(DOUBLES, x, i).fma(DoubleVector.broadcast(DOUBLES, b), sum);
      sum = DoubleVector.fromArray(DOUBLES, y, i).fma(DoubleVector.broadcast(DOUBLES, c), sum);
      sum.intoArray(out, i);
    }
    for (; i < n; i++) {
      out[i] = Math.fma(y[i], c, Math.fma(x[i], b, Math.fma(w[i], a, partial[i])));
    }
  }

  private static void addFour(
      double[] partial,
      double[][] columns,
      int column,
      double[] coefficients,
      int first,
      double[] out,
      int n) {
    double[] w = columns[column];
    double[] x = columns[column + 1];
    double[] y = columns[column + 2];
    double[] z = columns[column + 3];
    double a = coefficients[first];
    double b = coefficients[first + 1];
    double c = coefficients[first + 2];
    double d = coefficients[first + 3];
    int i = 0;
    for (int bound = DOUBLES.loopBound(n); i < bound; i += WIDTH) {
      DoubleVector sum = DoubleVector.fromArray(DOUBLES, partial, i);
      sum = DoubleVector.fromArray(DOUBLES, w, i).fma(DoubleVector.broadcast(DOUBLES, a), sum);
      sum = DoubleVector.fromArray(DOUBLES, x, i).fma(DoubleVector.broadcast(DOUBLES, b), sum);
      sum = DoubleVector.fromArray(DOUBLES, y, i).fma(DoubleVector.broadcast(DOUBLES, c), sum);
      sum = DoubleVector.fromArray(DOUBLES, z, i).fma(DoubleVector.broadcast(DOUBLES, d), sum);
      sum.intoArray(out, i);
    }
    for (; i < n; i++) {
      out[i] =
          Math.fma(z[i], d, Math.fma(y[i], c, Math.fma(x[i], b, Math.fma(w[i], a, partial[i]))));
    }
  }
}
