package org.unseen.internal.kernel;

/**
 * The N-mixture's sums and its N update, with one site in each lane. Every length n is a multiple
 * of {@link LaneSums#LANES}.
 *
 * <p>A site's series is the sum over k of c(k) z(0) z(1) ... z(k - 1), where z(k) = start + k step.
 * The step is 0 for Poisson abundance, which makes the series a polynomial in start.
 */
public interface SeriesKernels {
  /** A larger sum is reported as NaN, since its terms could overflow. */
  double LARGEST_SUM = 1e180;

  /** Scales a uniform variate, so that rounding cannot leave it above a distribution's total. */
  double BELOW_ONE = 1 - 0x1p-40;

  /**
   * The coefficients of sites' series, in groups of 8 sites.
   *
   * @param degrees the last k of each group
   * @param coefficients group after group, and within one at 8 k + lane. None lies between 0 and
   *     1e-125. A site without a series has NaN for c(0).
   * @param scales for each site, a factor on z(k) that keeps its coefficients in range
   */
  record Series(int[] degrees, double[] coefficients, double[] scales) {}

  /**
   * What the terms of each site's series say about k, when taken as weights.
   *
   * @param means the mean of k
   * @param variances the variance of k
   * @param slopes step times the derivative of the log of the sum by start
   */
  record Moments(double[] means, double[] variances, double[] slopes) {}

  /**
   * Sums each series by Horner's rule.
   *
   * @return whether every sum is a number
   */
  boolean sum(Series series, double[] start, double[] step, double[] sums, int n);

  /** The moments of each series. They mean nothing where {@link #sum} gives NaN. */
  void moments(Series series, double[] start, double[] step, Moments moments, int n);

  /** Draws each site's k in proportion to its terms, by inversion; 0 where the sum is NaN. */
  void drawTerm(
      double[] uniforms,
      Series series,
      double[] start,
      double[] step,
      double[] sums,
      double[] k,
      int n);

  /**
   * Adds to each count a variate with P(k + 1) / P(k) = (start + k step) / (k + 1), which is a
   * Poisson or a negative binomial one, by inversion.
   *
   * @param zero P(0)
   * @return false if it passed over any site, which it does unless {@link Inversion#suits}
   */
  boolean addVariates(
      double[] uniforms, double[] start, double[] step, double[] zero, double[] counts, int n);
}
