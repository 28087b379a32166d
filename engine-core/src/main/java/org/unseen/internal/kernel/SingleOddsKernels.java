package org.unseen.internal.kernel;

import org.unseen.internal.math.Coefficients;
import org.unseen.internal.math.Portable;

/**
 * One species' likelihood under the logit link, in single precision with a site in each lane. Every
 * length n is a multiple of {@link #LANES}. Site i goes to lane i mod 16, and lanes are joined in
 * one order.
 */
public interface SingleOddsKernels {
  int LANES = 16;

  /** The base-2 log of the largest odds, and of the reciprocal of the smallest. */
  int RANGE = 120;

  /** Adding this rounds to a whole number, which the last bits of the sum then hold. */
  float ROUNDER = 0x1.8p23f;

  // (2^r - 1) / r for r within a half of 0, by least squares. That gives 2^r within 2e-8.
  float POWER1 = 0.6931472f;
  float POWER2 = 0.24022648f;
  float POWER3 = 0.05550329f;
  float POWER4 = 0.009618374f;
  float POWER5 = 0.0013399848f;
  float POWER6 = 0.00015370705f;

  /** A constant and three weighted columns. A workspace, so that nothing is allocated. */
  final class Terms {
    public final float[][] columns = new float[3][];
    public final float[] weights = new float[3];
    public float constant;
    private float[] scratch = {};

    float[] scratch(int n) {
      if (scratch.length < n) {
        scratch = new float[n];
      }
      return scratch;
    }
  }

  /** out = the sum of the terms. It may be one of their columns. */
  void sum(Terms terms, float[] out, int n);

  /**
   * Finds the odds that at least one of two events happens: that which has the odds {@code from},
   * and that whose base-2 log odds are the sum of the terms, within {@link #RANGE}.
   *
   * @param looked 0 where the second cannot happen, and otherwise 1
   * @param spare spoiled; it may be one of the terms' columns
   */
  void joinOdds(Terms terms, float[] looked, float[] from, float[] out, float[] spare, int n);

  /**
   * The sum of the logs of the sites' chances, less the factors that are linear on the log scale.
   * That leaves 1 / ((1 + odds)(1 + any)), which must be within the range, times 1 + any + odds if
   * the site is blank.
   *
   * @param any the odds of a detection on some visit
   * @param spare spoiled
   */
  double sumOut(float[] odds, float[] any, float[] blank, float[] spare, int n);

  /** The sum of odds / (1 + odds). The spare is spoiled, and may be the odds. */
  double sumChances(float[] odds, float[] spare, int n);

  /** The log of the product of the first {@link #LANES} fractions and of 2 to a power. */
  static double logOfLanes(float[] fractions, int power) {
    double product = 1;
    for (int i = 0; i < LANES; i += 4) {
      product *=
          ((double) fractions[i] * fractions[i + 1])
              * ((double) fractions[i + 2] * fractions[i + 3]);
    }
    return Portable.log(product) + power / Coefficients.LOG2_E;
  }

  /** The sum of the first {@link #LANES} values. */
  static double sumOfLanes(float[] x) {
    double total = 0;
    for (int i = 0; i < LANES; i += 4) {
      total += ((double) x[i] + x[i + 1]) + ((double) x[i + 2] + x[i + 3]);
    }
    return total;
  }
}
