package org.unseen.internal.sampler;

import static org.unseen.internal.sampler.Points.COUNT;

import java.util.Arrays;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.BatchVariates;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/** A multivariate t distribution. Immutable. */
final class StudentT {
  private final Ellipsoid shape;
  private final int size;
  private final int freedom;
  private final double logPeak;

  /** It may take one more degree of freedom, which makes its density a whole power. */
  StudentT(Ellipsoid shape, int leastFreedom) {
    this.shape = shape;
    size = shape.centre().length;
    freedom = leastFreedom + (leastFreedom + size) % 2;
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

  /** Turns a range of standard normal variates into the factors that stretch others into t's. */
  void toStretches(Rng rng, double[] values, int from, int to) {
    double half = 0.5 * freedom;
    BatchVariates.toGammas(rng, half, values, from, to);
    for (int i = from; i < to; i++) {
      values[i] = Math.sqrt(half / values[i]);
    }
  }

  int freedom() {
    return freedom;
  }

  double logPeak() {
    return logPeak;
  }

  /** Adds the density, scaled to this height at the centre. It uses all of the scratch. */
  void addDensity(Points points, double height, double[] out, Scratch scratch) {
    VectorKernels vectors = scratch.vectors();
    double[] base = scratch.first();
    double[] power = scratch.second();
    Arrays.fill(base, freedom);
    shape.addSquaredDistances(vectors, points, power, base);
    vectors.affine(1.0 / freedom, base, 0, base, COUNT);
    vectors.divide(points.column(0), base, base, COUNT);
    int exponent = (freedom + size) / 2;
    double[] reached = base;
    for (int bit = Integer.highestOneBit(exponent) >> 1; bit > 0; bit >>= 1) {
      vectors.multiply(reached, reached, power, COUNT);
      reached = power;
      if ((exponent & bit) != 0) {
        vectors.multiply(power, base, power, COUNT);
      }
    }
    vectors.axpy(height, reached, out, COUNT);
  }
}
