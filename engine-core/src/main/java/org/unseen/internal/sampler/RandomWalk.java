package org.unseen.internal.sampler;

import java.util.function.ToDoubleFunction;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;

/**
 * A Metropolis step for one block of a Gibbs sweep, which tunes its size and shape during warm-up.
 *
 * <p>The shape follows the robust adaptive Metropolis rule (Vihola 2012, Statistics and Computing
 * 22, 997). It learns from acceptances alone, so it fits the block's conditional distribution,
 * which is far narrower than the spread of its draws.
 */
public final class RandomWalk {
  private final int size;
  private final double targetAcceptance;
  private final double[] shape;
  private final double[] noise;
  private final double[] jump;
  private final double[] proposal;
  private double scale;
  private long tuned;

  /** A walk in {@code size} dimensions; {@code scale} is a rough guess at the step. */
  public RandomWalk(int size, double scale) {
    this.size = size;
    this.scale = scale;
    targetAcceptance = 0.234 + 0.206 / Math.max(1, size);
    shape = new double[size * size];
    for (int i = 0; i < size; i++) {
      shape[i * size + i] = 1;
    }
    noise = new double[size];
    jump = new double[size];
    proposal = new double[size];
  }

  /**
   * Tries one move, and changes {@code point} if it is accepted.
   *
   * @param logTarget the block's conditional log density; keep it in a field, to allocate nothing
   * @param current its value at {@code point}
   * @return its value at {@code point} afterwards
   */
  public double step(
      double[] point,
      double current,
      ToDoubleFunction<double[]> logTarget,
      Rng rng,
      boolean tuning) {
    for (int i = 0; i < size; i++) {
      noise[i] = rng.normal();
    }
    for (int i = 0; i < size; i++) {
      double sum = 0;
      for (int j = 0; j < size; j++) {
        sum += shape[i * size + j] * noise[j];
      }
      jump[i] = sum;
      proposal[i] = point[i] + scale * sum;
    }
    double proposed = logTarget.applyAsDouble(proposal);
    double logRatio = Double.isFinite(proposed) ? proposed - current : Double.NEGATIVE_INFINITY;
    if (tuning) {
      tune(logRatio < 0 ? Portable.exp(logRatio) : 1);
    }
    if (logRatio < -rng.exponential()) {
      return current;
    }
    System.arraycopy(proposal, 0, point, 0, size);
    return proposed;
  }

  private void tune(double acceptance) {
    double error = acceptance - targetAcceptance;
    double rate = Portable.pow((double) ++tuned, -2.0 / 3);
    scale *= Portable.exp(2 * rate * error);
    double squares = 0;
    for (int i = 0; i < size; i++) {
      squares += noise[i] * noise[i];
    }
    double stretch = (Math.sqrt(1 + Math.min(1, size * rate) * error) - 1) / squares;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        shape[i * size + j] += stretch * jump[i] * noise[j];
      }
    }
  }
}
