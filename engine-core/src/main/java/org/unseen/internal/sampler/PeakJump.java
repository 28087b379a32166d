package org.unseen.internal.sampler;

import org.unseen.internal.math.Cholesky;
import org.unseen.internal.math.Portable;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.random.Rng;

/**
 * A Metropolis-Hastings move from one peak to the matching place on another, for chains whose own
 * steps cannot cross the valley (after Tjelmeland and Hegstad 2001, Scandinavian Journal of
 * Statistics 28, 205). A workspace for one chain.
 */
public final class PeakJump {
  private final PeakMixture peaks;
  private final LogDensity target;
  private final double[] standard;
  private final double[] candidate;
  private final double[] claims;

  PeakJump(PeakMixture peaks, LogDensity target) {
    this.peaks = peaks;
    this.target = target;
    standard = new double[target.dimension()];
    candidate = new double[standard.length];
    claims = new double[peaks.size()];
  }

  /** Tries one jump, and says whether the point has changed. */
  public boolean move(double[] point, Rng rng) {
    claim(point);
    int from = 0;
    for (double left = rng.uniform(); from < claims.length - 1 && left > claims[from]; from++) {
      left -= claims[from];
    }
    int to = (from + 1 + rng.nextInt(claims.length - 1)) % claims.length;
    double before = target.value(point) + logFactor(from);
    peaks.peak(from).standardise(point, standard);
    Cholesky.solveUpper(peaks.peak(to).factor(), point.length, standard);
    for (int i = 0; i < point.length; i++) {
      candidate[i] = peaks.peak(to).centre()[i] + standard[i];
    }
    claim(candidate);
    double after = target.value(candidate) + logFactor(to);
    if (!(Double.isFinite(after) && after - before > -rng.exponential())) {
      return false;
    }
    System.arraycopy(candidate, 0, point, 0, point.length);
    return true;
  }

  /** The chance of setting out from a peak, times its volume, which makes the Jacobian. */
  private double logFactor(int k) {
    return Portable.log(claims[k]) + peaks.peak(k).logMass() - peaks.peak(k).mode().value();
  }

  /**
   * Shares a point out among the peaks, by heavy-tailed densities, as the peaks are not quite
   * normal.
   */
  private void claim(double[] point) {
    double sum = 0;
    double largest = Double.NEGATIVE_INFINITY;
    double freedom = point.length + 10;
    for (int k = 0; k < claims.length; k++) {
      double squares = peaks.peak(k).standardise(point, standard);
      claims[k] = peaks.peak(k).mode().value() - freedom * Portable.log1p(squares / (2 * freedom));
      largest = Math.max(largest, claims[k]);
    }
    for (int k = 0; k < claims.length; k++) {
      claims[k] = Portable.exp(claims[k] - largest);
      sum += claims[k];
    }
    for (int k = 0; k < claims.length; k++) {
      claims[k] /= sum;
    }
  }
}
