package org.unseen.internal.sampler;

import static org.unseen.internal.sampler.Points.COUNT;

import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/** A multivariate t distribution. Immutable. */
final class StudentT {
  private final Ellipsoid shape;
  private final int size;
  private final int freedom;
  private final double logPeak;

  StudentT(Ellipsoid shape, int freedom) {
    this.shape = shape;
    this.freedom = freedom;
    size = shape.centre().length;
    logPeak =
        Special.logGamma((freedom + size) / 2.0)
            - Special.logGamma(freedom / 2.0)
            - 0.5 * size * Portable.log(freedom * Math.PI)
            - 0.5 * shape.logDeterminant();
  }

  Ellipsoid shape() {
    return shape;
  }

  /** Draws a point into the start of an array. */
  void draw(Rng rng, double[] out) {
    double stretch = Math.sqrt(0.5 * freedom / Variates.gamma(rng, 0.5 * freedom));
    for (int j = 0; j < size; j++) {
      out[j] = stretch * rng.normal();
    }
    shape.fromStandard(out);
  }

  /** The log of the density times a share. Of the scratch it uses the points alone. */
  void logDensity(Points points, double logShare, double[] out, Scratch scratch) {
    VectorKernels vectors = scratch.vectors();
    Points standard = scratch.points();
    shape.toStandard(vectors, points, standard);
    standard.squaredLengths(vectors, freedom, out);
    vectors.log(out, out, COUNT);
    double power = 0.5 * (freedom + size);
    vectors.affine(-power, out, logShare + logPeak + power * Portable.log(freedom), out, COUNT);
  }
}
