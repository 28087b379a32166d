package org.unseen.internal.additive;

import java.util.List;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.CollapsedTarget;

/**
 * The joint posterior of a model's coefficients and its smooths' standard deviations, up to a
 * constant. A point holds the coordinates of {@link Unfunnel} and then the log of each deviation. A
 * workspace for one chain.
 */
final class SmoothPosterior implements CollapsedTarget {
  private final Kernels kernels;
  private final CollapsedTarget unpenalised;
  private final Unfunnel.Axis[] axes;
  private final Prior[] priors;
  private final int size;
  private final double[] coefficients;
  private final double[] slopes;
  private final double[] deviations;
  private final double[] spreads;
  private final double[] distances;

  /**
   * Adds the smooths' priors to a posterior that lacks them.
   *
   * @param priors of each smooth's standard deviation
   */
  SmoothPosterior(
      Kernels kernels, CollapsedTarget unpenalised, Unfunnel coordinates, List<Prior> priors) {
    this.kernels = kernels;
    this.unpenalised = unpenalised;
    this.priors = priors.toArray(new Prior[0]);
    axes = coordinates.axes();
    size = unpenalised.dimension();
    coefficients = new double[size];
    slopes = new double[size];
    deviations = new double[priors.size()];
    spreads = new double[axes.length];
    distances = new double[axes.length];
  }

  @Override
  public int dimension() {
    return size + priors.length;
  }

  /** Finds the deviations and the coefficients at a point. */
  private void moveTo(double[] point) {
    for (int k = 0; k < priors.length; k++) {
      deviations[k] = Portable.exp(point[size + k]);
    }
    System.arraycopy(point, 0, coefficients, 0, size);
    for (Unfunnel.Axis axis : axes) {
      coefficients[axis.coordinate()] = 0;
    }
    for (int j = 0; j < axes.length; j++) {
      Unfunnel.Axis axis = axes[j];
      double deviation = deviations[axis.smooth()];
      spreads[j] = deviation / Math.sqrt(1 + axis.information() * deviation * deviation);
      distances[j] = spreads[j] * (spreads[j] * axis.pull() + point[axis.coordinate()]);
      kernels.vectors().axpy(distances[j], axis.shift(), coefficients, size);
    }
  }

  /** The log prior of the curves and the deviations, with the Jacobian of the coordinates. */
  private double logPrior(double[] point) {
    double total = 0;
    for (int k = 0; k < priors.length; k++) {
      total += priors[k].logKernel(deviations[k]) + point[size + k];
    }
    for (int j = 0; j < axes.length; j++) {
      double deviation = deviations[axes[j].smooth()];
      double score = distances[j] / deviation;
      total += Portable.log(spreads[j] / deviation) - score * score / 2;
    }
    return total;
  }

  @Override
  public double value(double[] point) {
    moveTo(point);
    return unpenalised.value(coefficients) + logPrior(point);
  }

  @Override
  public double value(double[] point, double[] gradient) {
    moveTo(point);
    double value = unpenalised.value(coefficients, slopes) + logPrior(point);
    System.arraycopy(slopes, 0, gradient, 0, size);
    for (int k = 0; k < priors.length; k++) {
      gradient[size + k] = priors[k].slope(deviations[k]) * deviations[k] + 1;
    }
    for (int j = 0; j < axes.length; j++) {
      Unfunnel.Axis axis = axes[j];
      double deviation = deviations[axis.smooth()];
      double score = distances[j] / deviation;
      double slope = kernels.vectors().dot(axis.shift(), slopes, size) - score / deviation;
      gradient[axis.coordinate()] = slope * spreads[j];
      // The derivative of log s by log sd.
      double share = spreads[j] / deviation * (spreads[j] / deviation);
      double stretch = share * (distances[j] + spreads[j] * spreads[j] * axis.pull());
      gradient[size + axis.smooth()] += slope * stretch + score * score + share - 1;
    }
    return value;
  }

  @Override
  public void keep() {
    unpenalised.keep();
  }

  /** Writes the model's parameters, the deviations and then the outcomes. */
  @Override
  public void record(double[] point, Rng rng, double[] row) {
    moveTo(point);
    unpenalised.record(coefficients, rng, row);
    System.arraycopy(row, size, row, dimension(), row.length - dimension());
    System.arraycopy(deviations, 0, row, size, deviations.length);
  }
}
