package org.unseen.internal.kernel;

import static org.unseen.internal.kernel.FloatBits.ALMOST_ONE;
import static org.unseen.internal.kernel.FloatBits.FRACTION;
import static org.unseen.internal.kernel.FloatBits.FRACTION_BITS;
import static org.unseen.internal.kernel.FloatBits.LAST_EXPONENT;
import static org.unseen.internal.kernel.FloatBits.NOT_A_NUMBER;
import static org.unseen.internal.kernel.FloatBits.ONE;

import org.jspecify.annotations.Nullable;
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

  private static final int FEW_TERMS = 6;

  private ScalarBatchKernels() {}

  @Override
  public void exponential(float[][] shifts, CentredRow row, float[] out) {
    float[] weights = row.weights();
    if (weights.length == 2) {
      expOfPair(
          shifts[row.first()], weights[0], shifts[row.first() + 1], weights[1], row.centre(), out);
    } else {
      predict(shifts, row, out);
      exp(out, row.centre());
    }
  }

  /** {@link #setPair} and {@link #exp} in one pass, which is quicker. */
  private static void expOfPair(float[] x, float a, float[] y, float b, float centre, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = scaledExp(Math.fma(y[i], b, x[i] * a), centre);
    }
  }

  private static void predict(float[][] shifts, CentredRow row, float[] out) {
    float[] weights = row.weights();
    int first = row.first();
    int j = weights.length % 4;
    if (j > 0) {
      setPair(shifts[first], weights[0], shifts[first + 1], weights[1], out);
    }
    for (; j < weights.length; j += 4) {
      addFour(j == 0 ? ZEROS : out, shifts, first + j, weights, j, out);
    }
  }

  private static void setPair(float[] x, float a, float[] y, float b, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.fma(y[i], b, x[i] * a);
    }
  }

  private static void addFour(
      float[] sum, float[][] shifts, int at, float[] weights, int j, float[] out) {
    float[] x = shifts[at];
    float[] y = shifts[at + 1];
    float[] z = shifts[at + 2];
    float[] w = shifts[at + 3];
    float a = weights[j];
    float b = weights[j + 1];
    float c = weights[j + 2];
    float d = weights[j + 3];
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.fma(w[i], d, Math.fma(z[i], c, Math.fma(y[i], b, Math.fma(x[i], a, sum[i]))));
    }
  }

  private static void exp(float[] x, float centre) {
    for (int i = 0; i < x.length; i++) {
      x[i] = scaledExp(x[i], centre);
    }
  }

  /** The centre times the exponential of 8 r. A loop is vectorised only if this is inlined. */
  private static float scaledExp(float r, float centre) {
    float s = r * r;
    float odd = Math.fma(s, PADE3, 1f) * r;
    // Squaring a number near 1 mostly rounds down, so the excess over 1 is carried instead.
    float excess = odd / Math.fma(odd, -0.5f, Math.fma(Math.fma(s, PADE4, PADE2), s, 1f));
    float square = (excess + 2f) * excess;
    float fourth = Math.fma(square, square + 2f, 1f);
    return fourth * centre * fourth;
  }

  @Override
  public void probitOdds(float[][] shifts, CentredRow row, float[] out) {
    predict(shifts, row, out);
    probitToLogit(out, row.centre());
    exp(out, 1);
    fourthPower(out);
  }

  private static void probitToLogit(float[] values, float centre) {
    for (int i = 0; i < values.length; i++) {
      float x = Math.fma(values[i], (float) (1 / WEIGHT), centre);
      float s = x * x;
      float p = Math.fma(Math.fma(Math.fma(s, PROBIT_P4, PROBIT_P3), s, PROBIT_P2), s, PROBIT_P1);
      float q = Math.fma(Math.fma(Math.fma(s, PROBIT_Q4, PROBIT_Q3), s, PROBIT_Q2), s, PROBIT_Q1);
      values[i] = Math.fma(p, s, PROBIT_P0) * x / Math.fma(q, s, 1f);
    }
  }

  private static void fourthPower(float[] x) {
    for (int i = 0; i < x.length; i++) {
      float square = x[i] * x[i];
      x[i] = square * square;
    }
  }

  @Override
  public void multiplyAdd(float[] x, float[] y, float[] z, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.fma(x[i], y[i], z[i]);
    }
  }

  @Override
  public void quotient(float[] x, float[] y, float[] z, float[] w, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] / Math.fma(y[i], z[i], w[i]);
    }
  }

  @Override
  public void either(float[] x, float[] y, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.fma(x[i], y[i], x[i] + y[i]);
    }
  }

  @Override
  public void choose(float[] states, float[] x, float[] first, float[] second, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.fma(states[i], first[i], (1f - states[i]) * second[i]) * x[i];
    }
  }

  @Override
  public void expm1(float[] x, float[] out) {
    smallExpm1(x, out);
    sixteenthPower(out);
  }

  /** Of a sixteenth of x. */
  private static void smallExpm1(float[] x, float[] out) {
    for (int i = 0; i < out.length; i++) {
      float r = x[i] * 0.0625f;
      float high = Math.fma(Math.fma(Math.fma(r, EXP8, EXP7), r, EXP6), r, EXP5);
      out[i] = Math.fma(Math.fma(Math.fma(Math.fma(high, r, EXP4), r, EXP3), r, EXP2), r, 1f) * r;
    }
  }

  /** Of 1 + x, less 1. */
  private static void sixteenthPower(float[] x) {
    for (int i = 0; i < x.length; i++) {
      float square = (x[i] + 2f) * x[i];
      float fourth = (square + 2f) * square;
      float eighth = (fourth + 2f) * fourth;
      x[i] = (eighth + 2f) * eighth;
    }
  }

  /** With v the eighth root of 1 + x, it is 16 atanh((v - 1) / (v + 1)). */
  @Override
  public void log1p(float[] x, float[] out) {
    eighthRoot(x, out);
    atanh(out);
  }

  private static void eighthRoot(float[] x, float[] out) {
    for (int i = 0; i < out.length; i++) {
      float second = (float) Math.sqrt(x[i] + 1f);
      float fourth = (float) Math.sqrt(second);
      float above = (float) Math.sqrt(fourth) + 1f;
      out[i] = x[i] / ((second + 1f) * (fourth + 1f) * (above * above));
    }
  }

  private static void atanh(float[] z) {
    for (int i = 0; i < z.length; i++) {
      float s = z[i] * z[i];
      float high = Math.fma(Math.fma(Math.fma(s, 16f / 17, 16f / 15), s, 16f / 13), s, 16f / 11);
      float low = Math.fma(Math.fma(Math.fma(high, s, 16f / 9), s, 16f / 7), s, 16f / 5);
      z[i] *= Math.fma(Math.fma(low, s, 16f / 3), s, 16f);
    }
  }

  @Override
  public void multiplyBy(float[] x, float a, float b, float[] product) {
    for (int i = 0; i < product.length; i++) {
      product[i] *= Math.fma(x[i], a, b);
    }
  }

  @Override
  public void addProduct(float[] x, float[] y, float centre, float times, float[] sums) {
    float less = -centre;
    for (int i = 0; i < sums.length; i++) {
      sums[i] = Math.fma(Math.fma(x[i], y[i], less), times, sums[i]);
    }
  }

  @Override
  public void series(ScaledTerms terms, float[] start, float @Nullable [] step, float[] out) {
    float[] shares = terms.shares();
    if (step != null) {
      for (int k = shares.length - 1; k >= 0; k--) {
        float[] higher = k + 1 < shares.length ? out : ZEROS;
        rise(higher, start, step, k, terms.scales()[k], shares[k], out);
      }
      return;
    }
    // Leading zeros change no bit, so each pass takes four terms.
    for (int k = (shares.length - 1) & ~3; k >= 0; k -= 4) {
      horner(
          k + 4 < shares.length ? out : ZEROS,
          start,
          terms.scales()[0],
          at(shares, k + 3),
          at(shares, k + 2),
          at(shares, k + 1),
          shares[k],
          out);
    }
  }

  private static float at(float[] shares, int k) {
    return k < shares.length ? shares[k] : 0;
  }

  private static void horner(
      float[] higher, float[] x, float scale, float a, float b, float c, float d, float[] out) {
    for (int i = 0; i < out.length; i++) {
      float r = x[i] * scale;
      out[i] = Math.fma(Math.fma(Math.fma(Math.fma(higher[i], r, a), r, b), r, c), r, d);
    }
  }

  private static void rise(
      float[] higher, float[] start, float[] step, int k, float scale, float share, float[] out) {
    float steps = (float) k;
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.fma(higher[i], Math.fma(step[i], steps, start[i]) * scale, share);
    }
  }

  @Override
  public void drawEvent(float[] odds, float[] uniforms, float[] states, float[] counts) {
    for (int i = 0; i < counts.length; i++) {
      float state = boundedStep(odds[i] / (odds[i] + 1f) - uniforms[i]);
      states[i] = state;
      counts[i] += state;
    }
  }

  /** 1 above zero, and otherwise 0, for x between -1 and 1. */
  private static float boundedStep(float x) {
    return (Math.fma(x, 0.5f, 0.5f) + ROUNDER) - ROUNDER;
  }

  /** The same for any x, but slower until it is compiled. */
  private static float step(float x) {
    return Math.min(1f, Math.max(0f, x * HUGE * HUGE));
  }

  /** What is left of each uniform's share of the sum is kept in units of the current product. */
  @Override
  public void drawTerm(
      ScaledTerms terms,
      float[] start,
      float @Nullable [] step,
      float[] sums,
      float[] uniforms,
      float[] counts,
      float[] spare) {
    float[] rest = uniforms;
    begin(sums, rest, counts);
    int open = 0;
    for (int k = 0; k < terms.shares().length - 1 && open < LANES; k++) {
      if (k == 0 || step != null) {
        invert(start, step == null ? ZEROS : step, k, terms.scales()[k], spare);
      }
      pass(terms.shares()[k], spare, rest, counts);
      // Looking for the end costs as much as a few passes.
      while (k + FEW_TERMS < terms.shares().length && open < LANES && !(rest[open] > 0)) {
        open++;
      }
    }
  }

  /** A sum that is infinite makes its count NaN. */
  private static void begin(float[] sums, float[] rest, float[] counts) {
    for (int i = 0; i < rest.length; i++) {
      rest[i] *= sums[i];
      counts[i] += sums[i] * 0f;
    }
  }

  private static void invert(float[] start, float[] step, int k, float scale, float[] out) {
    float steps = (float) k;
    for (int i = 0; i < out.length; i++) {
      out[i] = 1f / (Math.fma(step[i], steps, start[i]) * scale);
    }
  }

  private static void pass(float share, float[] inverses, float[] rest, float[] counts) {
    for (int i = 0; i < rest.length; i++) {
      float left = (rest[i] - share) * inverses[i];
      rest[i] = left;
      counts[i] += step(left);
    }
  }

  @Override
  public void passCount(
      int k, float[] first, float[] rise, float[] masses, float[] rest, float[] counts) {
    take(masses, rest, counts);
    grow(first, rise, k, masses);
  }

  private static void take(float[] masses, float[] rest, float[] counts) {
    for (int i = 0; i < rest.length; i++) {
      float left = rest[i] - masses[i];
      rest[i] = left;
      counts[i] += boundedStep(left);
    }
  }

  private static void grow(float[] first, float[] rise, int k, float[] masses) {
    float steps = (float) k;
    float inverse = 1f / (steps + 1f);
    for (int i = 0; i < masses.length; i++) {
      masses[i] *= Math.fma(rise[i], steps, first[i]) * inverse;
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
