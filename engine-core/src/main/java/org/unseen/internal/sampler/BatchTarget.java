package org.unseen.internal.sampler;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.random.Rng;

/**
 * A quicker way to a {@link CollapsedTarget}'s density and draws, for {@link BatchKernels#LANES}
 * points at once. It may be approximate, as the pilot holds it against the target before it is
 * trusted. A workspace for one chain.
 */
public interface BatchTarget {
  /** Makes a workspace for points that are measured from an origin. */
  interface Factory {
    /** Null if the target must score every point. */
    @Nullable BatchTarget around(double[] origin);

    /** What to try if the pilot finds this too rough; null if there is nothing. */
    default @Nullable Factory finer() {
      return null;
    }
  }

  /**
   * Scores a batch.
   *
   * @param shifts each coordinate of the points, less the origin's
   * @param rng for the latent states, which are antithetic in lanes {@link BatchKernels#HALF}
   *     apart; null if none are wanted
   * @param out the log density less that at the origin, or NaN where the target must give it
   */
  void score(double[][] shifts, @Nullable Rng rng, double[] out);

  /** The number of values in a draw. */
  int rowLength();

  /** Writes the draw of one lane of the last batch, whose point this is. */
  void record(int lane, double[] point, double[] row);
}
