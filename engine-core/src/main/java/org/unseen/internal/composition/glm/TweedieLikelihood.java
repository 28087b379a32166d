package org.unseen.internal.composition.glm;

import static org.unseen.internal.composition.glm.LaneBatch.WIDTH;

import java.util.List;
import org.unseen.internal.composition.distribution.CompoundPoisson;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;

/**
 * Tweedie amounts with a log link and a power between 1 and 2. The objective is the exponent of the
 * density at unit dispersion, which holds all that depends on the mean, so the series is needed
 * only to estimate the dispersion. The log-likelihood is complete, and can be compared across
 * powers.
 */
public final class TweedieLikelihood extends Likelihood {
  private final CompoundPoisson distribution;
  private final double power;

  public TweedieLikelihood(CompoundPoisson distribution) {
    this.distribution = distribution;
    power = distribution.power();
  }

  @Override
  void evaluate(LaneBatch lanes, VectorKernels math) {
    double[] rate = lanes.weight;
    double[] pull = lanes.score;
    math.affine(2 - power, lanes.predictor, 0, rate, lanes.cells);
    for (int cell = 0; cell < lanes.cells; cell++) {
      pull[cell] = lanes.response[cell] > 0 ? (1 - power) * lanes.predictor[cell] : 0;
    }
    math.exp(rate, rate, lanes.cells);
    math.exp(pull, pull, lanes.cells);
    for (int lane = 0; lane < WIDTH; lane++) {
      if (lanes.active[lane]) {
        double rates = 0;
        double pulls = 0;
        for (int cell = lane; cell < lanes.cells; cell += WIDTH) {
          double up = lanes.response[cell] * pull[cell];
          double down = rate[cell];
          pulls += up;
          rates += down;
          lanes.score[cell] = up - down;
          lanes.weight[cell] = (power - 1) * up + (2 - power) * down;
        }
        lanes.objective[lane] = -pulls / (power - 1) - rates / (2 - power);
      }
    }
  }

  @Override
  void finish(List<Regression> fits) {
    double floor = DISPERSION_FLOOR * Portable.pow(fits.get(0).scale, 2 - power);
    TweedieDispersion search = new TweedieDispersion(distribution, fits, floor);
    boolean found = search.maximise();
    for (Regression fit : fits) {
      fit.dispersion = search.dispersion();
      // Species that share a dispersion are only ever judged by their sum.
      fit.logLikelihood = search.logLikelihood() / fits.size();
      fit.converged &= found;
    }
  }

  @Override
  double unit(double scale) {
    return SMALL_DISPERSION * Portable.pow(scale, 2 - power);
  }

  @Override
  double reach(double scale) {
    return 2 / (2 - power);
  }
}
