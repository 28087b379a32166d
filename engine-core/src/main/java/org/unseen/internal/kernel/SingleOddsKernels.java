package org.unseen.internal.kernel;

/**
 * One species' likelihood under the logit link, in single precision with a site in each lane. Every
 * length n is a multiple of {@link #LANES}, and nothing is summed across lanes.
 */
public interface SingleOddsKernels {
  int LANES = 16;

  /** Odds are a Taylor polynomial of this share of their log, squared five times. */
  double SHARE = 1.0 / 32;

  /** Up to these log odds, the odds have a relative error below 1e-5. */
  double HIGHEST = 25;

  /** Down to these log odds, the odds are within 1e-7, as is all that matters of small ones. */
  double LOWEST = -110;

  /** A constant and three weighted columns. A workspace, so that nothing is allocated. */
  final class Terms {
    public final float[][] columns = new float[3][];
    public final float[] weights = new float[3];
    public float constant;
  }

  /** out = the sum of the terms. It may be one of their columns. */
  void sum(Terms terms, float[] out, int n);

  /**
   * Finds the odds that at least one of two events happens: that which has the odds {@code from},
   * and that whose log odds are the sum of the terms over {@link #SHARE}.
   *
   * @param looked 0 where the second cannot happen, and otherwise 1
   * @param spare spoiled; it may be one of the terms' columns
   */
  void joinOdds(Terms terms, float[] looked, float[] from, float[] out, float[] spare, int n);

  /**
   * A site's chance, less the factors that are linear on the log scale: 1 / ((1 + odds)(1 + any)),
   * times 1 + any + odds if it is blank.
   *
   * @param any the odds of a detection on some visit
   */
  void sumOut(float[] odds, float[] any, float[] blank, float[] out, int n);

  /** x[i] *= x[i + gap], where the gap is at least n. */
  void multiplyAcross(float[] x, int gap, int n);

  /** x[i] += x[i + gap], where the gap is at least n. */
  void addAcross(float[] x, int gap, int n);
}
