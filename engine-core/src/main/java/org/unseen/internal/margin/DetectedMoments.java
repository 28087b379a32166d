package org.unseen.internal.margin;

import org.unseen.internal.math.Portable;

/** The law of a site's number of detections, given that it has any. A workspace. */
final class DetectedMoments {
  private final double[] moments = new double[4];
  private double mean;
  private double variance;
  private double third;
  private double fourth;
  private double none;

  void clear() {
    mean = 0;
    variance = 0;
    third = 0;
    fourth = 0;
    none = 1;
  }

  /** Adds so many visits of one chance, whose cumulants add up. */
  void add(double chance, int visits) {
    double spread = chance * (1 - chance);
    mean += visits * chance;
    variance += visits * spread;
    third += visits * spread * (1 - 2 * chance);
    fourth += visits * spread * (1 - 6 * spread);
    none *= visits == 1 ? 1 - chance : Portable.pow(1 - chance, visits);
  }

  /** The mean at an occupied site, detected or not. */
  double mean() {
    return mean;
  }

  /** The variance at an occupied site, detected or not. */
  double variance() {
    return variance;
  }

  /** The chance that an occupied site has no detection. */
  double none() {
    return none;
  }

  /** Whether detection is so near impossible or certain that rounding would rule the moments. */
  boolean isDegenerate() {
    return variance < 1e-7;
  }

  /** The first four moments about {@link #mean}, given a detection. */
  double[] givenDetection() {
    double some = 1 - none;
    double square = mean * mean;
    moments[0] = none * mean / some;
    moments[1] = (variance - none * square) / some;
    moments[2] = (third + none * square * mean) / some;
    moments[3] = (fourth + 3 * variance * variance - none * square * square) / some;
    return moments;
  }
}
