package org.unseen.internal.composition.glm;

import static org.unseen.internal.composition.glm.LaneBatch.WIDTH;

import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;

/** Presence, as any response above 0, with a logit or a complementary log-log link. */
public final class PresenceLikelihood extends Likelihood {
  /** Above this rate a presence is certain to the last bit. */
  private static final double CERTAIN_RATE = 600;

  private final boolean logLog;

  /** The complementary log-log link makes an offset multiply the rate of encounters. */
  public PresenceLikelihood(boolean logLog) {
    this.logLog = logLog;
  }

  /** The chance of an absence. */
  public double absence(double predictor) {
    double rate = Portable.exp(predictor);
    return logLog ? Portable.exp(-rate) : 1 / (1 + rate);
  }

  @Override
  void evaluate(LaneBatch lanes, VectorKernels math) {
    if (logLog) {
      evaluateLogLog(lanes, math);
    } else {
      evaluateLogit(lanes, math);
    }
  }

  private void evaluateLogit(LaneBatch lanes, VectorKernels math) {
    double[] odds = lanes.weight;
    double[] logNormaliser = lanes.score;
    for (int cell = 0; cell < lanes.cells; cell++) {
      odds[cell] = -Math.abs(lanes.predictor[cell]);
    }
    math.exp(odds, odds, lanes.cells);
    math.log1p(odds, logNormaliser, lanes.cells);
    for (int lane = 0; lane < WIDTH; lane++) {
      if (lanes.active[lane]) {
        double sum = 0;
        for (int cell = lane; cell < lanes.cells; cell += WIDTH) {
          double sign = lanes.response[cell] > 0 ? 1 : -1;
          double support = sign * lanes.predictor[cell];
          double larger = 1 / (1 + odds[cell]);
          double smaller = odds[cell] * larger;
          sum += Math.min(support, 0) - logNormaliser[cell];
          lanes.score[cell] = sign * (support > 0 ? smaller : larger);
          lanes.weight[cell] = smaller * larger;
        }
        lanes.objective[lane] = sum;
      }
    }
  }

  private void evaluateLogLog(LaneBatch lanes, VectorKernels math) {
    math.exp(lanes.predictor, lanes.weight, lanes.cells);
    for (int lane = 0; lane < WIDTH; lane++) {
      if (lanes.active[lane]) {
        double sum = 0;
        for (int cell = lane; cell < lanes.cells; cell += WIDTH) {
          double rate = lanes.weight[cell];
          if (lanes.response[cell] > 0) {
            rate = Math.min(rate, CERTAIN_RATE);
            double odds = Portable.expm1(rate);
            double score = rate / odds;
            sum -= Portable.log1p(1 / odds);
            lanes.score[cell] = score;
            lanes.weight[cell] = Math.max(0, score * (score + rate - 1));
          } else {
            sum -= rate;
            lanes.score[cell] = -rate;
          }
        }
        lanes.objective[lane] = sum;
      }
    }
  }

  @Override
  double level(double[] response, double[] offset) {
    double presences = 0;
    double effort = 0;
    for (int i = 0; i < response.length; i++) {
      presences += response[i] > 0 ? 1 : 0;
      effort += Portable.exp(offset[i]);
    }
    return Portable.log(presences / effort);
  }

  @Override
  public boolean isContinuous() {
    return false;
  }
}
