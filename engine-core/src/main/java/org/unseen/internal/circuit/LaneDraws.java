package org.unseen.internal.circuit;

import static org.unseen.internal.kernel.BatchKernels.HALF;
import static org.unseen.internal.kernel.BatchKernels.LANES;

import java.util.Arrays;
import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.kernel.BatchKernels.ScaledTerms;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/** The gates that draw, and add to a tally. One that cannot draw in a lane adds NaN there. */
final class LaneDraws {
  /** From this many equal draws on, they are made together, lane by lane. */
  private static final int MANY_COPIES = 96;

  private final float[] uniforms = new float[LANES];
  private final float[] spare = new float[LANES];

  void state(BatchKernels kernels, float[] odds, Rng rng, float[] states, float[] tally) {
    kernels.mirroredUniforms(rng.nextLong(), uniforms);
    kernels.drawEvent(odds, uniforms, states, tally);
  }

  void events(BatchKernels kernels, float[] odds, int copies, Rng rng, float[] tally) {
    if (copies >= MANY_COPIES) {
      Arrays.fill(spare, (float) copies);
      binomial(odds, spare, rng, tally);
      return;
    }
    for (int copy = 0; copy < copies; copy++) {
      state(kernels, odds, rng, spare, tally);
    }
  }

  static void binomial(float[] odds, float[] trials, Rng rng, float[] tally) {
    for (int i = 0; i < LANES; i++) {
      double chance = odds[i] / (1.0 + odds[i]);
      tally[i] +=
          chance >= 0 && trials[i] >= 0
              ? (float) Variates.binomial(rng, (int) trials[i], chance)
              : Float.NaN;
    }
  }

  void terms(
      BatchKernels kernels,
      Wire draw,
      float[] start,
      float[] step,
      float[] sums,
      Rng rng,
      float[] tally) {
    ScaledTerms terms = draw.z.series().single();
    int copies = (int) draw.amount;
    if (copies >= MANY_COPIES * terms.shares().length) {
      for (int i = 0; i < LANES; i++) {
        tally[i] += multinomial(terms, start[i], step[i], sums[i], copies, rng);
      }
      return;
    }
    for (int copy = 0; copy < copies; copy++) {
      kernels.mirroredUniforms(rng.nextLong(), uniforms);
      kernels.drawTerm(terms, start, draw.y.isZero() ? null : step, sums, uniforms, tally, spare);
    }
  }

  /** The sum over the terms of how many of the draws go past each. */
  private static float multinomial(
      ScaledTerms terms, double start, double step, double sum, int copies, Rng rng) {
    if (!(sum > 0 && sum < Double.POSITIVE_INFINITY)) {
      return Float.NaN;
    }
    double rest = sum;
    double product = 1;
    long total = 0;
    int left = copies;
    for (int k = 0; k < terms.shares().length - 1 && left > 0; k++) {
      double stay = terms.shares()[k] * product / rest;
      left -= stay >= 0 && stay < 1 ? Variates.binomial(rng, left, stay) : left;
      total += left;
      rest -= terms.shares()[k] * product;
      product *= (start + k * step) * terms.scales()[k];
    }
    return (float) total;
  }

  static void poisson(float[] means, Rng rng, float[] tally) {
    for (int i = 0; i < HALF; i++) {
      double uniform = rng.uniform();
      tally[i] += poisson(means[i], uniform, rng);
      tally[i + HALF] += poisson(means[i + HALF], 1 - uniform, rng);
    }
  }

  private static float poisson(double mean, double uniform, Rng rng) {
    return mean >= 0 ? (float) Variates.poisson(rng, mean, uniform) : Float.NaN;
  }
}
