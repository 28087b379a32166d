package org.unseen.internal.circuit;

import static org.unseen.internal.kernel.BatchKernels.LANES;

import java.util.Arrays;
import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/**
 * Draws a negative binomial count in each lane, by inversion. All lanes take the first steps
 * together, and the few that are left go on alone.
 */
final class NegativeBinomials {
  /** More steps than this cost more than a gamma and a Poisson variate. */
  private static final int MOST_STEPS = 80;

  /** Where the chance of 0 is below this, the kernels do not find it well. */
  private static final float LEAST_MASS = 1e-7f;

  /** With a larger excess, the tail is too long to walk. */
  private static final float MOST_EXCESS = 100;

  /** Rounding can leave the masses' sum short of a uniform, and then they fall below this. */
  private static final double EXHAUSTED = 1e-12;

  private final float[] zeros = new float[LANES];
  private final float[] ones = new float[LANES];
  private final float[] first = new float[LANES];
  private final float[] rise = new float[LANES];
  private final float[] masses = new float[LANES];
  private final float[] rest = new float[LANES];
  private final float[] counts = new float[LANES];

  NegativeBinomials() {
    Arrays.fill(ones, 1);
  }

  /**
   * Adds counts whose means are size times excess, and whose variances are 1 + excess times that.
   *
   * @param none the chance of 0
   */
  void draw(
      BatchKernels kernels,
      Wire draw,
      float[] sizes,
      float[] excess,
      float[] none,
      Rng rng,
      float[] tally) {
    double mean = draw.x.central * draw.y.central;
    double reach = mean + 2.5 * Math.sqrt(mean * (1 + draw.y.central));
    if (!(reach < MOST_STEPS)) {
      for (int i = 0; i < LANES; i++) {
        tally[i] += afresh(sizes[i], excess[i], rng);
      }
      return;
    }
    kernels.quotient(excess, excess, ones, ones, rise);
    kernels.multiplyAdd(sizes, rise, zeros, first);
    System.arraycopy(none, 0, masses, 0, LANES);
    Arrays.fill(counts, 0);
    kernels.mirroredUniforms(rng.nextLong(), rest);
    int steps = (int) reach + 2;
    for (int k = 0; k < steps; k++) {
      kernels.passCount(k, first, rise, masses, rest, counts);
    }
    finish(steps, sizes, excess, none, rng);
    kernels.addProduct(counts, ones, 0, 1, tally);
  }

  private void finish(int steps, float[] sizes, float[] excess, float[] none, Rng rng) {
    for (int i = 0; i < LANES; i++) {
      if (!(none[i] > LEAST_MASS && excess[i] < MOST_EXCESS)) {
        counts[i] = afresh(sizes[i], excess[i], rng);
      } else if (counts[i] == (float) steps) {
        counts[i] = goOn(i, sizes[i], excess[i], rng);
      }
    }
  }

  private float goOn(int lane, double size, double excess, Rng rng) {
    int k = (int) counts[lane];
    double mass = masses[lane];
    for (double left = rest[lane] - mass; left > 0; left -= mass) {
      if (mass < EXHAUSTED) {
        return afresh(size, excess, rng);
      }
      mass *= (first[lane] + k * (double) rise[lane]) / (k + 1);
      k++;
    }
    return (float) k;
  }

  private static float afresh(double size, double excess, Rng rng) {
    double mean = size * excess;
    if (mean == 0) {
      return 0;
    }
    return mean < Double.POSITIVE_INFINITY
        ? (float) Variates.negativeBinomial(rng, mean, size)
        : Float.NaN;
  }
}
