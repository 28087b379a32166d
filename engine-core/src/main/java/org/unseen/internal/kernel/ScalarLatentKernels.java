package org.unseen.internal.kernel;

import org.unseen.internal.random.Counter;

/** The Z and W updates in plain loops, with no branch that depends on a draw. */
final class ScalarLatentKernels implements LatentKernels {
  static final LatentKernels INSTANCE = new ScalarLatentKernels();

  private static final long ONE = Double.doubleToRawLongBits(1);

  private ScalarLatentKernels() {}

  @Override
  public int draw(long key, double probability, double[] seen, double[] states, int from, int to) {
    long counter = key + from * Counter.STEP;
    int count = 0;
    for (int i = from; i < to; i++, counter += Counter.STEP) {
      long state =
          oneIfBelow(Counter.uniformAt(counter), probability) | Double.doubleToRawLongBits(seen[i]);
      count += store(state, states, i);
    }
    return count;
  }

  @Override
  public int draw(
      long key, double[] probabilities, double[] seen, double[] states, int from, int to) {
    long counter = key + from * Counter.STEP;
    int count = 0;
    for (int i = from; i < to; i++, counter += Counter.STEP) {
      long state =
          oneIfBelow(Counter.uniformAt(counter), probabilities[i])
              | Double.doubleToRawLongBits(seen[i]);
      count += store(state, states, i);
    }
    return count;
  }

  @Override
  public int drawMembership(
      long key,
      double inclusion,
      double[] psi,
      double[] p,
      Effort effort,
      double[] states,
      int from,
      int to) {
    int[] visits = effort.visits();
    int[] sites = effort.sites();
    int count = 0;
    for (int k = from; k < to; k++) {
      double missed = inclusion;
      for (int group = 0; group < visits.length; group++) {
        if (visits[group] > 0 && sites[group] > 0) {
          double missedAtSite = Math.fma(psi[k], power(1 - p[k], visits[group]), 1 - psi[k]);
          missed *= power(missedAtSite, sites[group]);
        }
      }
      count +=
          store(
              oneIfBelow(Counter.uniform(key, k) * (missed + (1 - inclusion)), missed), states, k);
    }
    return count;
  }

  /** By squaring, for an exponent of at least 1. */
  private static double power(double base, int exponent) {
    double product = base;
    for (int bit = Integer.highestOneBit(exponent) >>> 1; bit != 0; bit >>>= 1) {
      product *= product;
      if ((exponent & bit) != 0) {
        product *= base;
      }
    }
    return product;
  }

  /** The bits of 1.0 if x is below the limit, and else those of 0.0. */
  private static long oneIfBelow(double x, double limit) {
    return x < limit ? ONE : 0;
  }

  private static int store(long state, double[] states, int i) {
    states[i] = Double.longBitsToDouble(state);
    return (int) (state >>> 61);
  }
}
