package org.unseen.internal.circuit;

import static org.unseen.internal.kernel.BatchKernels.LANES;

import java.util.Arrays;
import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.sampler.BatchDensities;

/**
 * Gathers a likelihood's factors and terms in single precision, and takes one logarithm in all.
 * Each factor is scaled to be 1 at the origin, so a product stays in range for many at a time. One
 * with a power goes into a product for each of the power's bits.
 */
final class LaneScores {
  private static final int BITS = Integer.numberOfTrailingZeros(Wiring.MOST_WEIGHT);

  /** The factors that can be multiplied together without leaving the range. */
  private static final int MOST_LOAD = 24;

  /** The terms that are summed before the sum's rounding errors outgrow their own. */
  private static final int MOST_TERMS = 64;

  private static final double LN2 = 0.6931471805599453;
  private static final float[] NONE = {};

  /** For each bit, the numerator and then the denominator. */
  private final float[][] products = new float[2 * BITS][];

  private final int[][] exponents = new int[2 * BITS][];
  private final int[] loads = new int[2 * BITS];
  private final float[] terms = new float[LANES];
  private final double[] sums = new double[LANES];
  private int summed;

  /** What rounding the gates' constants takes from the log-likelihood. */
  private double shortfall;

  LaneScores() {
    Arrays.fill(products, NONE);
  }

  void factor(BatchKernels kernels, Wire factor, float[] x) {
    float scale = (float) (1 / factor.central);
    shortfall -= factor.amount * Math.fma(scale, factor.central, -1);
    int load = factor.x.load();
    for (int left = (int) Math.abs(factor.amount); left > 0; left &= left - 1) {
      int k = 2 * Integer.numberOfTrailingZeros(left) + (factor.amount < 0 ? 1 : 0);
      if (products[k] == NONE) {
        products[k] = new float[LANES];
        exponents[k] = new int[LANES];
      }
      if (loads[k] == 0) {
        Arrays.fill(products[k], 1);
        Arrays.fill(exponents[k], 0);
      } else if (loads[k] + load > MOST_LOAD) {
        kernels.rebase(products[k], exponents[k]);
        loads[k] = 0;
      }
      loads[k] += load;
      kernels.multiplyBy(x, scale, factor.y.isZero() ? 0 : scale, products[k]);
    }
  }

  void term(BatchKernels kernels, Wire term, float[] x, float[] y) {
    float centre = (float) term.central;
    shortfall += term.amount * (centre - term.central);
    kernels.addProduct(x, y, centre, (float) term.amount, terms);
    if (++summed == MOST_TERMS) {
      addTerms();
    }
  }

  private void addTerms() {
    for (int i = 0; i < LANES; i++) {
      sums[i] += terms[i];
    }
    Arrays.fill(terms, 0);
    summed = 0;
  }

  /** Gives all that was gathered to densities that have no factor yet, and starts afresh. */
  void finish(BatchKernels kernels, VectorKernels vectors, BatchDensities densities) {
    double[] scores = densities.logs();
    double[] factors = densities.factors();
    if (summed > 0) {
      addTerms();
    }
    vectors.add(scores, sums, scores, LANES);
    Arrays.fill(sums, 0);
    boolean begun = false;
    for (int bit = BITS - 1; bit >= 0; bit--) {
      if (begun) {
        vectors.multiply(factors, factors, factors, LANES);
      }
      for (int k = 2 * bit; k < 2 * bit + 2; k++) {
        if (loads[k] > 0) {
          begun = true;
          loads[k] = 0;
          kernels.rebase(products[k], exponents[k]);
          join(products[k], exponents[k], k % 2 == 0 ? 1 << bit : -(1 << bit), factors, scores);
        }
      }
    }
    vectors.affine(1, scores, shortfall, scores, LANES);
    shortfall = 0;
  }

  private static void join(
      float[] fractions, int[] powersOfTwo, int power, double[] factors, double[] scores) {
    double unit = power * LN2;
    for (int i = 0; i < LANES; i++) {
      factors[i] = power > 0 ? factors[i] * fractions[i] : factors[i] / fractions[i];
      scores[i] += unit * powersOfTwo[i];
    }
  }
}
