package org.unseen.internal.sampler;

import static org.unseen.internal.sampler.Points.COUNT;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.random.Rng;

/**
 * A {@link BatchTarget} on the scale of the exact density. A workspace for one chain.
 *
 * @param level the exact log density at the origin
 */
record BatchScorer(BatchTarget batch, double level) {
  /** The largest error in the log density that is allowed anywhere in the posterior. */
  static final double TOLERANCE = 1e-3;

  /** The points of each batch that are checked: this many by chance, and the furthest out. */
  private static final int CHECKED = 6;

  /** A point that has less than this of an even share of the weight is outside the posterior. */
  private static final double NEGLIGIBLE = 0.01;

  /** Fills in the log densities, with NaN where only the exact density can say. */
  void score(Points points, @Nullable Rng rng, double[] out) {
    batch.score(points.shifts(), rng, out);
    for (int i = 0; i < COUNT; i++) {
      out[i] += level;
    }
  }

  /**
   * Whether the scores in a weighted batch agree with the exact density. Rounding errors are of
   * much the same size at all points, and others grow outwards, so a few points tell.
   */
  static boolean agrees(PilotSample.Batch scored, double size, LogDensity exact) {
    double[] point = new double[exact.dimension()];
    int lowest = -1;
    int checked = 0;
    boolean agrees = true;
    for (int i = 0; i < COUNT && agrees; i++) {
      if (scored.weights()[i] * size > NEGLIGIBLE) {
        lowest = lowest < 0 || scored.logTargets()[i] < scored.logTargets()[lowest] ? i : lowest;
        agrees = checked++ >= CHECKED || agreesAt(i, scored, point, exact);
      }
    }
    return agrees && (lowest < 0 || agreesAt(lowest, scored, point, exact));
  }

  private static boolean agreesAt(
      int i, PilotSample.Batch scored, double[] point, LogDensity exact) {
    scored.points().get(i, point);
    // The few errors that are seen must leave room for the largest of those that are not.
    return Math.abs(exact.value(point) - scored.logTargets()[i]) < TOLERANCE / 2;
  }
}
