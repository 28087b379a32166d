package org.unseen.internal.circuit;

import org.unseen.internal.kernel.BatchKernels.ScaledTerms;

/**
 * A series over its sum at the origin, in the form of {@link ScaledTerms}.
 *
 * @param shares of its terms at the origin
 * @param scales 1 over each start + j step there
 * @param single both, for the kernels
 * @param mean the mean number of a term that is drawn there
 */
record CentredSeries(double[] shares, double[] scales, ScaledTerms single, double mean) {
  /** A series ends where its terms' shares fall below this at the origin. */
  private static final double NEGLIGIBLE = 1e-20;

  /** Term k is coefficient k times the product, over j below k, of unit (start + j step). */
  static CentredSeries of(
      double[] coefficients, int count, double unit, double start, double step) {
    double[] terms = new double[count];
    double product = 1;
    double sum = 0;
    int length = 0;
    while (length < count && !(coefficients[length] * product < NEGLIGIBLE * sum)) {
      terms[length] = coefficients[length] * product;
      sum += terms[length];
      product *= unit * (start + length++ * step);
    }
    double[] shares = new double[length];
    double[] scales = new double[length];
    ScaledTerms single = new ScaledTerms(new float[length], new float[length]);
    double mean = 0;
    for (int k = 0; k < length; k++) {
      shares[k] = terms[k] / sum;
      scales[k] = 1 / (start + k * step);
      single.shares()[k] = (float) shares[k];
      single.scales()[k] = (float) scales[k];
      mean += k * shares[k];
    }
    return new CentredSeries(shares, scales, single, mean);
  }
}
