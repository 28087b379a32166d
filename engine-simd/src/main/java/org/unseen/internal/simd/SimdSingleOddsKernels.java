package org.unseen.internal.simd;

import static org.unseen.internal.simd.Lanes.FLOATS;
import static org.unseen.internal.simd.SimdBatchKernels.ONE;
import static org.unseen.internal.simd.SimdBatchKernels.STEP;
import static org.unseen.internal.simd.SimdBatchKernels.TWO;
import static org.unseen.internal.simd.SimdBatchKernels.V_EXP2;
import static org.unseen.internal.simd.SimdBatchKernels.V_EXP3;
import static org.unseen.internal.simd.SimdBatchKernels.V_EXP4;
import static org.unseen.internal.simd.SimdBatchKernels.V_EXP5;
import static org.unseen.internal.simd.SimdBatchKernels.V_EXP6;
import static org.unseen.internal.simd.SimdBatchKernels.V_EXP7;
import static org.unseen.internal.simd.SimdBatchKernels.V_EXP8;

import jdk.incubator.vector.FloatVector;
import org.unseen.internal.kernel.SingleOddsKernels;

/** {@link SingleOddsKernels} on vectors of floats. */
final class SimdSingleOddsKernels implements SingleOddsKernels {
  static final SingleOddsKernels INSTANCE = new SimdSingleOddsKernels();

  private SimdSingleOddsKernels() {}

  @Override
  public void sum(Terms terms, float[] out, int n) {
    float[] x = terms.columns[0];
    float[] y = terms.columns[1];
    float[] z = terms.columns[2];
    FloatVector a = FloatVector.broadcast(FLOATS, terms.weights[0]);
    FloatVector b = FloatVector.broadcast(FLOATS, terms.weights[1]);
    FloatVector c = FloatVector.broadcast(FLOATS, terms.weights[2]);
    FloatVector constant = FloatVector.broadcast(FLOATS, terms.constant);
    for (int i = 0; i < n; i += STEP) {
      FloatVector.fromArray(FLOATS, z, i)
          .fma(
              c,
              FloatVector.fromArray(FLOATS, y, i)
                  .fma(b, FloatVector.fromArray(FLOATS, x, i).fma(a, constant)))
          .intoArray(out, i);
    }
  }

  @Override
  public void joinOdds(
      Terms terms, float[] looked, float[] from, float[] out, float[] spare, int n) {
    float[] x = terms.columns[0];
    float[] y = terms.columns[1];
    float[] z = terms.columns[2];
    FloatVector a = FloatVector.broadcast(FLOATS, terms.weights[0]);
    FloatVector b = FloatVector.broadcast(FLOATS, terms.weights[1]);
    FloatVector c = FloatVector.broadcast(FLOATS, terms.weights[2]);
    FloatVector constant = FloatVector.broadcast(FLOATS, terms.constant);
    for (int i = 0; i < n; i += STEP) {
      FloatVector r =
          FloatVector.fromArray(FLOATS, z, i)
              .fma(
                  c,
                  FloatVector.fromArray(FLOATS, y, i)
                      .fma(b, FloatVector.fromArray(FLOATS, x, i).fma(a, constant)));
      FloatVector high = r.fma(V_EXP8, V_EXP7).fma(r, V_EXP6).fma(r, V_EXP5);
      FloatVector excess = high.fma(r, V_EXP4).fma(r, V_EXP3).fma(r, V_EXP2).fma(r, ONE).mul(r);
      FloatVector twice = excess.mul(excess.add(TWO));
      FloatVector fourth = twice.mul(twice.add(TWO));
      FloatVector eighth = fourth.fma(fourth.add(TWO), ONE);
      FloatVector sixteenth = eighth.mul(eighth);
      FloatVector odds = sixteenth.mul(sixteenth).mul(FloatVector.fromArray(FLOATS, looked, i));
      FloatVector earlier = FloatVector.fromArray(FLOATS, from, i);
      earlier.fma(odds, earlier.add(odds)).intoArray(out, i);
    }
  }

  @Override
  public void sumOut(float[] odds, float[] any, float[] blank, float[] out, int n) {
    for (int i = 0; i < n; i += STEP) {
      FloatVector present = FloatVector.fromArray(FLOATS, odds, i);
      FloatVector found = FloatVector.fromArray(FLOATS, any, i);
      FloatVector either = present.add(found);
      either
          .fma(FloatVector.fromArray(FLOATS, blank, i), ONE)
          .div(present.fma(found, either).add(ONE))
          .intoArray(out, i);
    }
  }

  @Override
  public void multiplyAcross(float[] x, int gap, int n) {
    for (int i = 0; i < n; i += STEP) {
      FloatVector.fromArray(FLOATS, x, i)
          .mul(FloatVector.fromArray(FLOATS, x, i + gap))
          .intoArray(x, i);
    }
  }

  @Override
  public void addAcross(float[] x, int gap, int n) {
    for (int i = 0; i < n; i += STEP) {
      FloatVector.fromArray(FLOATS, x, i)
          .add(FloatVector.fromArray(FLOATS, x, i + gap))
          .intoArray(x, i);
    }
  }
}
