package org.unseen.internal.simd;

import static org.unseen.internal.kernel.BatchKernels.LANES;
import static org.unseen.internal.kernel.BatchKernels.PROBIT_P0;
import static org.unseen.internal.kernel.BatchKernels.PROBIT_P1;
import static org.unseen.internal.kernel.BatchKernels.PROBIT_P2;
import static org.unseen.internal.kernel.BatchKernels.PROBIT_P3;
import static org.unseen.internal.kernel.BatchKernels.PROBIT_P4;
import static org.unseen.internal.kernel.BatchKernels.PROBIT_Q1;
import static org.unseen.internal.kernel.BatchKernels.PROBIT_Q2;
import static org.unseen.internal.kernel.BatchKernels.PROBIT_Q3;
import static org.unseen.internal.kernel.BatchKernels.PROBIT_Q4;
import static org.unseen.internal.kernel.BatchKernels.WEIGHT;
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
import static org.unseen.internal.simd.SimdBatchKernels.ZEROS;

import jdk.incubator.vector.FloatVector;
import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.kernel.BatchKernels.CentredRow;

/** The batch kernels that are exponentials or logarithms. */
final class SimdBatchFunctions {
  private static final FloatVector UNWEIGHT = FloatVector.broadcast(FLOATS, (float) (1 / WEIGHT));
  private static final FloatVector V_PADE2 = FloatVector.broadcast(FLOATS, BatchKernels.PADE2);
  private static final FloatVector V_PADE3 = FloatVector.broadcast(FLOATS, BatchKernels.PADE3);
  private static final FloatVector V_PADE4 = FloatVector.broadcast(FLOATS, BatchKernels.PADE4);
  private static final FloatVector LESS_HALF = FloatVector.broadcast(FLOATS, -0.5f);
  private static final FloatVector SIXTEENTH = FloatVector.broadcast(FLOATS, 0.0625f);
  private static final FloatVector P0 = FloatVector.broadcast(FLOATS, PROBIT_P0);
  private static final FloatVector P1 = FloatVector.broadcast(FLOATS, PROBIT_P1);
  private static final FloatVector P2 = FloatVector.broadcast(FLOATS, PROBIT_P2);
  private static final FloatVector P3 = FloatVector.broadcast(FLOATS, PROBIT_P3);
  private static final FloatVector P4 = FloatVector.broadcast(FLOATS, PROBIT_P4);
  private static final FloatVector Q1 = FloatVector.broadcast(FLOATS, PROBIT_Q1);
  private static final FloatVector Q2 = FloatVector.broadcast(FLOATS, PROBIT_Q2);
  private static final FloatVector Q3 = FloatVector.broadcast(FLOATS, PROBIT_Q3);
  private static final FloatVector Q4 = FloatVector.broadcast(FLOATS, PROBIT_Q4);
  private static final FloatVector ATANH1 = FloatVector.broadcast(FLOATS, 16f);
  private static final FloatVector ATANH3 = FloatVector.broadcast(FLOATS, 16f / 3);
  private static final FloatVector ATANH5 = FloatVector.broadcast(FLOATS, 16f / 5);
  private static final FloatVector ATANH7 = FloatVector.broadcast(FLOATS, 16f / 7);
  private static final FloatVector ATANH9 = FloatVector.broadcast(FLOATS, 16f / 9);
  private static final FloatVector ATANH11 = FloatVector.broadcast(FLOATS, 16f / 11);
  private static final FloatVector ATANH13 = FloatVector.broadcast(FLOATS, 16f / 13);
  private static final FloatVector ATANH15 = FloatVector.broadcast(FLOATS, 16f / 15);
  private static final FloatVector ATANH17 = FloatVector.broadcast(FLOATS, 16f / 17);

  private SimdBatchFunctions() {}

  static void exponential(float[][] shifts, CentredRow row, float[] out) {
    int last = row.weights().length - 4;
    if (last < 0) {
      expOfPair(shifts, row, out);
    } else {
      expOfFour(predict(shifts, row, last, out), shifts, row, last, out);
    }
  }

