package org.unseen.internal.math;

import java.util.Arrays;

/**
 * The Cholesky factor of a small symmetric matrix, and its uses. A matrix is n by n, row after row,
 * in a flat array. Everything but {@link #inverse} works in place and allocates nothing.
 */
public final class Cholesky {
  private Cholesky() {}

  /**
   * Replaces A, of which only the lower triangle is read, by the lower triangular L with A = L L'.
   *
   * @return false, leaving the array spoilt, if A is not finite and positive definite
   */
  public static boolean factor(double[] a, int n) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = a[i * n + j];
        for (int k = 0; k < j; k++) {
          rest = Math.fma(-a[i * n + k], a[j * n + k], rest);
        }
        if (j < i) {
          a[i * n + j] = rest / a[j * n + j];
          a[j * n + i] = 0;
        } else if (rest > 0 && rest <= Double.MAX_VALUE) {
          a[i * n + i] = Math.sqrt(rest);
        } else {
          return false;
        }
      }
    }
    return true;
  }

  /** Replaces b by the x with L L' x = b. */
  public static void solve(double[] l, int n, double[] b) {
    solveLower(l, n, b);
    solveUpper(l, n, b);
  }

  /** Replaces b by the x with L x = b. */
  public static void solveLower(double[] l, int n, double[] b) {
    for (int i = 0; i < n; i++) {
      double rest = b[i];
      for (int k = 0; k < i; k++) {
        rest = Math.fma(-l[i * n + k], b[k], rest);
      }
      b[i] = rest / l[i * n + i];
    }
  }

  /** Replaces b by the x with L' x = b. */
  public static void solveUpper(double[] l, int n, double[] b) {
    for (int i = n - 1; i >= 0; i--) {
      double solved = b[i] / l[i * n + i];
      b[i] = solved;
      for (int k = 0; k < i; k++) {
        b[k] = Math.fma(-l[i * n + k], solved, b[k]);
      }
    }
  }

  /** Replaces x by L x. */
  public static void multiplyLower(double[] l, int n, double[] x) {
    for (int i = n - 1; i >= 0; i--) {
      double sum = 0;
      for (int k = 0; k <= i; k++) {
        sum = Math.fma(l[i * n + k], x[k], sum);
      }
      x[i] = sum;
    }
  }

  /** The log of the determinant of A = L L', which is twice that of L. */
  public static double logDeterminant(double[] l, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += Portable.log(l[i * n + i]);
    }
    return 2 * sum;
  }

  /** The inverse of A = L L', exactly symmetric, in a new array. */
  public static double[] inverse(double[] l, int n) {
    double[] inverse = new double[n * n];
    double[] column = new double[n];
    for (int j = 0; j < n; j++) {
      Arrays.fill(column, 0);
      column[j] = 1;
      solve(l, n, column);
      for (int i = j; i < n; i++) {
        inverse[i * n + j] = column[i];
        inverse[j * n + i] = column[i];
      }
    }
    return inverse;
  }
}
