package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.Scale;

/**
 * Summarises a function of the parameters by the delta method on its link scale, so that the
 * interval stays within the quantity's range.
 */
final class WaldInference extends Inference {
  private static final double Z = Special.normalQuantile(1 - Intervals.TAIL);

  /** The step of a forward difference, in standard errors. Most quantities are linear anyway. */
  private static final double STEP = 1e-5;

  private final double[] point;
  private final double[] covariance;

  WaldInference(double[] point, double[] covariance) {
    this.point = point;
    this.covariance = covariance;
  }

  @Override
  int parameters() {
    return point.length;
  }

  @Override
  int available() {
    return Integer.MAX_VALUE;
  }

  @Override
  double[] row(int index, int count, double[] row) {
    System.arraycopy(point, 0, row, 0, point.length);
    return row;
  }

  @Override
  List<Intervals> summarise(Quantities.Block block, int draws) {
    int[] used = block.used();
    int quantities = block.scales().size();
    double[][] centre = new double[quantities][];
    double[][] values = block.linked(point);
    for (int k = 0; k < quantities; k++) {
      centre[k] = values[k].clone();
    }
    double[][][] slopes = new double[quantities][used.length][block.rows()];
    double[] moved = point.clone();
    for (int j = 0; j < used.length; j++) {
      double error = Math.sqrt(covariance[used[j] * (point.length + 1)]);
      moved[used[j]] += STEP * error;
      double step = moved[used[j]] - point[used[j]];
      values = block.linked(moved);
      moved[used[j]] = point[used[j]];
      for (int k = 0; k < quantities && step != 0; k++) {
        for (int row = 0; row < block.rows(); row++) {
          slopes[k][j][row] = (values[k][row] - centre[k][row]) / step;
        }
      }
    }
    List<Intervals> summaries = new ArrayList<>();
    for (int k = 0; k < quantities; k++) {
      summaries.add(
          intervals(block.scales().get(k), centre[k], variances(used, slopes[k], block.rows())));
    }
    return summaries;
  }

  private double[] variances(int[] used, double[][] slopes, int rows) {
    double[] variances = new double[rows];
    for (int i = 0; i < used.length; i++) {
      for (int j = 0; j <= i; j++) {
        double weight = (i == j ? 1 : 2) * covariance[used[i] * point.length + used[j]];
        for (int row = 0; row < rows; row++) {
          variances[row] += weight * slopes[i][row] * slopes[j][row];
        }
      }
    }
    return variances;
  }

  private static Intervals intervals(Scale scale, double[] centre, double[] variances) {
    Intervals intervals = Intervals.missing(centre.length);
    for (int row = 0; row < centre.length; row++) {
      double reach = Z * Math.sqrt(Math.max(0, variances[row]));
      intervals.set(
          row,
          scale.natural(centre[row]),
          scale.natural(centre[row] - reach),
          scale.natural(centre[row] + reach));
    }
    return intervals;
  }
}
