package org.unseen.internal.kernel;

/**
 * The order of every sum in a kernel, which makes its bits the same at any vector width.
 *
 * <p>Within the whole blocks of 8, element i is added to lane i mod 8. The lanes are then joined by
 * {@link #join}, and the last n mod 8 elements are added to that total one by one.
 */
public final class LaneSums {
  /** The number of logical lanes. */
  public static final int LANES = 8;

  private LaneSums() {}

  /** How many of n elements lie in whole blocks. */
  public static int whole(int n) {
    return n & -LANES;
  }

  /** The least whole number of blocks' worth of elements that holds n. */
  public static int padded(int n) {
    return whole(n + LANES - 1);
  }

  /** Adds the lanes by folding them in half three times, as a vector unit would. */
  public static double join(
      double s0, double s1, double s2, double s3, double s4, double s5, double s6, double s7) {
    return ((s0 + s4) + (s2 + s6)) + ((s1 + s5) + (s3 + s7));
  }
}
