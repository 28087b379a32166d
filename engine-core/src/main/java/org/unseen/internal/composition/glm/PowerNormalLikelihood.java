package org.unseen.internal.composition.glm;

import static org.unseen.internal.composition.glm.LaneBatch.WIDTH;

import java.util.List;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;

/**
 * Normal responses with a log link and variance σ² μ^k. A group of zeros would drive the variance
 * to 0 and the likelihood up without bound, so μ² stands as μ² + (ε · scale)² in the variance.
 */
public final class PowerNormalLikelihood extends Likelihood {
  private static final double LEAST_MEAN = 1e-5;

  private static final double LOG_FLOOR = Portable.log(DISPERSION_FLOOR);

  private final double power;

  public PowerNormalLikelihood(double power) {
    this.power = power;
  }

  /** The standard deviation of a response with this mean, under a fit. */
  public double deviation(Regression fit, double mean) {
    double least = LEAST_MEAN * fit.scale;
    return Math.sqrt(fit.dispersion * Portable.pow(mean * mean + least * least, power / 2));
  }

  /** Works in units of the species' scale. */
  @Override
  void evaluate(LaneBatch lanes, VectorKernels math) {
    double[] means = lanes.weight;
    double[] logVariance = lanes.score;
    double[] variance = lanes.crossWeight;
    math.exp(lanes.predictor, means, lanes.cells);
    for (int cell = 0; cell < lanes.cells; cell++) {
      means[cell] = lanes.active[cell % WIDTH] ? means[cell] / lanes.scale[cell % WIDTH] : 1;
      logVariance[cell] = means[cell] * means[cell] + LEAST_MEAN * LEAST_MEAN;
    }
    math.log(logVariance, logVariance, lanes.cells);
    for (int cell = 0; cell < lanes.cells; cell++) {
      logVariance[cell] = power / 2 * logVariance[cell] + LOG_FLOOR + lanes.spread[cell % WIDTH];
    }
    math.exp(logVariance, variance, lanes.cells);
    for (int lane = 0; lane < WIDTH; lane++) {
      if (lanes.active[lane]) {
        evaluateLane(lanes, lane);
      }
    }
  }

  private void evaluateLane(LaneBatch lanes, int lane) {
    double logs = 0;
    double squares = 0;
    for (int cell = lane; cell < lanes.cells; cell += WIDTH) {
      double mean = lanes.weight[cell];
      double precision = 1 / lanes.crossWeight[cell];
      double residual = lanes.response[cell] / lanes.scale[lane] - mean;
      double square = residual * residual * precision;
      double pull = residual * mean * precision;
      double share = mean * mean / (mean * mean + LEAST_MEAN * LEAST_MEAN);
      double slope = power * share;
      double information = mean * mean * precision;
      double observed =
          information
              + (2 * slope - 1) * pull
              + slope * (slope * square / 2 - (1 - share) * (square - 1));
      logs += lanes.score[cell];
      squares += square;
      lanes.score[cell] = pull + slope * (square - 1) / 2;
      lanes.weight[cell] = observed;
      lanes.crossWeight[cell] = pull + slope * square / 2;
    }
    lanes.objective[lane] = -(logs + squares) / 2;
    lanes.spreadScore[lane] = (squares - lanes.sites) / 2;
    lanes.spreadWeight[lane] = squares / 2;
  }

  @Override
  void finish(List<Regression> fits) {
    for (Regression fit : fits) {
      fit.logLikelihood = fit.objective;
      fit.dispersion = Portable.exp(LOG_FLOOR + fit.spread) * Portable.pow(fit.scale, 2 - power);
    }
  }

  @Override
  boolean hasSpread() {
    return true;
  }

  @Override
  double startingSpread(double scale) {
    return -LOG_FLOOR;
  }
}
