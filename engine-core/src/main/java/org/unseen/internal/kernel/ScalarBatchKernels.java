package org.unseen.internal.kernel;

import static org.unseen.internal.kernel.FloatBits.ALMOST_ONE;
import static org.unseen.internal.kernel.FloatBits.FRACTION;
import static org.unseen.internal.kernel.FloatBits.FRACTION_BITS;
import static org.unseen.internal.kernel.FloatBits.LAST_EXPONENT;
import static org.unseen.internal.kernel.FloatBits.NOT_A_NUMBER;
import static org.unseen.internal.kernel.FloatBits.ONE;

import org.unseen.internal.random.Counter;

/**
 * The batch kernels in plain loops. Each loop is short, has no branch and uses one index, so that
 * the JIT compiler vectorises it by itself, without the Vector API's slow start.
 */
final class ScalarBatchKernels implements BatchKernels {
  static final BatchKernels INSTANCE = new ScalarBatchKernels();

  private static final float[] ZEROS = new float[LANES];

  /** Its square takes any positive float past 1. */
  private static final float HUGE = 0x1p100f;

  private ScalarBatchKernels() {}

  @Override
  public void addOdds(float[][] shifts, CentredRow row, float[] from, float[] out, float[] spare) {
    float[] weights = row.weights();
    float[] sum = ZEROS;
    for (int j = 0; j < weights.length; j += 2) {
      addPair(sum, shifts[j], weights[j], shifts[j + 1], weights[j + 1], spare);
      sum = spare;
    }
    exp(sum, row.centre(), spare);
    for (int time = 0; time < row.times(); time++) {
      join(time == 0 ? from : out, spare, out);
    }
  }

  private static void addPair(float[] sum, float[] x, float a, float[] y, float b, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.fma(y[i], b, Math.fma(x[i], a, sum[i]));
    }
  }

  private static void exp(float[] x, float centre, float[] out) {
    for (int i = 0; i < out.length; i++) {
      float r = x[i];
      float high = Math.fma(Math.fma(Math.fma(r, EXP8, EXP7), r, EXP6), r, EXP5);
      float excess =
          Math.fma(Math.fma(Math.fma(Math.fma(high, r, EXP4), r, EXP3), r, EXP2), r, 1f) * r;
      // The first squaring is of the excess over 1, whose last digits a sum would round away.
      float square = Math.fma(excess, excess + 2f, 1f);
      float fourth = square * square;
      out[i] = fourth * fourth * centre;
    }
  }

  private static void join(float[] one, float[] other, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.fma(one[i], other[i], one[i] + other[i]);
    }
  }

  @Override
  public void occupancy(float[] odds, float[] any, float unseen, float scale, float[] product) {
    for (int i = 0; i < product.length; i++) {
      float either = odds[i] + any[i];
      product[i] *= Math.fma(either, unseen, 1f) * scale / (Math.fma(odds[i], any[i], either) + 1f);
    }
  }

  @Override
  public void drawPresence(float[] odds, float[] any, float[] uniforms, float[] counts) {
    for (int i = 0; i < counts.length; i++) {
      counts[i] += step(odds[i] - uniforms[i] * (odds[i] + any[i] + 1f));
    }
  }

  /** 1 above zero, and otherwise 0, without a branch. */
  private static float step(float x) {
    return Math.min(1f, Math.max(0f, x * HUGE * HUGE));
  }

  @Override
  public void thin(
      float[] means, float[] any, float sites, float scale, float central, Thinned out) {
    float[] ratios = out.ratios();
    float[] missed = out.missed();
    float[] seen = out.seen();
    for (int i = 0; i < ratios.length; i++) {
      float unseen = means[i] / (any[i] + 1f);
      seen[i] = Math.fma(Math.fma(unseen, any[i], -central), sites, seen[i]);
      missed[i] = Math.fma(unseen, sites, missed[i]);
      ratios[i] = unseen * scale;
    }
  }

  @Override
  public void polynomial(float[] coefficients, float[] x, float[] sums) {
    // Leading zeros change no bit, so each pass takes four coefficients.
    for (int k = (coefficients.length - 1) & ~3; k >= 0; k -= 4) {
      float[] higher = k + 4 < coefficients.length ? sums : ZEROS;
      horner(
          higher,
          x,
          at(coefficients, k + 3),
          at(coefficients, k + 2),
          at(coefficients, k + 1),
          coefficients[k],
          sums);
    }
  }

  private static float at(float[] coefficients, int k) {
    return k < coefficients.length ? coefficients[k] : 0;
  }

  private static void horner(
      float[] higher, float[] x, float a, float b, float c, float d, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] =
          Math.fma(Math.fma(Math.fma(Math.fma(higher[i], x[i], a), x[i], b), x[i], c), x[i], d);
    }
  }

  @Override
  public void multiplyByPower(
      float[] factors, float[] x, int power, float[] product, float[] spare) {
    multiply(product, factors, product);
    float[] base = x;
    for (int left = power; left > 0; left >>= 1) {
      if ((left & 1) == 1) {
        multiply(product, base, product);
      }
      if (left > 1) {
        multiply(base, base, spare);
        base = spare;
      }
    }
  }

  private static void multiply(float[] x, float[] y, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] * y[i];
    }
  }

  /** What is left of each uniform's share of the sum is kept in units of the current power of x. */
  @Override
  public void drawTerm(
      float[] coefficients,
      float[] x,
      float[] sums,
      float[] uniforms,
      float[] counts,
      float[] spare) {
    float[] rest = uniforms;
    begin(x, sums, rest, spare);
    int open = 0;
    for (int k = 0; k < coefficients.length - 1 && open < LANES; k++) {
      pass(coefficients[k], spare, rest, counts);
      while (open < LANES && !(rest[open] > 0)) {
        open++;
      }
    }
  }

  private static void begin(float[] x, float[] sums, float[] rest, float[] inverses) {
    for (int i = 0; i < rest.length; i++) {
      rest[i] *= sums[i];
      inverses[i] = 1f / x[i];
    }
  }

  private static void pass(float coefficient, float[] inverses, float[] rest, float[] counts) {
    for (int i = 0; i < rest.length; i++) {
      float left = (rest[i] - coefficient) * inverses[i];
      rest[i] = left;
      counts[i] += step(left);
    }
  }

  @Override
  public void rebase(float[] product, int[] exponents) {
    for (int i = 0; i < product.length; i++) {
      int bits = Float.floatToRawIntBits(product[i]);
      int exponent = bits >>> FRACTION_BITS;
      int fault = ((exponent - LEAST_EXPONENT) | (LAST_EXPONENT - exponent)) >> 31;
      exponents[i] += (exponent - Float.MAX_EXPONENT) & ~fault;
      product[i] = Float.intBitsToFloat((bits & FRACTION & ~fault) | ONE | (NOT_A_NUMBER & fault));
    }
  }

  @Override
  public void mirroredUniforms(long key, float[] out) {
    for (int i = 0; i < HALF; i += 2) {
      long bits = Counter.mix(key + (i >> 1) * Counter.STEP);
      float first = Float.intBitsToFloat(((int) bits & FRACTION) | ONE) - ALMOST_ONE;
      float second = Float.intBitsToFloat(((int) (bits >>> 32) & FRACTION) | ONE) - ALMOST_ONE;
      out[i] = first;
      out[i + 1] = second;
      out[HALF + i] = 1f - first;
      out[HALF + i + 1] = 1f - second;
    }
  }
}