  /** Returns the sum over so many of the first columns. */
  private static float[] predict(float[][] shifts, CentredRow row, int columns, float[] out) {
    int j = columns % 4;
    if (j > 0) {
      setPair(shifts, row, out);
    }
    for (; j < columns; j += 4) {
      addFour(j == 0 ? ZEROS : out, shifts, row, j, out);
    }
    return columns == 0 ? ZEROS : out;
  }

  private static void setPair(float[][] shifts, CentredRow row, float[] out) {
    float[] x = shifts[row.first()];
    float[] y = shifts[row.first() + 1];
    FloatVector a = FloatVector.broadcast(FLOATS, row.weights()[0]);
    FloatVector b = FloatVector.broadcast(FLOATS, row.weights()[1]);
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector.fromArray(FLOATS, y, i)
          .fma(b, FloatVector.fromArray(FLOATS, x, i).mul(a))
          .intoArray(out, i);
    }
  }

  private static void addFour(float[] sum, float[][] shifts, CentredRow row, int j, float[] out) {
    float[] x = shifts[row.first() + j];
    float[] y = shifts[row.first() + j + 1];
    float[] z = shifts[row.first() + j + 2];
    float[] w = shifts[row.first() + j + 3];
    FloatVector a = FloatVector.broadcast(FLOATS, row.weights()[j]);
    FloatVector b = FloatVector.broadcast(FLOATS, row.weights()[j + 1]);
    FloatVector c = FloatVector.broadcast(FLOATS, row.weights()[j + 2]);
    FloatVector d = FloatVector.broadcast(FLOATS, row.weights()[j + 3]);
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector half =
          FloatVector.fromArray(FLOATS, y, i)
              .fma(
                  b,
                  FloatVector.fromArray(FLOATS, x, i)
                      .fma(a, FloatVector.fromArray(FLOATS, sum, i)));
      FloatVector.fromArray(FLOATS, w, i)
          .fma(d, FloatVector.fromArray(FLOATS, z, i).fma(c, half))
          .intoArray(out, i);
    }
  }

  private static void expOfPair(float[][] shifts, CentredRow row, float[] out) {
    float[] x = shifts[row.first()];
    float[] y = shifts[row.first() + 1];
    FloatVector a = FloatVector.broadcast(FLOATS, row.weights()[0]);
    FloatVector b = FloatVector.broadcast(FLOATS, row.weights()[1]);
    FloatVector scale = FloatVector.broadcast(FLOATS, row.centre());
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector r =
          FloatVector.fromArray(FLOATS, y, i).fma(b, FloatVector.fromArray(FLOATS, x, i).mul(a));
      FloatVector s = r.mul(r);
      FloatVector odd = s.fma(V_PADE3, ONE).mul(r);
      FloatVector excess = odd.div(odd.fma(LESS_HALF, s.fma(V_PADE4, V_PADE2).fma(s, ONE)));
      FloatVector square = excess.add(TWO).mul(excess);
      FloatVector fourth = square.fma(square.add(TWO), ONE);

      fourth.mul(scale).mul(fourth).intoArray(out, i);
    }
  }

  private static void expOfFour(float[] sum, float[][] shifts, CentredRow row, int j, float[] out) {
    float[] x = shifts[row.first() + j];
    float[] y = shifts[row.first() + j + 1];
    float[] z = shifts[row.first() + j + 2];
    float[] w = shifts[row.first() + j + 3];
    FloatVector a = FloatVector.broadcast(FLOATS, row.weights()[j]);
    FloatVector b = FloatVector.broadcast(FLOATS, row.weights()[j + 1]);
    FloatVector c = FloatVector.broadcast(FLOATS, row.weights()[j + 2]);
    FloatVector d = FloatVector.broadcast(FLOATS, row.weights()[j + 3]);
    FloatVector scale = FloatVector.broadcast(FLOATS, row.centre());
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector half =
          FloatVector.fromArray(FLOATS, y, i)
              .fma(
                  b,
                  FloatVector.fromArray(FLOATS, x, i)
                      .fma(a, FloatVector.fromArray(FLOATS, sum, i)));
      FloatVector r =
          FloatVector.fromArray(FLOATS, w, i)
              .fma(d, FloatVector.fromArray(FLOATS, z, i).fma(c, half));
      FloatVector s = r.mul(r);
      FloatVector odd = s.fma(V_PADE3, ONE).mul(r);
      FloatVector excess = odd.div(odd.fma(LESS_HALF, s.fma(V_PADE4, V_PADE2).fma(s, ONE)));
      FloatVector square = excess.add(TWO).mul(excess);
      FloatVector fourth = square.fma(square.add(TWO), ONE);

      fourth.mul(scale).mul(fourth).intoArray(out, i);
    }
  }

  static void probitOdds(float[][] shifts, CentredRow row, float[] out) {
    predict(shifts, row, row.weights().length, out);
    probitToLogit(out, row.centre());
    exp32(out);
  }

  private static void probitToLogit(float[] values, float centre) {
    FloatVector middle = FloatVector.broadcast(FLOATS, centre);
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector x = FloatVector.fromArray(FLOATS, values, i).fma(UNWEIGHT, middle);
      FloatVector s = x.mul(x);
      FloatVector above = s.fma(P4, P3).fma(s, P2).fma(s, P1).fma(s, P0).mul(x);
      above.div(s.fma(Q4, Q3).fma(s, Q2).fma(s, Q1).fma(s, ONE)).intoArray(values, i);
    }
  }

  /** The exponential of 32 times each value. */
  private static void exp32(float[] values) {
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector r = FloatVector.fromArray(FLOATS, values, i);
      FloatVector s = r.mul(r);
      FloatVector odd = s.fma(V_PADE3, ONE).mul(r);
      FloatVector excess = odd.div(odd.fma(LESS_HALF, s.fma(V_PADE4, V_PADE2).fma(s, ONE)));
      FloatVector square = excess.add(TWO).mul(excess);
      FloatVector fourth = square.fma(square.add(TWO), ONE);

      FloatVector eighth = fourth.mul(fourth);
      FloatVector sixteenth = eighth.mul(eighth);
      sixteenth.mul(sixteenth).intoArray(values, i);
    }
  }

  static void expm1(float[] x, float[] out) {
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector r = FloatVector.fromArray(FLOATS, x, i).mul(SIXTEENTH);
      FloatVector high = r.fma(V_EXP8, V_EXP7).fma(r, V_EXP6).fma(r, V_EXP5);
      FloatVector excess = high.fma(r, V_EXP4).fma(r, V_EXP3).fma(r, V_EXP2).fma(r, ONE).mul(r);
      FloatVector square = excess.add(TWO).mul(excess);
      FloatVector fourth = square.add(TWO).mul(square);
      FloatVector eighth = fourth.add(TWO).mul(fourth);
      eighth.add(TWO).mul(eighth).intoArray(out, i);
    }
  }

  static void log1p(float[] x, float[] out) {
    eighthRoot(x, out);
    atanh(out);
  }

  private static void eighthRoot(float[] x, float[] out) {
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector own = FloatVector.fromArray(FLOATS, x, i);
      FloatVector second = own.add(ONE).sqrt();
      FloatVector fourth = second.sqrt();
      FloatVector above = fourth.sqrt().add(ONE);
      own.div(second.add(ONE).mul(fourth.add(ONE)).mul(above.mul(above))).intoArray(out, i);
    }
  }

  private static void atanh(float[] values) {
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector z = FloatVector.fromArray(FLOATS, values, i);
      FloatVector s = z.mul(z);
      FloatVector high = s.fma(ATANH17, ATANH15).fma(s, ATANH13).fma(s, ATANH11);
      FloatVector low = high.fma(s, ATANH9).fma(s, ATANH7).fma(s, ATANH5);
      low.fma(s, ATANH3).fma(s, ATANH1).mul(z).intoArray(values, i);
    }
  }
}
