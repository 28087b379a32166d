package org.unseen.internal.composition.glm;

import static org.unseen.internal.composition.glm.LaneBatch.WIDTH;

import java.util.List;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;

/**
 * Gamma amounts with a log link. The response is the log of the amount, or NaN for an absence,
 * which a hurdle leaves to its other part. The objective is minus half the deviance.
 */
public final class GammaLikelihood extends Likelihood {
  private static final int SHAPE_ITERATIONS = 5;

  @Override
  void evaluate(LaneBatch lanes, VectorKernels math) {
    double[] logRatio = lanes.score;
    double[] ratio = lanes.weight;
    for (int cell = 0; cell < lanes.cells; cell++) {
      double y = lanes.response[cell];
      logRatio[cell] = Double.isNaN(y) ? 0 : y - lanes.predictor[cell];
    }
    math.exp(logRatio, ratio, lanes.cells);
    for (int lane = 0; lane < WIDTH; lane++) {
      if (lanes.active[lane]) {
        double sum = 0;
        for (int cell = lane; cell < lanes.cells; cell += WIDTH) {
          sum += logRatio[cell] - (ratio[cell] - 1);
          lanes.score[cell] = ratio[cell] - 1;
          lanes.weight[cell] = Double.isNaN(lanes.response[cell]) ? 0 : ratio[cell];
        }
        lanes.objective[lane] = sum;
      }
    }
  }

  @Override
  void finish(List<Regression> fits) {
    double halfDeviance = 0;
    int count = 0;
    for (Regression fit : fits) {
      halfDeviance -= fit.objective;
      count += fit.observations();
    }
    double shape = shape(halfDeviance / Math.max(count, 1));
    double constant = shape * (Portable.log(shape) - 1) - Special.logGamma(shape);
    for (Regression fit : fits) {
      fit.dispersion = 1 / shape;
      fit.logLikelihood = shape * fit.objective + fit.observations() * constant;
    }
  }

  /**
   * Solves log ν − ψ(ν) = gap by Newton's method in 1/ν, in which the equation is nearly linear.
   */
  private static double shape(double gap) {
    if (gap < DISPERSION_FLOOR / 2) {
      return 1 / DISPERSION_FLOOR;
    }
    double shape = (3 - gap + Math.sqrt((gap - 3) * (gap - 3) + 24 * gap)) / (12 * gap);
    for (int i = 0; i < SHAPE_ITERATIONS; i++) {
      double excess = Portable.log(shape) - Special.digamma(shape) - gap;
      shape = 1 / (1 / shape + excess / (shape * (1 - shape * Special.trigamma(shape))));
    }
    return Math.min(shape, 1 / DISPERSION_FLOOR);
  }

  @Override
  public double scale(double[] response) {
    return 1;
  }

  @Override
  double unit(double scale) {
    return SMALL_DISPERSION;
  }

  @Override
  double level(double[] response, double[] offset) {
    return meanWherePresent(response, offset);
  }

  @Override
  boolean isEmpty(double[] response) {
    return false;
  }
}
