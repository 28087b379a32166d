package org.unseen.internal.groups;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.math.Portable;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.sitewise.Coordinates;

/**
 * A likelihood less the smooths' penalties, and perhaps times the priors. The groups' deviations
 * are coordinates as they stand, but their priors are those of their logs, and so never peak at 0.
 *
 * @param precisions of each coordinate: 0, unless it is one of a smooth's curves
 * @param coordinates whose priors are added; null for none
 * @param deviationPriors for the point's last coordinates
 */
record PenalisedDensity(
    LogDensity likelihood,
    double[] precisions,
    @Nullable Coordinates coordinates,
    List<Prior> deviationPriors)
    implements LogDensity {
  @Override
  public int dimension() {
    return likelihood.dimension();
  }

  @Override
  public double value(double[] point) {
    double rest = addRest(point, new double[point.length]);
    return Double.isFinite(rest) ? rest + likelihood.value(point) : rest;
  }

  @Override
  public double value(double[] point, double[] gradient) {
    return likelihood.value(point, gradient) + addRest(point, gradient);
  }

  private double addRest(double[] point, double[] gradient) {
    double total = coordinates == null ? 0 : coordinates.logPrior(point, gradient);
    for (int i = 0; i < dimension(); i++) {
      total -= precisions[i] * point[i] * point[i] / 2;
      gradient[i] -= precisions[i] * point[i];
    }
    int at = dimension() - deviationPriors.size();
    for (Prior prior : deviationPriors) {
      total += prior.logKernel(point[at]) + Portable.log(point[at]);
      gradient[at] += prior.slope(point[at]) + 1 / point[at];
      at++;
    }
    return total;
  }

  /** A copy of the likelihood's information matrix, with the penalties added. */
  double[] penalise(double[] information) {
    double[] sum = information.clone();
    for (int i = 0; i < dimension(); i++) {
      sum[i * dimension() + i] += precisions[i];
    }
    return sum;
  }
}
