package org.unseen.internal.kernel;

import java.util.Arrays;

/**
 * The hot loops of the beta richness model, with one species in each lane. Every length is a
 * multiple of 8, and callers pad their arrays to it.
 */
public interface RichnessKernels {
  /**
   * Extends each species' sum over z, its number of occupied sites, from z = {@code from} to z =
   * {@code to}. Row z of {@code sums} gets the sum of the terms up to z, and must start as 0.
   *
   * <p>For a species seen s times at d sites, terms before d are 0 and term d is 1. Term z + 1 is
   * term z times factors[z] / (z + 1 - d) times the rising product over the J visits from betaP + z
   * J - s.
   */
  void climb(Ladder ladder, double betaP, double[][] sums, int from, int to);

  /** Counts, for each lane, the rows of {@code sums} below its limit. No lane may fall by row. */
  void countBelow(double[][] sums, double[] limits, double[] counts, int n);

  /** out = log Gamma(x), for x from 1e-100 to 1e25. It may spoil x, which must not be out. */
  void logGamma(double[] x, double[] out, int n);

  /**
   * One round of the rejection method BA of Cheng (1978), which holds for all shapes. Lane i gets a
   * Beta(a[i], b[i]) value and its shift, which is its log-odds less log(a / b), or a shift of NaN
   * if it was rejected. It uses the counter's uniforms i and n + i.
   */
  void proposeBeta(long key, Betas betas, int n);

  /** What {@link #proposeBeta} works on: the shapes, the results, and three scratch arrays. */
  record Betas(
      double[] a,
      double[] b,
      double[] values,
      double[] shifts,
      double[] bars,
      double[] tilts,
      double[] spare) {
    /** Room for n variates, whose shapes are all 1 to begin with. */
    public static Betas of(int n) {
      double[] ones = new double[n];
      Arrays.fill(ones, 1);
      return new Betas(
          ones,
          ones.clone(),
          new double[n],
          new double[n],
          new double[n],
          new double[n],
          new double[n]);
    }
  }

  /**
   * What {@link #climb} works on.
   *
   * @param visits the product over the J visits to a site
   * @param seenAt each lane's d, in increasing order
   * @param detections each lane's s
   * @param factors for each z, the part of the ratio of terms that all species share
   * @param terms each lane's latest term, which is updated
   */
  record Ladder(
      RisingProduct visits,
      double[] seenAt,
      double[] detections,
      double[] factors,
      double[] terms) {}
}
