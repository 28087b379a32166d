package org.unseen.internal.sampler;

import static org.unseen.internal.kernel.BatchKernels.HALF;

import java.util.Objects;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.optimise.Newton;

/** A centre and a scale matrix, and the maps between them and the standard ones. Immutable. */
final class Ellipsoid {
  private final int size;
  private final double[] centre;
  private final double[] spread;
  private final double logDeterminant;

  private final double[] factor;

  /** Each row is a shift, then a row of a lower triangle. */
  private final double[] inward;

  /** The spread is row-major. */
  Ellipsoid(double[] centre, double[] spread) {
    size = centre.length;
    this.centre = centre;
    this.spread = spread;
    factor = Objects.requireNonNull(Newton.dampedFactor(spread, size), "a finite spread");
    logDeterminant = Cholesky.logDeterminant(factor, size);
    inward = new double[size * (size + 1)];
    double[] column = new double[size];
    for (int j = 0; j <= size; j++) {
      for (int i = 0; i < size; i++) {

        column[i] = j == 0 ? -centre[i] : i == j - 1 ? 1 : 0;
      }
      Cholesky.solveLower(factor, size, column);
      for (int i = 0; i < size; i++) {
        inward[i * (size + 1) + j] = column[i];
      }
    }
  }

  double[] centre() {
    return centre;
  }

  double[] spread() {
    return spread;
  }

  double logDeterminant() {
    return logDeterminant;
  }

  /** Maps one point, in place. */
  void fromStandard(double[] point) {
    Cholesky.multiplyLower(factor, size, point);
    for (int i = 0; i < size; i++) {
      point[i] += centre[i];
    }
  }

  /** Maps a range of points, in place. */
  void fromStandard(Points points, int from, int to) {
    double[][] columns = points.shifts();
    for (int i = size - 1; i >= 0; i--) {
      BatchLoops.scale(columns[i], factor[i * size + i], centre[i], from, to);
      for (int j = 0; j < i; j++) {
        BatchLoops.addMultiple(columns[j], factor[i * size + j], columns[i], from, to);
      }
    }
  }

  /** Sets a range of the second half of some points to the first's mirror images in the centre. */
  void mirror(Points points, int from, int to) {
    for (int i = 0; i < size; i++) {
      double[] column = points.shifts()[i];
      System.arraycopy(column, from, column, HALF + from, to - from);
      BatchLoops.scale(column, -1, 2 * centre[i], HALF + from, HALF + to);
    }
  }

  /** Adds each point's squared standard distance from the centre. */
  void addSquaredDistances(VectorKernels vectors, Points points, double[] work, double[] sums) {
    for (int i = 0; i < size; i++) {
      int row = i * (size + 1);
      vectors.affine(inward[row + 1], points.column(1), inward[row], work, Points.COUNT);
      for (int j = 2; j <= i + 1; j++) {
        vectors.axpy(inward[row + j], points.column(j), work, Points.COUNT);
      }
      vectors.addProduct(work, work, sums, Points.COUNT);
    }
  }
}
