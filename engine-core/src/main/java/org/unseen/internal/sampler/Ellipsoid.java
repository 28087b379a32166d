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

  // Each row of a map is a shift, then a row of a lower triangle.
  private final double[] outward;
  private final double[] inward;

  /** The spread is row-major. */
  Ellipsoid(double[] centre, double[] spread) {
    size = centre.length;
    this.centre = centre;
    this.spread = spread;
    double[] factor = Objects.requireNonNull(Newton.dampedFactor(spread, size), "a finite spread");
    logDeterminant = Cholesky.logDeterminant(factor, size);
    outward = new double[size * (size + 1)];
    inward = new double[outward.length];
    double[] column = new double[size];
    for (int j = 0; j <= size; j++) {
      for (int i = 0; i < size; i++) {
        outward[i * (size + 1) + j] = j == 0 ? centre[i] : factor[i * size + j - 1];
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

  void fromStandard(VectorKernels vectors, Points standard, Points out) {
    apply(vectors, outward, standard, out);
  }

  void toStandard(VectorKernels vectors, Points points, Points out) {
    apply(vectors, inward, points, out);
  }

  private void apply(VectorKernels vectors, double[] map, Points from, Points to) {
    for (int j = 1; j <= size; j++) {
      vectors.linearPredictor(
          from.upTo(j), map, (j - 1) * (size + 1), null, to.column(j), Points.COUNT);
    }
  }
}
