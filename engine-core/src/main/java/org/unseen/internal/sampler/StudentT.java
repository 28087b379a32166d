package org.unseen.internal.sampler;

import java.util.Arrays;
import java.util.Objects;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/** A multivariate t distribution with even degrees of freedom. Immutable. */
final class StudentT {
  private final int size;
  private final int freedom;
  private final double[] centre;
  private final double[] spread;
  private final double[] factor;
  private final double[] whitener;
  private final double logPeak;

  /** The spread is the scale matrix, row-major. */
  StudentT(double[] centre, double[] spread, int freedom) {
    size = centre.length;
    this.freedom = freedom;
    this.centre = centre;
    this.spread = spread;
    factor = Objects.requireNonNull(Newton.dampedFactor(spread, size), "a finite spread");
    whitener = new double[size * size];
    double[] column = new double[size];
    for (int j = 0; j < size; j++) {
      Arrays.fill(column, 0);
      column[j] = 1;
      Cholesky.solveLower(factor, size, column);
      for (int i = j; i < size; i++) {
        whitener[i * size + j] = column[i];
      }
    }
    logPeak =
        Special.logGamma((freedom + size) / 2.0)
            - Special.logGamma(freedom / 2.0)
            - 0.5 * size * Portable.log(freedom * Math.PI)
            - 0.5 * Cholesky.logDeterminant(factor, size);
  }

  double[] centre() {
    return centre;
  }

  double[] spread() {
    return spread;
  }

  /** The log density at the centre. */
  double logPeak() {
    return logPeak;
  }

  void draw(Rng rng, double[] point) {
    double stretch = Math.sqrt(0.5 * freedom / Variates.gamma(rng, 0.5 * freedom));
    for (int i = 0; i < size; i++) {
      point[i] = rng.normal();
    }
    for (int i = size - 1; i >= 0; i--) {
      double sum = 0;
      for (int j = 0; j <= i; j++) {
        sum = Math.fma(factor[i * size + j], point[j], sum);
      }
      point[i] = Math.fma(stretch, sum, centre[i]);
    }
  }

  /** 1 / (1 + squared distance / degrees of freedom), which falls from 1 at the centre. */
  double nearness(double[] point) {
    double squares = 0;
    for (int i = 0; i < size; i++) {
      double sum = 0;
      for (int j = 0; j <= i; j++) {
        sum = Math.fma(whitener[i * size + j], point[j] - centre[j], sum);
      }
      squares = Math.fma(sum, sum, squares);
    }
    return freedom / (freedom + squares);
  }

  /** The density as a share of its peak. The power is whole or a half, so it needs no logarithm. */
  double relativeDensity(double nearness) {
    int twicePower = freedom + size;
    double result = (twicePower & 1) == 0 ? 1 : Math.sqrt(nearness);
    double square = nearness;
    for (int power = twicePower >> 1; power > 0; power >>= 1) {
      if ((power & 1) == 1) {
        result *= square;
      }
      square *= square;
    }
    return result;
  }
}
