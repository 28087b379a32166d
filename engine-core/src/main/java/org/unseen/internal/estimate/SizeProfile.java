package org.unseen.internal.estimate;

/**
 * A capture likelihood as a function of the number never caught, with its other parameters at their
 * best. It leaves out the factor N! / (N - K)!, which {@link SizeEstimate} supplies.
 */
public interface SizeProfile {
  /** The log of the product of all N animals' histories' probabilities. */
  double value(double unseen);

  /** The derivative of {@link #value}: the log of the chance of never being caught. */
  double slope(double unseen);

  /** The number unseen beyond which an estimate is taken to be at infinity. */
  double ceiling();
}
