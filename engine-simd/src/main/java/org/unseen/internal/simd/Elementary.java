package org.unseen.internal.simd;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.unseen.internal.math.Coefficients.EXP10;
import static org.unseen.internal.math.Coefficients.EXP11;
import static org.unseen.internal.math.Coefficients.EXP2;
import static org.unseen.internal.math.Coefficients.EXP3;
import static org.unseen.internal.math.Coefficients.EXP4;
import static org.unseen.internal.math.Coefficients.EXP5;
import static org.unseen.internal.math.Coefficients.EXP6;
import static org.unseen.internal.math.Coefficients.EXP7;
import static org.unseen.internal.math.Coefficients.EXP8;
import static org.unseen.internal.math.Coefficients.EXP9;
import static org.unseen.internal.math.Coefficients.EXP_RANGE;
import static org.unseen.internal.math.Coefficients.FRACTION_MASK;
import static org.unseen.internal.math.Coefficients.LN2_HIGH;
import static org.unseen.internal.math.Coefficients.LN2_LOW;
import static org.unseen.internal.math.Coefficients.LOG1;
import static org.unseen.internal.math.Coefficients.LOG2;
import static org.unseen.internal.math.Coefficients.LOG2_E;
import static org.unseen.internal.math.Coefficients.LOG3;
import static org.unseen.internal.math.Coefficients.LOG4;
import static org.unseen.internal.math.Coefficients.LOG5;
import static org.unseen.internal.math.Coefficients.LOG6;
import static org.unseen.internal.math.Coefficients.LOG7;
import static org.unseen.internal.math.Coefficients.ONE_BITS;
import static org.unseen.internal.math.Coefficients.ROUNDER;
import static org.unseen.internal.math.Coefficients.SQRT_HALF_BITS;
import static org.unseen.internal.simd.Lanes.DOUBLES;
import static org.unseen.internal.simd.Lanes.LONGS;
import static org.unseen.internal.simd.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import org.unseen.internal.math.Portable;

/**
 * The twins of {@link Portable}'s exp and logs. A vector with an extreme lane goes to those.
 *
 * <p>A pass of its own looks for such lanes. A test inside the main loop is no dearer at first, but
 * once it has ever failed, C2 compiles a loop that takes twice as long.
 */
