package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.Estimate;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.EffectErrors;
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
  private final EffectErrors effects;

  WaldInference(
      double[] point, double[] covariance, @Nullable Plateau plateau, EffectErrors effects) {
    this.effects = effects;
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
      double error = Math.sqrt(covariance(used[j], used[j]) + drift(used[j], used[j]));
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
    double[][] ofNewLevels = newLevelVariances(block, centre);
    List<Intervals> summaries = new ArrayList<>();
    for (int k = 0; k < quantities; k++) {
      double[] variances = variances(this::covariance, used, slopes[k], block.rows());
      Intervals intervals = intervals(block.scales().get(k), centre[k], variances, ofNewLevels[k]);
      if (plateau != null) {
        double[] drifts = variances(this::drift, used, slopes[k], block.rows());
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

  private double covariance(int i, int j) {
    return effects.covariance(covariance, i, j);
  }

  private double drift(int i, int j) {
    return plateau == null ? 0 : effects.carried(plateau.drift(), i, j);
  }

  private double[][] newLevelVariances(Quantities.Block block, double[][] centre) {
    double[][] variances = new double[centre.length][block.rows()];
    for (Quantities.NewLevel moved : block.newLevels()) {
      double[][] values = block.linked(point, level -> level.equals(moved) ? STEP : 0);
      for (int k = 0; k < centre.length; k++) {
        for (int row = 0; row < block.rows(); row++) {
          double slope = (values[k][row] - centre[k][row]) / STEP;
          variances[k][row] += slope * slope;
        }
      }
    }
    return variances;
  }

  /** A row depends on few of the groups' effects, so the others are passed over. */
  private double[] variances(
      ToDoubleBiFunction<Integer, Integer> matrix, int[] used, double[][] slopes, int rows) {
    double[] variances = new double[rows];
    for (int i = 0; i < used.length; i++) {
      int[] touched = touched(used[i], slopes[i]);
      for (int j = 0; j <= i; j++) {
        if (used[j] < effects.first() || meets(touched, slopes[j])) {
          double weight = (i == j ? 1 : 2) * matrix.applyAsDouble(used[i], used[j]);
          for (int row : touched) {
            variances[row] += weight * slopes[i][row] * slopes[j][row];
          }
        }
      }
    }
    return variances;
  }

  private int[] touched(int parameter, double[] slopes) {
    return IntStream.range(0, slopes.length)
        .filter(row -> parameter < effects.first() || slopes[row] != 0)
        .toArray();
  }

  private static boolean meets(int[] rows, double[] slopes) {
    for (int row : rows) {
      if (slopes[row] != 0) {
        return true;
      }
    }
    return false;
  }

  private static Intervals intervals(
      Scale scale, double[] centre, double[] variances, double[] ofNewLevels) {
    Intervals intervals = Intervals.missing(centre.length);
    for (int row = 0; row < centre.length; row++) {
      double reach = Z * Math.sqrt(Math.max(0, variances[row] + ofNewLevels[row]));
      intervals.set(
          row,
          scale.natural(centre[row]),
          scale.natural(centre[row] - reach),
          scale.natural(centre[row] + reach));
    }
    return intervals;
  }
}
