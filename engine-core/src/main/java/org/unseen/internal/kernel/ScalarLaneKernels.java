package org.unseen.internal.kernel;

import static org.unseen.internal.kernel.LaneKernels.rowStart;

import java.util.Arrays;

/** Linear algebra on lanes, in plain loops. */
final class ScalarLaneKernels implements LaneKernels {
  static final LaneKernels INSTANCE = new ScalarLaneKernels();

  private ScalarLaneKernels() {}

  @Override
  public void multiplyAdd(
      double[] matrix, int rows, int columns, double[] vectors, double[] result, int firstRow) {
    for (int row = 0; row < rows; row++) {
      // Four lanes at a time keep their sums in registers.
      for (int lane = 0; lane < LANES; lane += 4) {
        int at = (firstRow + row) * LANES + lane;
        double s0 = result[at];
        double s1 = result[at + 1];
        double s2 = result[at + 2];
        double s3 = result[at + 3];
        for (int column = 0; column < columns; column++) {
          double entry = matrix[row * columns + column];
          int from = column * LANES + lane;
          s0 = Math.fma(vectors[from], entry, s0);
          s1 = Math.fma(vectors[from + 1], entry, s1);
          s2 = Math.fma(vectors[from + 2], entry, s2);
          s3 = Math.fma(vectors[from + 3], entry, s3);
        }
        result[at] = s0;
        result[at + 1] = s1;
        result[at + 2] = s2;
        result[at + 3] = s3;
      }
    }
  }

  @Override
  public void factor(double[] matrices, int size) {
    for (int i = 0; i < size; i++) {
      int row = rowStart(i);
      for (int j = 1; j < i; j++) {
        subtractDot(matrices, rowStart(j), matrices, row, j);
      }
      for (int lane = 0; lane < LANES; lane++) {
        double diagonal = matrices[row + i * LANES + lane];
        double pivot = diagonal;
        for (int j = 0; j < i; j++) {
          double unscaled = matrices[row + j * LANES + lane];
          double entry = unscaled * matrices[rowStart(j) + j * LANES + lane];
          matrices[row + j * LANES + lane] = entry;
          pivot = Math.fma(-entry, unscaled, pivot);
        }
        matrices[row + i * LANES + lane] =
            1 / (Math.abs(pivot) + (Math.abs(diagonal) * RIDGE + LEAST_PIVOT));
      }
    }
  }

  @Override
  public void solveLower(double[] factors, int size, double[] vectors) {
    for (int i = 1; i < size; i++) {
      subtractDot(factors, rowStart(i), vectors, 0, i);
    }
  }

  @Override
  public void solveUpper(double[] factors, int size, double[] vectors, double[] norms) {
    Arrays.fill(norms, 0, LANES, 0);
    for (int i = size - 1; i >= 0; i--) {
      for (int lane = 0; lane < LANES; lane++) {
        double z = vectors[i * LANES + lane];
        double x = z * factors[rowStart(i) + i * LANES + lane];
        norms[lane] = Math.fma(z, x, norms[lane]);
        for (int j = i + 1; j < size; j++) {
          x = Math.fma(-factors[rowStart(j) + i * LANES + lane], vectors[j * LANES + lane], x);
        }
        vectors[i * LANES + lane] = x;
      }
    }
  }

  /** Takes the dot product of the first n entries of a row and of x from entry n of x. */
  private static void subtractDot(double[] factors, int row, double[] x, int start, int n) {
    for (int lane = 0; lane < LANES; lane++) {
      double sum = x[start + n * LANES + lane];
      for (int k = lane; k < n * LANES; k += LANES) {
        sum = Math.fma(-factors[row + k], x[start + k], sum);
      }
      x[start + n * LANES + lane] = sum;
    }
  }
}
