package org.unseen.internal.estimate;

import org.unseen.internal.math.Portable;

/**
 * One capture probability's data: so many captures in a number of chances that grows with the
 * animals never caught.
 *
 * @param captures the chances that ended in a capture
 * @param escapes the chances that did not, among the animals caught at some time
 * @param perUnseen the chances that each animal never caught has escaped
 */
public record CaptureRate(double captures, double escapes, int perUnseen) {
  /** All the escapes, with so many animals never caught. */
  public double escapes(double unseen) {
    return escapes + perUnseen * unseen;
  }

  /** The likeliest probability; NaN if there was no chance at all. */
  public double estimate(double unseen) {
    return captures / (captures + escapes(unseen));
  }

  /** The log-likelihood at {@link #estimate}. */
  double logLikelihood(double unseen) {
    double missed = escapes(unseen);
    if (captures == 0 || missed == 0) {
      return 0;
    }
    return -captures * Portable.log1p(missed / captures)
        - missed * Portable.log1p(captures / missed);
  }

  /** The derivative of that in the number unseen. */
  double slope(double unseen) {
    return perUnseen == 0 || captures == 0
        ? 0
        : -perUnseen * Portable.log1p(captures / escapes(unseen));
  }
}
