package org.unseen.internal.composition.glm;

import static org.unseen.internal.composition.glm.LaneBatch.WIDTH;

import java.util.List;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;

/** Least squares. A response of NaN is an absence, which a hurdle leaves to its other part. */
public final class NormalLikelihood extends Likelihood {
  private static final double ANY_STEP = 1e6;

  private final boolean ofLogs;

  /** Logs have no units, so their variance has the same floor for every species. */
  public NormalLikelihood(boolean ofLogs) {
    this.ofLogs = ofLogs;
  }

  @Override
  void evaluate(LaneBatch lanes, VectorKernels math) {
    for (int lane = 0; lane < WIDTH; lane++) {
      if (lanes.active[lane]) {
        double squares = 0;
        for (int cell = lane; cell < lanes.cells; cell += WIDTH) {
          boolean absent = Double.isNaN(lanes.response[cell]);
          double residual = absent ? 0 : lanes.response[cell] - lanes.predictor[cell];
          squares += residual * residual;
          lanes.score[cell] = residual;
          lanes.weight[cell] = absent ? 0 : 1;
        }
        lanes.objective[lane] = -squares / 2;
      }
    }
  }

  @Override
  void finish(List<Regression> fits) {
    double squares = 0;
    int count = 0;
    for (Regression fit : fits) {
      squares -= 2 * fit.objective;
      count += fit.observations();
    }
    double scale = fits.get(0).scale;
    double variance = Math.max(squares / Math.max(count, 1), DISPERSION_FLOOR * scale * scale);
    double logVariance = Portable.log(variance);
    for (Regression fit : fits) {
      fit.dispersion = variance;
      fit.logLikelihood = fit.objective / variance - fit.observations() * logVariance / 2;
    }
  }

  /** The standard deviation, so that adding a constant to a response changes nothing. */
  @Override
  public double scale(double[] response) {
    if (ofLogs) {
      return 1;
    }
    double mean = level(response, new double[response.length]);
    double squares = 0;
    boolean varies = false;
    for (double y : response) {
      squares += (y - mean) * (y - mean);
      varies |= y != response[0];
    }
    return varies ? Math.sqrt(squares / response.length) : super.scale(response);
  }

  @Override
  double unit(double scale) {
    return SMALL_DISPERSION * scale * scale;
  }

  @Override
  double reach(double scale) {
    return ANY_STEP * scale;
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
