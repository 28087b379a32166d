package org.unseen.internal.kernel;

/**
 * {@link SingleOddsKernels} in loops of which most are plain enough for the JIT compiler to
 * vectorise.
 */
final class ScalarSingleOddsKernels implements SingleOddsKernels {
  static final SingleOddsKernels INSTANCE = new ScalarSingleOddsKernels();

  private static final float HEADROOM = Math.scalb(1f, RANGE);

  private ScalarSingleOddsKernels() {}

  @Override
  public void sum(Terms terms, float[] out, int n) {
    float[] x = terms.columns[0];
    float[] y = terms.columns[1];
    float[] z = terms.columns[2];
    float a = terms.weights[0];
    float b = terms.weights[1];
    float c = terms.weights[2];
    float constant = terms.constant;
    for (int i = 0; i < n; i++) {
      out[i] = Math.fma(z[i], c, Math.fma(y[i], b, Math.fma(x[i], a, constant)));
    }
  }

  @Override
  public void joinOdds(
      Terms terms, float[] looked, float[] from, float[] out, float[] spare, int n) {
    sum(terms, spare, n);
    float[] fractions = terms.scratch(n);
    powersOfFractions(spare, fractions, n);
    for (int i = 0; i < n; i++) {
      spare[i] =
          Float.intBitsToFloat(
              Float.floatToRawIntBits(fractions[i])
                  + (Float.floatToRawIntBits(spare[i] + ROUNDER) << FloatBits.FRACTION_BITS));
    }
    join(spare, looked, from, out, n);
  }

  private static void powersOfFractions(float[] x, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      float r = x[i] - ((x[i] + ROUNDER) - ROUNDER);
      float high = Math.fma(Math.fma(r, POWER6, POWER5), r, POWER4);
      out[i] = Math.fma(Math.fma(Math.fma(Math.fma(high, r, POWER3), r, POWER2), r, POWER1), r, 1f);
    }
  }

  private static void join(float[] odds, float[] looked, float[] from, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.fma(odds[i], Math.fma(from[i], looked[i], looked[i]), from[i]);
    }
  }

  @Override
  public double sumOut(float[] odds, float[] any, float[] blank, float[] spare, int n) {
    findChances(odds, any, blank, spare, n);
    int power = -LANES * (Float.MAX_EXPONENT + RANGE);
    // Scaling by a power of 2 changes no digit, so it is put off until a product is below 1.
    for (int lane = 0; lane < LANES; lane++) {
      float product = HEADROOM;
      for (int i = lane; i < n; i += LANES) {
        product *= spare[i];
        if (product < 1) {
          product *= HEADROOM;
          power -= RANGE;
        }
      }
      int bits = Float.floatToRawIntBits(product);
      power += bits >>> FloatBits.FRACTION_BITS;
      spare[lane] = Float.intBitsToFloat((bits & FloatBits.FRACTION) | FloatBits.ONE);
    }
    return SingleOddsKernels.logOfLanes(spare, power);
  }

  private static void findChances(float[] odds, float[] any, float[] blank, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      float either = odds[i] + any[i];
      out[i] = Math.fma(either, blank[i], 1f) / (Math.fma(odds[i], any[i], either) + 1f);
    }
  }

  @Override
  public double sumChances(float[] odds, float[] spare, int n) {
    for (int i = 0; i < n; i++) {
      spare[i] = odds[i] / (odds[i] + 1f);
    }
    for (int lane = 0; lane < LANES; lane++) {
      float total = 0;
      for (int i = lane; i < n; i += LANES) {
        total += spare[i];
      }
      spare[lane] = total;
    }
    return SingleOddsKernels.sumOfLanes(spare);
  }
}
