package org.unseen.internal.simd;

import static org.unseen.internal.simd.Lanes.DOUBLES;
import static org.unseen.internal.simd.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.unseen.internal.kernel.LaneKernels;

/** Linear algebra with a problem in each lane of a vector. */
final class SimdLaneKernels implements LaneKernels {
  static final LaneKernels INSTANCE = new SimdLaneKernels();

  private SimdLaneKernels() {}

  @Override
  public void multiplyAdd(
      double[] matrix, int rows, int columns, double[] vectors, double[] result, int firstRow) {
    for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
      int row = 0;
      for (; row + 1 < rows; row += 2) {
        addTwoRows(
            matrix, row * columns, columns, vectors, lane, result, (firstRow + row) * LANES + lane);
      }
      if (row < rows) {
        addRow(
            matrix, row * columns, columns, vectors, lane, result, (firstRow + row) * LANES + lane);
      }
    }
  }

  /** Two rows by two vectors: four chains of sums hide the latency of each. */
  private static void addTwoRows(
      double[] matrix, int row, int columns, double[] vectors, int lane, double[] result, int at) {
    DoubleVector upperLeft = DoubleVector.fromArray(DOUBLES, result, at);
    DoubleVector upperRight = DoubleVector.fromArray(DOUBLES, result, at + WIDTH);
    DoubleVector lowerLeft = DoubleVector.fromArray(DOUBLES, result, at + LANES);
    DoubleVector lowerRight = DoubleVector.fromArray(DOUBLES, result, at + LANES + WIDTH);
    for (int column = 0; column < columns; column++) {
      DoubleVector left = DoubleVector.fromArray(DOUBLES, vectors, column * LANES + lane);
      DoubleVector right = DoubleVector.fromArray(DOUBLES, vectors, column * LANES + lane + WIDTH);
      DoubleVector upper = DoubleVector.broadcast(DOUBLES, matrix[row + column]);
      DoubleVector lower = DoubleVector.broadcast(DOUBLES, matrix[row + columns + column]);
      upperLeft = left.fma(upper, upperLeft);
      upperRight = right.fma(upper, upperRight);
      lowerLeft = left.fma(lower, lowerLeft);
      lowerRight = right.fma(lower, lowerRight);
    }
    upperLeft.intoArray(result, at);
    upperRight.intoArray(result, at + WIDTH);
    lowerLeft.intoArray(result, at + LANES);
    lowerRight.intoArray(result, at + LANES + WIDTH);
  }

  private static void addRow(
      double[] matrix, int row, int columns, double[] vectors, int lane, double[] result, int at) {
    DoubleVector left = DoubleVector.fromArray(DOUBLES, result, at);
    DoubleVector right = DoubleVector.fromArray(DOUBLES, result, at + WIDTH);
    for (int column = 0; column < columns; column++) {
      DoubleVector entry = DoubleVector.broadcast(DOUBLES, matrix[row + column]);
      left = DoubleVector.fromArray(DOUBLES, vectors, column * LANES + lane).fma(entry, left);
      right =
          DoubleVector.fromArray(DOUBLES, vectors, column * LANES + lane + WIDTH).fma(entry, right);
    }
    left.intoArray(result, at);
    right.intoArray(result, at + WIDTH);
  }

  @Override
  public void factor(double[] matrices, int size) {
    for (int i = 0; i < size; i++) {
      int row = LaneKernels.rowStart(i);
      for (int j = 1; j < i; j++) {
        subtractDot(matrices, LaneKernels.rowStart(j), matrices, row, j);
      }
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        finishRow(matrices, i, lane);
      }
    }
  }

  /** Divides a row by the earlier pivots, and inverts its own. */
  private static void finishRow(double[] matrices, int i, int lane) {
    int row = LaneKernels.rowStart(i) + lane;
    DoubleVector diagonal = DoubleVector.fromArray(DOUBLES, matrices, row + i * LANES);
    DoubleVector pivot = diagonal;
    for (int j = 0; j < i; j++) {
      DoubleVector unscaled = DoubleVector.fromArray(DOUBLES, matrices, row + j * LANES);
      DoubleVector entry =
          unscaled.mul(
              DoubleVector.fromArray(
                  DOUBLES, matrices, LaneKernels.rowStart(j) + j * LANES + lane));
      entry.intoArray(matrices, row + j * LANES);
      pivot = entry.neg().fma(unscaled, pivot);
    }
    DoubleVector raised = diagonal.abs().mul(RIDGE).add(LEAST_PIVOT).add(pivot.abs());
    DoubleVector.broadcast(DOUBLES, 1.0).div(raised).intoArray(matrices, row + i * LANES);
  }

  @Override
  public void solveLower(double[] factors, int size, double[] vectors) {
    for (int i = 1; i < size; i++) {
      subtractDot(factors, LaneKernels.rowStart(i), vectors, 0, i);
    }
  }

  @Override
  public void solveUpper(double[] factors, int size, double[] vectors, double[] norms) {
    Arrays.fill(norms, 0, LANES, 0);
    for (int i = size - 1; i >= 0; i--) {
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        substituteBack(factors, size, i, lane, vectors, norms);
      }
    }
  }

  private static void substituteBack(
      double[] factors, int size, int i, int lane, double[] vectors, double[] norms) {
    int entry = i * LANES + lane;
    DoubleVector z = DoubleVector.fromArray(DOUBLES, vectors, entry);
    DoubleVector x =
        z.mul(DoubleVector.fromArray(DOUBLES, factors, LaneKernels.rowStart(i) + entry));
    z.fma(x, DoubleVector.fromArray(DOUBLES, norms, lane)).intoArray(norms, lane);
    for (int j = i + 1; j < size; j++) {
      x =
          DoubleVector.fromArray(DOUBLES, factors, LaneKernels.rowStart(j) + entry)
              .neg()
              .fma(DoubleVector.fromArray(DOUBLES, vectors, j * LANES + lane), x);
    }
    x.intoArray(vectors, entry);
  }

  /** Takes the dot product of the first n entries of a row and of x from entry n of x. */
  private static void subtractDot(double[] factors, int row, double[] x, int start, int n) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector sum = DoubleVector.fromArray(DOUBLES, x, start + n * LANES + lane);
      for (int k = lane; k < n * LANES; k += LANES) {
        sum =
            DoubleVector.fromArray(DOUBLES, factors, row + k)
                .neg()
                .fma(DoubleVector.fromArray(DOUBLES, x, start + k), sum);
      }
      sum.intoArray(x, start + n * LANES + lane);
    }
  }
}
