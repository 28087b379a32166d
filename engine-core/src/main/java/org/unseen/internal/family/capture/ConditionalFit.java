package org.unseen.internal.family.capture;

import java.util.List;
import org.unseen.internal.estimate.CaptureRate;

/**
 * The likeliest capture parameters for a given N.
 *
 * @param point where the search stopped, always finite
 * @param covariance row-major, and NaN for a parameter at a boundary or without an estimate
 * @param exists for each parameter, whether it has an estimate
 */
record ConditionalFit(double[] point, double[] covariance, boolean[] exists) {
  /** The closed form, where animals are alike. */
  static ConditionalFit of(List<CaptureRate> rates, double unseen) {
    int size = rates.size();
    ConditionalFit fit =
        new ConditionalFit(new double[size], new double[size * size], new boolean[size]);
    for (int i = 0; i < size; i++) {
      CaptureRate rate = rates.get(i);
      double p = rate.estimate(unseen);
      fit.exists[i] = !Double.isNaN(p);
      fit.point[i] = fit.exists[i] ? p : 0.5;
      fit.covariance[i * size + i] =
          p > 0 && p < 1 ? p * (1 - p) / (rate.captures() + rate.escapes(unseen)) : Double.NaN;
    }
    return fit;
  }
}
