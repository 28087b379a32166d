package org.unseen.internal.kernel;

/**
 * Linear algebra on {@link #LANES} small problems at once. Entry r of the problem in lane k is at
 * {@code r * LANES + k}, and a symmetric matrix is its lower triangle, row after row. No sum runs
 * across lanes, so the width of the hardware cannot change a result.
 */
public interface LaneKernels {
  /** The number of problems: enough for two of the widest vectors. */
  int LANES = 16;

  /** The share of its diagonal entry that is added to each pivot, for singular matrices. */
  double RIDGE = 1e-12;

  /** Added to each pivot, for a row of zeros. */
  double LEAST_PIVOT = 1e-100;

  /** Where a row of a symmetric matrix begins. */
  static int rowStart(int row) {
    return row * (row + 1) / 2 * LANES;
  }

  /**
   * Adds a matrix times each lane's vector to the result, from its row {@code firstRow} on.
   *
   * @param matrix the same for all lanes, row after row
   */
  void multiplyAdd(
      double[] matrix, int rows, int columns, double[] vectors, double[] result, int firstRow);

  /**
   * Replaces each symmetric matrix by L D L', with the unit triangle L below the diagonal and the
   * inverse of D on it. A pivot is replaced by its size plus a ridge, so the product is positive
   * definite even if the matrix was not.
   */
  void factor(double[] matrices, int size);

  /** Replaces each vector b by the z with L z = b. */
  void solveLower(double[] factors, int size, double[] vectors);

  /** Replaces each z by the x with D L' x = z, and sets each lane's norm to z' D^-1 z. */
  void solveUpper(double[] factors, int size, double[] vectors, double[] norms);
}
