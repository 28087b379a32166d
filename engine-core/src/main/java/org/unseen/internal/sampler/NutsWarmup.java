package org.unseen.internal.sampler;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.random.Rng;

/** Tunes NUTS: the step size throughout, and the metric in windows that double in length. */
public final class NutsWarmup {
  /** High enough that the curved ridges of sparse data seldom cause a divergence. */
  public static final double TARGET_ACCEPTANCE = 0.88;

  private static final int FIRST_WINDOW = 25;

  private NutsWarmup() {}

  public static void run(Nuts nuts, int iterations, Rng rng, Heartbeat heartbeat) {
    int opening = Math.min(50, iterations / 6);
    int closing = iterations / 5;
    int left = iterations - opening - closing;
    window(nuts, opening, null, rng, heartbeat);
    for (int length = FIRST_WINDOW; left >= FIRST_WINDOW; length *= 2) {
      int taken = left < 3L * length ? left : length;
      RunningCovariance draws =
          new RunningCovariance(nuts.position().length, nuts.metric().isDense());
      window(nuts, taken, draws, rng, heartbeat);
      nuts.tune(nuts.metric().updated(draws), nuts.step());
      left -= taken;
    }
    window(nuts, left + closing, null, rng, heartbeat);
  }

  private static void window(
      Nuts nuts, int iterations, @Nullable RunningCovariance draws, Rng rng, Heartbeat heartbeat) {
    StepSize size = new StepSize(nuts.step(), nuts.acceptanceAim());
    for (int i = 0; i < iterations; i++) {
      nuts.tune(nuts.metric(), size.next(nuts.transition(rng)));
      if (draws != null) {
        draws.add(nuts.position(), 1);
      }
      heartbeat.tick();
    }
    nuts.tune(nuts.metric(), size.settled());
  }
}
