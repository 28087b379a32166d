package org.unseen.internal.estimate;

import java.util.List;

/**
 * The profile of a model in which animals are alike, so that each probability has a closed form.
 *
 * @param seen the number of different animals caught
 * @param rates the data on each probability
 */
public record RateProfile(int seen, List<CaptureRate> rates) implements SizeProfile {
  @Override
  public double value(double unseen) {
    double sum = 0;
    for (CaptureRate rate : rates) {
      sum += rate.logLikelihood(unseen);
    }
    return sum;
  }

  @Override
  public double slope(double unseen) {
    double sum = 0;
    for (CaptureRate rate : rates) {
      sum += rate.slope(unseen);
    }
    return sum;
  }

  /** A single recapture puts the interval's upper end near ten times the square of those seen. */
  @Override
  public double ceiling() {
    return Math.min(1e14, 1e4 + 100.0 * seen * seen);
  }
}
