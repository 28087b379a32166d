package org.unseen.internal.kernel;

import static org.unseen.internal.kernel.BatchKernels.EXP2;
import static org.unseen.internal.kernel.BatchKernels.EXP3;
import static org.unseen.internal.kernel.BatchKernels.EXP4;
import static org.unseen.internal.kernel.BatchKernels.EXP5;
import static org.unseen.internal.kernel.BatchKernels.EXP6;
import static org.unseen.internal.kernel.BatchKernels.EXP7;
import static org.unseen.internal.kernel.BatchKernels.EXP8;

/** {@link SingleOddsKernels} in loops that are plain enough for the JIT compiler to vectorise. */
final class ScalarSingleOddsKernels implements SingleOddsKernels {
  static final SingleOddsKernels INSTANCE = new ScalarSingleOddsKernels();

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
    toOdds(spare, n);
    for (int i = 0; i < n; i++) {
      float odds = spare[i] * looked[i];
      out[i] = Math.fma(from[i], odds, from[i] + odds);
    }
  }

  private static void toOdds(float[] x, int n) {
    for (int i = 0; i < n; i++) {
      float r = x[i];
      float high = Math.fma(Math.fma(Math.fma(r, EXP8, EXP7), r, EXP6), r, EXP5);
      float excess =
          Math.fma(Math.fma(Math.fma(Math.fma(high, r, EXP4), r, EXP3), r, EXP2), r, 1f) * r;
      // The first squarings are of the excess over 1, whose last digits a sum would round away.
      float twice = excess * (excess + 2f);
      float fourth = twice * (twice + 2f);
      float eighth = Math.fma(fourth, fourth + 2f, 1f);
      float sixteenth = eighth * eighth;
      x[i] = sixteenth * sixteenth;
    }
  }

  @Override
  public void sumOut(float[] odds, float[] any, float[] blank, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      float either = odds[i] + any[i];
      out[i] = Math.fma(either, blank[i], 1f) / (Math.fma(odds[i], any[i], either) + 1f);
    }
  }

  @Override
  public void multiplyAcross(float[] x, int gap, int n) {
    for (int i = 0; i < n; i++) {
      x[i] *= x[i + gap];
    }
  }

  @Override
  public void addAcross(float[] x, int gap, int n) {
    for (int i = 0; i < n; i++) {
      x[i] += x[i + gap];
    }
  }
}
