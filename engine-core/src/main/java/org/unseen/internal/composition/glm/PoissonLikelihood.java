package org.unseen.internal.composition.glm;

import static org.unseen.internal.composition.glm.LaneBatch.WIDTH;

import org.unseen.internal.kernel.VectorKernels;

/** Poisson counts with a log link. */
public final class PoissonLikelihood extends Likelihood {
  @Override
  void evaluate(LaneBatch lanes, VectorKernels math) {
    double[] mean = lanes.weight;
    math.exp(lanes.predictor, mean, lanes.cells);
    for (int lane = 0; lane < WIDTH; lane++) {
      if (lanes.active[lane]) {
        double sum = 0;
        for (int cell = lane; cell < lanes.cells; cell += WIDTH) {
          sum += lanes.response[cell] * lanes.predictor[cell] - mean[cell];
          lanes.score[cell] = lanes.response[cell] - mean[cell];
        }
        lanes.objective[lane] = sum;
      }
    }
  }

  @Override
  public boolean isContinuous() {
    return false;
  }
}
