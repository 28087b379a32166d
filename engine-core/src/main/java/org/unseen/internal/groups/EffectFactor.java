package org.unseen.internal.groups;

import java.util.Arrays;
import org.unseen.internal.kernel.VectorKernels;

/**
 * H = I + S W S as L D L', where W is the data's information on the effects and S holds their
 * standard deviations. It is the precision of the standardised effects. A workspace.
 */
final class EffectFactor {
  /**
   * The data may cancel the prior's curvature, and Laplace's approximation would then have no
   * bound.
   */
  private static final double LEAST_PIVOT = 0.05;

  private final EffectPattern pattern;
  private final int[] rows;

  /** D on the diagonal, and L below. */
  private final double[] values;

  EffectFactor(EffectPattern pattern) {
    this.pattern = pattern;
    rows = pattern.rows;
    values = new double[pattern.entries()];
  }

  /** Factors H, with any pivot that is too small raised, so that a step always leads uphill. */
  void factor(double[] information, double[] scales) {
    for (int step = 0; step < pattern.size(); step++) {
      int effect = pattern.order[step];
      values[effect] = 1 + scales[effect] * information[effect] * scales[effect];
      for (int at = pattern.starts[step]; at < pattern.starts[step + 1]; at++) {
        values[at] = scales[effect] * information[at] * scales[rows[at]];
      }
    }
    for (int step = 0; step < pattern.size(); step++) {
      int effect = pattern.order[step];
      int end = pattern.starts[step + 1];
      values[effect] = Math.max(LEAST_PIVOT, Math.abs(values[effect]));
      for (int at = pattern.starts[step]; at < end; at++) {
        double ratio = values[at] / values[effect];
        values[rows[at]] -= ratio * values[at];
        int place = pattern.startOfRow(at) - 1;
        for (int lower = at + 1; lower < end; lower++) {
          place = pattern.meeting(at, lower, place + 1);
          values[place] -= ratio * values[lower];
        }
        values[at] = ratio;
      }
    }
  }

  /** D at an effect, or L at any later entry. */
  double at(int entry) {
    return values[entry];
  }

  double logDeterminant(VectorKernels vectors) {
    return vectors.sumOfLogs(values, pattern.size());
  }

  /** Replaces b by the x with H x = b. */
  void solve(double[] b) {
    whiten(b);
    colour(b);
  }

  /** Replaces b by the x with L sqrt(D) x = b. */
  void whiten(double[] b) {
    for (int step = 0; step < pattern.size(); step++) {
      int effect = pattern.order[step];
      for (int at = pattern.starts[step]; at < pattern.starts[step + 1]; at++) {
        b[rows[at]] -= values[at] * b[effect];
      }
      b[effect] /= Math.sqrt(values[effect]);
    }
  }

  /** Replaces b by the x with sqrt(D) L' x = b, whose covariance is H's inverse if b's is I. */
  void colour(double[] b) {
    for (int step = pattern.size() - 1; step >= 0; step--) {
      int effect = pattern.order[step];
      double sum = b[effect] / Math.sqrt(values[effect]);
      for (int at = pattern.starts[step]; at < pattern.starts[step + 1]; at++) {
        sum -= values[at] * b[rows[at]];
      }
      b[effect] = sum;
    }
  }

  /** Fills in the entries of H's inverse that the pattern has, by Takahashi's recurrence. */
  void invert(double[] inverse) {
    for (int step = pattern.size() - 1; step >= 0; step--) {
      int effect = pattern.order[step];
      int end = pattern.starts[step + 1];
      Arrays.fill(inverse, pattern.starts[step], end, 0);
      inverse[effect] = 1 / values[effect];
      for (int at = pattern.starts[step]; at < end; at++) {
        inverse[at] -= values[at] * inverse[rows[at]];
        int place = pattern.startOfRow(at) - 1;
        for (int lower = at + 1; lower < end; lower++) {
          place = pattern.meeting(at, lower, place + 1);
          inverse[at] -= values[lower] * inverse[place];
          inverse[lower] -= values[at] * inverse[place];
        }
        inverse[effect] -= values[at] * inverse[at];
      }
    }
  }
}
