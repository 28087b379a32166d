package org.unseen.internal.kernel;

import java.util.Arrays;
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
    Arrays.fill(states, from, to, inclusion);
    for (int group = 0; group < effort.visits().length; group++) {
      int visits = effort.visits()[group];
      int sites = effort.sites()[group];
      if (visits > 0 && sites > 0) {
        timesMissed(psi, p, visits, sites, states, from, to);
      }
    }
    long counter = key + from * Counter.STEP;
    int count = 0;
    for (int k = from; k < to; k++, counter += Counter.STEP) {
      double missed = states[k];
      count +=
          store(
              oneIfBelow(Counter.uniformAt(counter) * (missed + (1 - inclusion)), missed),
              states,
              k);
    }
    return count;
  }

  /**
   * Multiplies by the chance of being missed at a group of sites. Two species share each squaring
   * loop.
   */
  private static void timesMissed(
      double[] psi, double[] p, int visits, int sites, double[] missed, int from, int to) {
    int visitsBit = Integer.highestOneBit(visits) >>> 1;
    int sitesBit = Integer.highestOneBit(sites) >>> 1;
    for (int a = from; a < to; a += 2) {
      int b = Math.min(a + 1, to - 1);
      double onVisitA = 1 - p[a];
      double onVisitB = 1 - p[b];
      double onAllVisitsA = onVisitA;
      double onAllVisitsB = onVisitB;
      for (int bit = visitsBit; bit != 0; bit >>>= 1) {
        onAllVisitsA *= onAllVisitsA;
        onAllVisitsB *= onAllVisitsB;
        if ((visits & bit) != 0) {
          onAllVisitsA *= onVisitA;
          onAllVisitsB *= onVisitB;
        }
      }
      double atSiteA = Math.fma(psi[a], onAllVisitsA, 1 - psi[a]);
      double atSiteB = Math.fma(psi[b], onAllVisitsB, 1 - psi[b]);
      double productA = atSiteA;
      double productB = atSiteB;
      for (int bit = sitesBit; bit != 0; bit >>>= 1) {
        productA *= productA;
        productB *= productB;
        if ((sites & bit) != 0) {
          productA *= atSiteA;
          productB *= atSiteB;
        }
      }
      double missedB = missed[b] * productB;
      missed[a] *= productA;
      missed[b] = missedB;
    }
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
