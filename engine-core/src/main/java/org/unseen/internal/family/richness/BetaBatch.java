package org.unseen.internal.family.richness;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.RichnessKernels.Betas;
import org.unseen.internal.random.Rng;

/** Draws many beta variates at once, each with shapes of its own. A workspace for one chain. */
final class BetaBatch {
  private final Kernels kernels;
  private final Betas all;
  private final Betas again;
  private final int[] waiting;

  BetaBatch(Kernels kernels, int capacity) {
    this.kernels = kernels;
    all = Betas.of(LaneSums.padded(capacity));
    again = Betas.of(LaneSums.padded(capacity));
    waiting = new int[capacity];
  }

  void set(int index, double a, double b) {
    all.a()[index] = a;
    all.b()[index] = b;
  }

  /**
   * Draws the first {@code count} variates as log-odds, which stay exact where a probability would
   * round to 0 or 1. The array is reused, and its length is a multiple of 8.
   */
  double[] drawLogOdds(Rng rng, int count) {
    double[] logOdds = all.logOdds();
    kernels.richness().proposeBeta(rng.nextLong(), all, LaneSums.padded(count));
    int left = 0;
    for (int i = 0; i < count; i++) {
      waiting[left] = i;
      left += Double.isNaN(logOdds[i]) ? 1 : 0;
    }
    while (left > 0) {
      left = retry(rng, left);
    }
    Arrays.fill(logOdds, count, LaneSums.padded(count), 0);
    return logOdds;
  }

  /** Gives each waiting variate another lane, or several when few wait; returns how many failed. */
  private int retry(Rng rng, int count) {
    int tries = count > LaneSums.LANES / 2 ? 1 : LaneSums.LANES / count;
    for (int i = 0; i < count; i++) {
      for (int lane = i * tries; lane < (i + 1) * tries; lane++) {
        again.a()[lane] = all.a()[waiting[i]];
        again.b()[lane] = all.b()[waiting[i]];
      }
    }
    kernels.richness().proposeBeta(rng.nextLong(), again, LaneSums.padded(count));
    double[] retried = again.logOdds();
    int left = 0;
    for (int i = 0; i < count; i++) {
      int lane = i * tries;
      while (lane < (i + 1) * tries - 1 && Double.isNaN(retried[lane])) {
        lane++;
      }
      all.logOdds()[waiting[i]] = retried[lane];
      waiting[left] = waiting[i];
      left += Double.isNaN(retried[lane]) ? 1 : 0;
    }
    return left;
  }
}