final class Elementary {
  private static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);
  private static final long LAST_IN_EXP_RANGE = Double.doubleToRawLongBits(EXP_RANGE) - 1;
  private static final long FIRST_NORMAL = Double.doubleToRawLongBits(Double.MIN_NORMAL);
  private static final long LAST_NORMAL = Double.doubleToRawLongBits(Double.MAX_VALUE);

  // Ready-made vectors keep the logs' loops within the size that JDK 17 compiles without boxing.
  private static final DoubleVector ONE = DoubleVector.broadcast(DOUBLES, 1);
  private static final DoubleVector TWO = DoubleVector.broadcast(DOUBLES, 2);
  private static final DoubleVector BIASED_ROUNDER =
      DoubleVector.broadcast(DOUBLES, ROUNDER + Double.MAX_EXPONENT);
  private static final LongVector TO_ONE = LongVector.broadcast(LONGS, ONE_BITS - SQRT_HALF_BITS);
  private static final LongVector V_ROUNDER_BITS = LongVector.broadcast(LONGS, ROUNDER_BITS);
  private static final LongVector V_FRACTION_MASK = LongVector.broadcast(LONGS, FRACTION_MASK);
  private static final LongVector V_SQRT_HALF_BITS = LongVector.broadcast(LONGS, SQRT_HALF_BITS);
  private static final DoubleVector V_LN2_HIGH = DoubleVector.broadcast(DOUBLES, LN2_HIGH);
  private static final DoubleVector V_LN2_LOW = DoubleVector.broadcast(DOUBLES, LN2_LOW);
  private static final DoubleVector V_LOG1 = DoubleVector.broadcast(DOUBLES, LOG1);
  private static final DoubleVector V_LOG2 = DoubleVector.broadcast(DOUBLES, LOG2);
  private static final DoubleVector V_LOG3 = DoubleVector.broadcast(DOUBLES, LOG3);
  private static final DoubleVector V_LOG4 = DoubleVector.broadcast(DOUBLES, LOG4);
  private static final DoubleVector V_LOG5 = DoubleVector.broadcast(DOUBLES, LOG5);
  private static final DoubleVector V_LOG6 = DoubleVector.broadcast(DOUBLES, LOG6);
  private static final DoubleVector V_LOG7 = DoubleVector.broadcast(DOUBLES, LOG7);

  private Elementary() {}

  /**
   * Sizes are in the order of their bits, so a difference of bits is negative at any that is too
   * large.
   */
  private static boolean inExpRange(double[] x, int from, int to) {
    LongVector zero = LongVector.zero(LONGS);
    LongVector last = LongVector.broadcast(LONGS, LAST_IN_EXP_RANGE);
    LongVector faults = zero;
    for (int i = from; i < to; i += WIDTH) {
      faults =
          last.sub(DoubleVector.fromArray(DOUBLES, x, i).reinterpretAsLongs().and(Long.MAX_VALUE))
              .or(faults);
    }
    return !zero.compare(GT, faults).anyTrue();
  }

  /** Whether each value plus a constant is a positive normal number. */
  private static boolean areNormal(double plus, double[] x, int from, int to) {
    LongVector zero = LongVector.zero(LONGS);
    LongVector last = LongVector.broadcast(LONGS, LAST_NORMAL);
    LongVector faults = zero;
    for (int i = from; i < to; i += WIDTH) {
      LongVector bits = DoubleVector.fromArray(DOUBLES, x, i).add(plus).reinterpretAsLongs();
      faults = bits.sub(FIRST_NORMAL).or(last.sub(bits)).or(faults);
    }
    return !zero.compare(GT, faults).anyTrue();
  }

  static void exp(double[] x, double[] out, int n) {
    int whole = DOUBLES.loopBound(n);
    if (inExpRange(x, 0, whole)) {
      vectorExp(x, out, 0, whole);
    } else {
      mixedExp(x, out, whole);
    }
    scalarExp(x, out, whole, n);
  }

  private static void mixedExp(double[] x, double[] out, int whole) {
    for (int i = 0; i < whole; i += WIDTH) {
      if (inExpRange(x, i, i + WIDTH)) {
        vectorExp(x, out, i, i + WIDTH);
      } else {
        scalarExp(x, out, i, i + WIDTH);
      }
    }
  }

  private static void scalarExp(double[] x, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = Portable.exp(x[i]);
    }
  }

  private static void vectorExp(double[] x, double[] out, int from, int to) {
    for (int i = from; i < to; i += WIDTH) {
      DoubleVector value = DoubleVector.fromArray(DOUBLES, x, i);
      DoubleVector rounded = value.fma(LOG2_E, ROUNDER);
      DoubleVector k = rounded.sub(ROUNDER);
      DoubleVector r =
          k.fma(
              DoubleVector.broadcast(DOUBLES, -LN2_LOW),
              k.fma(DoubleVector.broadcast(DOUBLES, -LN2_HIGH), value));
      DoubleVector square = r.mul(r);
      DoubleVector even = square.fma(EXP10, EXP8);
      even = even.fma(square, DoubleVector.broadcast(DOUBLES, EXP6));
      even = even.fma(square, DoubleVector.broadcast(DOUBLES, EXP4));
      even = even.fma(square, DoubleVector.broadcast(DOUBLES, EXP2));
      DoubleVector odd = square.fma(EXP11, EXP9);
      odd = odd.fma(square, DoubleVector.broadcast(DOUBLES, EXP7));
      odd = odd.fma(square, DoubleVector.broadcast(DOUBLES, EXP5));
      odd = odd.fma(square, DoubleVector.broadcast(DOUBLES, EXP3));
      DoubleVector reduced = odd.fma(r, even).fma(r, ONE).fma(r, ONE);
      LongVector exponent = rounded.reinterpretAsLongs().lanewise(LSHL, 52);
      reduced.reinterpretAsLongs().add(exponent).reinterpretAsDoubles().intoArray(out, i);
    }
  }

  static void log(double[] x, double[] out, int n) {
    int whole = DOUBLES.loopBound(n);
    if (areNormal(0, x, 0, whole)) {
      vectorLog(x, out, 0, whole);
    } else {
      mixedLog(x, out, whole);
    }
    scalarLog(x, out, whole, n);
  }

  private static void mixedLog(double[] x, double[] out, int whole) {
    for (int i = 0; i < whole; i += WIDTH) {
      if (areNormal(0, x, i, i + WIDTH)) {
        vectorLog(x, out, i, i + WIDTH);
      } else {
        scalarLog(x, out, i, i + WIDTH);
      }
    }
  }

  private static void scalarLog(double[] x, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = Portable.log(x[i]);
    }
  }

  private static void vectorLog(double[] x, double[] out, int from, int to) {
    for (int i = from; i < to; i += WIDTH) {
      DoubleVector value = DoubleVector.fromArray(DOUBLES, x, i);
      LongVector bits = value.reinterpretAsLongs();
      LongVector shifted = bits.add(TO_ONE);
      DoubleVector k =
          shifted.lanewise(LSHR, 52).or(V_ROUNDER_BITS).reinterpretAsDoubles().sub(BIASED_ROUNDER);
      DoubleVector f =
          shifted.and(V_FRACTION_MASK).add(V_SQRT_HALF_BITS).reinterpretAsDoubles().sub(ONE);
      DoubleVector s = f.div(f.add(TWO));
      DoubleVector square = s.mul(s);
      DoubleVector curve = square.fma(V_LOG7, V_LOG6);
      curve = curve.fma(square, V_LOG5);
      curve = curve.fma(square, V_LOG4);
      curve = curve.fma(square, V_LOG3);
      curve = curve.fma(square, V_LOG2);
      curve = curve.fma(square, V_LOG1);
      DoubleVector small = k.mul(V_LN2_LOW);
      DoubleVector low = s.fma(curve.fma(square, f.neg()), small);
      k.fma(V_LN2_HIGH, low.add(f)).intoArray(out, i);
    }
  }

  static void log1p(double[] x, double[] out, int n) {
    int whole = DOUBLES.loopBound(n);
    if (areNormal(1, x, 0, whole)) {
      vectorLog1p(x, out, 0, whole);
    } else {
      mixedLog1p(x, out, whole);
    }
    scalarLog1p(x, out, whole, n);
  }

  private static void mixedLog1p(double[] x, double[] out, int whole) {
    for (int i = 0; i < whole; i += WIDTH) {
      if (areNormal(1, x, i, i + WIDTH)) {
        vectorLog1p(x, out, i, i + WIDTH);
      } else {
        scalarLog1p(x, out, i, i + WIDTH);
      }
    }
  }

  private static void scalarLog1p(double[] x, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = Portable.log1p(x[i]);
    }
  }

  private static void vectorLog1p(double[] x, double[] out, int from, int to) {
    for (int i = from; i < to; i += WIDTH) {
      DoubleVector value = DoubleVector.fromArray(DOUBLES, x, i);
      DoubleVector sum = value.add(ONE);
      LongVector bits = sum.reinterpretAsLongs();
      LongVector shifted = bits.add(TO_ONE);
      DoubleVector k =
          shifted.lanewise(LSHR, 52).or(V_ROUNDER_BITS).reinterpretAsDoubles().sub(BIASED_ROUNDER);
      DoubleVector f =
          shifted.and(V_FRACTION_MASK).add(V_SQRT_HALF_BITS).reinterpretAsDoubles().sub(ONE);
      DoubleVector s = f.div(f.add(TWO));
      DoubleVector square = s.mul(s);
      DoubleVector curve = square.fma(V_LOG7, V_LOG6);
      curve = curve.fma(square, V_LOG5);
      curve = curve.fma(square, V_LOG4);
      curve = curve.fma(square, V_LOG3);
      curve = curve.fma(square, V_LOG2);
      curve = curve.fma(square, V_LOG1);
      DoubleVector small = k.fma(V_LN2_LOW, value.sub(sum.sub(ONE)).div(sum));
      DoubleVector low = s.fma(curve.fma(square, f.neg()), small);
      k.fma(V_LN2_HIGH, low.add(f)).intoArray(out, i);
    }
  }
}
