package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.Estimate;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.Plateau;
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
  private final @Nullable Plateau plateau;

  WaldInference(double[] point, double[] covariance, @Nullable Plateau plateau) {
    this.plateau = plateau;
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
      int diagonal = used[j] * (point.length + 1);
      double error =
          Math.sqrt(covariance[diagonal] + (plateau == null ? 0 : plateau.drift()[diagonal]));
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
      double[] variances = variances(covariance, used, slopes[k], block.rows());
      Intervals intervals = intervals(block.scales().get(k), centre[k], variances);
      if (plateau != null) {
        double[] drifts = variances(plateau.drift(), used, slopes[k], block.rows());
        double[][] tied = atTies(plateau, block, k);
        for (int row = 0; row < block.rows(); row++) {
          if (Plateau.moves(drifts[row], variances[row])) {
            Estimate limit = Plateau.limit(block.scales().get(k), tied[row]);
            intervals.set(row, limit.estimate(), limit.lower(), limit.upper());
          }
        }
      }
      summaries.add(intervals);
    }
    return summaries;
  }

  /** For each row, one quantity at the maximum and then at each tie. */
  private double[][] atTies(Plateau level, Quantities.Block block, int quantity) {
    double[][] tied = new double[block.rows()][level.ties().size() + 1];
    for (int t = 0; t <= level.ties().size(); t++) {
      double[] values = block.linked(t == 0 ? point : level.ties().get(t - 1))[quantity];
      for (int row = 0; row < tied.length; row++) {
        tied[row][t] = values[row];
      }
    }
    return tied;
  }

  private double[] variances(double[] matrix, int[] used, double[][] slopes, int rows) {
    double[] variances = new double[rows];
    for (int i = 0; i < used.length; i++) {
      for (int j = 0; j <= i; j++) {
        double weight = (i == j ? 1 : 2) * matrix[used[i] * point.length + used[j]];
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
