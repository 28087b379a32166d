package org.unseen.internal.math;

/** Eigenvalues and eigenvectors of a small symmetric matrix, by Jacobi's cyclic rotations. */
public final class SymmetricEigen {
  private static final int MOST_SWEEPS = 60;
  private static final double NEGLIGIBLE = 1e-15;

  private SymmetricEigen() {}

  /**
   * Rotates an n by n matrix, held row after row, until its diagonal holds its eigenvalues.
   *
   * @return the eigenvectors, one in each row
   */
  public static double[] diagonalise(double[] a, int n) {
    double[] vectors = new double[n * n];
    for (int i = 0; i < n; i++) {
      vectors[i * n + i] = 1;
    }
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int p = 0; p < n; p++) {
        for (int q = p + 1; q < n; q++) {
          if (Math.abs(a[p * n + q])
              > NEGLIGIBLE * (Math.abs(a[p * n + p]) + Math.abs(a[q * n + q]))) {
            annihilate(a, vectors, n, p, q);
            rotated = true;
          }
        }
      }
    }
    return vectors;
  }

  private static void annihilate(double[] a, double[] vectors, int n, int p, int q) {
    double cotangent = (a[q * n + q] - a[p * n + p]) / (2 * a[p * n + q]);
    double tangent =
        Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(cotangent * cotangent + 1));
    double cosine = 1 / Math.sqrt(tangent * tangent + 1);
    double sine = tangent * cosine;
    for (int k = 0; k < n; k++) {
      rotate(a, k * n + p, k * n + q, cosine, sine);
    }
    for (int k = 0; k < n; k++) {
      rotate(a, p * n + k, q * n + k, cosine, sine);
      rotate(vectors, p * n + k, q * n + k, cosine, sine);
    }
    a[p * n + q] = 0;
    a[q * n + p] = 0;
  }

  private static void rotate(double[] a, int first, int second, double cosine, double sine) {
    double x = a[first];
    a[first] = cosine * x - sine * a[second];
    a[second] = sine * x + cosine * a[second];
  }
}
