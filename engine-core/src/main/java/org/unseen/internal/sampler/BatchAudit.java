package org.unseen.internal.sampler;

import static org.unseen.internal.sampler.Points.COUNT;

import java.util.List;
import org.unseen.internal.math.Portable;
import org.unseen.internal.optimise.LogDensity;

/**
 * Holds a pilot's scores from a {@link BatchTarget} against the exact density. Rounding errors are
 * of much the same size at all points and other errors grow outwards, so it checks the first few
 * points of each batch that lie in the posterior, and the lowest.
 *
 * @param logPeak the exact log density from which heights are measured
 * @param size the number of points in the pilot
 */
record BatchAudit(LogDensity exact, double logPeak, int size) {
  /** Half the error that is allowed, to leave room for the largest of those that are not seen. */
  private static final double TOLERANCE = 5e-4;

  private static final int CHECKED = 6;

  /** A point that has less than this of an even share of the weight is outside the posterior. */
  private static final double NEGLIGIBLE = 0.01;

  boolean passes(List<PilotSample.Batch> batches) {
    for (PilotSample.Batch batch : batches) {
      int lowest = -1;
      int checked = 0;
      for (int i = 0; i < COUNT; i++) {
        if (batch.weights()[i] * size > NEGLIGIBLE) {
          lowest = lowest < 0 || batch.heights()[i] < batch.heights()[lowest] ? i : lowest;
          if (checked++ < CHECKED && !agrees(batch, i)) {
            return false;
          }
        }
      }
      if (lowest >= 0 && !agrees(batch, lowest)) {
        return false;
      }
    }
    return true;
  }

  private boolean agrees(PilotSample.Batch batch, int i) {
    double[] point = new double[exact.dimension()];
    batch.points().get(i, point);
    return Math.abs(exact.value(point) - logPeak - Portable.log(batch.heights()[i])) < TOLERANCE;
  }
}
