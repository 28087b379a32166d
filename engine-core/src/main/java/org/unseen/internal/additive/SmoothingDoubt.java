package org.unseen.internal.additive;

import org.unseen.internal.math.Portable;
import org.unseen.internal.math.SymmetricEigen;
import org.unseen.internal.sitewise.Curves;

/**
 * What not knowing one smooth's standard deviation adds to the coefficients' covariance. With the
 * likelihood taken as quadratic, the smooth has independent axes, and its posterior at any
 * deviation has a closed form. Those are averaged over the deviation's own posterior. A derivative
 * at the chosen deviation would not do: it vanishes where a curve has been smoothed to its line.
 */
final class SmoothingDoubt {
  private static final double LEAST_LOG_DEVIATION = -9;

  /** The quadratic is trusted up to this deviation, or this many times the chosen one if more. */
  private static final double TRUSTED = 2;

  /**
   * On an axis that the penalty rules, the likelihood may be flat or curve upward. It is given the
   * curvature that puts its maximum within this many standard errors.
   */
  private static final double FARTHEST = 3;

  private final Curves curves;
  private final int count;
  private final double chosen;

  /** The axes, row after row. The other arrays have an element for each. */
  private final double[] axes;

  private final double[] variances;
  private final double[] informations;
  private final double[] pulls;

  /** From the penalised peak, and the inverse of H + S there. */
  SmoothingDoubt(Curves curves, Penalty penalty, double[] peak, double[] covariance) {
    this.curves = curves;
    count = curves.size();
    chosen = penalty.precision(curves.from());
    double[] block = new double[count * count];
    for (int i = 0; i < count; i++) {
      System.arraycopy(
          covariance, (curves.from() + i) * peak.length + curves.from(), block, i * count, count);
    }
    axes = SymmetricEigen.diagonalise(block, count);
    variances = new double[count];
    informations = new double[count];
    pulls = new double[count];
    for (int axis = 0; axis < count; axis++) {
      variances[axis] = block[axis * count + axis];
      pulls[axis] = along(axis, peak, 0) / variances[axis];
      double least = Math.min(chosen, pulls[axis] * pulls[axis] / (FARTHEST * FARTHEST));
      informations[axis] = Math.max(least, 1 / variances[axis] - chosen);
    }
  }

  /** What the data say of the curves: about the sum of the rows' weights in a regression. */
  double information() {
    double sum = 0;
    for (double information : informations) {
      sum += information;
    }
    return sum;
  }

  private double along(int axis, double[] values, int at) {
    double sum = 0;
    for (int j = 0; j < count; j++) {
      sum += axes[axis * count + j] * values[at + curves.from() + j];
    }
    return sum;
  }

  /** Adds the excess to {@code widened}. Other coefficients follow the axes by regression. */
  void addTo(double[] widened, double[] covariance, int size) {
    double[] excess = excess();
    double[][] slopes = new double[size][count];
    for (int i = 0; i < size; i++) {
      for (int axis = 0; axis < count; axis++) {
        slopes[i][axis] = along(axis, covariance, i * size) / variances[axis];
      }
    }
    for (int i = 0; i < size; i++) {
      for (int b = 0; b < count; b++) {
        double carried = 0;
        for (int a = 0; a < count; a++) {
          carried += slopes[i][a] * excess[a * count + b];
        }
        for (int j = 0; j < size; j++) {
          widened[i * size + j] += carried * slopes[j][b];
        }
      }
    }
  }

  /** The axes' mean squares and products about the peak, less their variances there. */
  private double[] excess() {
    double step = 0.5 / Math.sqrt(count + 4.0);
    double top = Portable.log(TRUSTED * Math.max(1, 1 / Math.sqrt(chosen)));
    double[] logs = new double[(int) ((top - LEAST_LOG_DEVIATION) / step)];
    double highest = Double.NEGATIVE_INFINITY;
    for (int node = 0; node < logs.length; node++) {
      logs[node] = logPosterior(top - (node + 0.5) * step);
      highest = Math.max(highest, logs[node]);
    }
    double[] excess = new double[count * count];
    double[] gains = new double[count];
    double[] moves = new double[count];
    double mass = 0;
    for (int node = 0; node < logs.length; node++) {
      double weight = Portable.exp(logs[node] - highest);
      double precision = Portable.exp(-2 * (top - (node + 0.5) * step));
      mass += weight;
      for (int a = 0; a < count; a++) {
        double gain = 1 / (informations[a] + precision) - 1 / (informations[a] + chosen);
        gains[a] += weight * gain;
        moves[a] = gain * pulls[a];
      }
      for (int i = 0; i < excess.length; i++) {
        excess[i] += weight * moves[i / count] * moves[i % count];
      }
    }
    for (int a = 0; a < count; a++) {
      // Never narrowing keeps the sum over several smooths positive definite.
      excess[a * count + a] += Math.max(0, gains[a]);
    }
    for (int i = 0; i < excess.length; i++) {
      excess[i] /= mass;
    }
    return excess;
  }

  private double logPosterior(double logDeviation) {
    double precision = Portable.exp(-2 * logDeviation);
    double total =
        SmoothSampler.DEVIATION_PRIOR.logKernel(Portable.exp(logDeviation)) + logDeviation;
    for (int a = 0; a < count; a++) {
      total += pulls[a] * pulls[a] / (informations[a] + precision) / 2;
      total -= Portable.log1p(informations[a] / precision) / 2;
    }
    return total;
  }
}
