package org.unseen.internal.family.richness;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.RichnessKernels.Betas;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.random.Rng;

/** Draws many beta variates at once, each with shapes of its own. A workspace for one chain. */
final class BetaBatch {
  // A short round costs nearly as much as a long one, so the last few variates get several tries.
  private static final int FEW = 12;
  private static final int TRIES = 3;

  private final Kernels kernels;
  private final Betas all;
  private final Betas again;
  private final int[] waiting;

  BetaBatch(Kernels kernels, int capacity) {
    this.kernels = kernels;
    all = Betas.of(LaneSums.padded(capacity));
    again = Betas.of(LaneSums.padded(Math.max(capacity, FEW * TRIES)));
    waiting = new int[capacity];
  }

  void set(int index, double a, double b) {
    all.a()[index] = a;
    all.b()[index] = b;
  }

  /** Draws the first {@code count} variates. The array is reused. */
  double[] draw(Rng rng, int count) {
    kernels.richness().proposeBeta(rng.nextLong(), all, LaneSums.padded(count));
    double[] shifts = all.shifts();
    int left = 0;
    for (int i = 0; i < count; i++) {
      waiting[left] = i;
      left += Double.isNaN(shifts[i]) ? 1 : 0;
    }
    while (left > 0) {
      left = retry(rng, left);
    }
    return all.values();
  }

  /** The log-odds of the variates last drawn, which stay exact where those round to 0 or 1. */
  void logOdds(double[] out, int count) {
    VectorKernels vectors = kernels.vectors();
    vectors.divide(all.a(), all.b(), out, count);
    vectors.log(out, out, count);
    vectors.add(out, all.shifts(), out, count);
  }

  /** Tries again for each waiting variate, and returns how many still wait. */
  private int retry(Rng rng, int count) {
    int tries = count > FEW ? 1 : TRIES;
    for (int i = 0; i < count; i++) {
      for (int lane = i; lane < count * tries; lane += count) {
        again.a()[lane] = all.a()[waiting[i]];
        again.b()[lane] = all.b()[waiting[i]];
      }
    }
    kernels.richness().proposeBeta(rng.nextLong(), again, LaneSums.padded(count * tries));
    double[] shifts = again.shifts();
    int left = 0;
    for (int i = 0; i < count; i++) {
      int lane = i;
      for (int next = i + count; next < count * tries; next += count) {
        lane = Double.isNaN(shifts[lane]) ? next : lane;
      }
      all.shifts()[waiting[i]] = shifts[lane];
      all.values()[waiting[i]] = again.values()[lane];
      waiting[left] = waiting[i];
      left += Double.isNaN(shifts[lane]) ? 1 : 0;
    }
    return left;
  }
}
