package org.unseen.internal.sampler;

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

  /** Sets one of some points to another's mirror image in the centre. */
  void mirror(Points points, int from, int to) {
    for (int i = 0; i < size; i++) {
      points.shifts()[i][to] = 2 * centre[i] - points.shifts()[i][from];
    }
  }

  void toStandard(VectorKernels vectors, Points points, Points out) {
    for (int j = 1; j <= size; j++) {
      vectors.linearPredictor(
          points.upTo(j), inward, (j - 1) * (size + 1), null, out.column(j), Points.COUNT);
    }
  }
}
