package org.unseen.internal.simd;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.unseen.internal.simd.Lanes.FLOATS;
import static org.unseen.internal.simd.Lanes.INTS;
import static org.unseen.internal.simd.Lanes.LONGS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.kernel.FloatBits;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.random.Counter;

/** The batch kernels on vectors of floats. */
final class SimdBatchKernels implements BatchKernels {
  static final BatchKernels INSTANCE = new SimdBatchKernels();

  static final int STEP = FLOATS.length();
  static final float[] ZEROS = new float[LANES];

  // Ready-made vectors keep the loops within the size that JDK 17 compiles without boxing.
  private static final FloatVector ZERO = FloatVector.zero(FLOATS);
  static final FloatVector ONE = FloatVector.broadcast(FLOATS, 1);
  static final FloatVector TWO = FloatVector.broadcast(FLOATS, 2);
  private static final FloatVector V_HALF = FloatVector.broadcast(FLOATS, 0.5f);
  private static final FloatVector V_ROUNDER = FloatVector.broadcast(FLOATS, ROUNDER);
  static final FloatVector V_EXP2 = FloatVector.broadcast(FLOATS, EXP2);
  static final FloatVector V_EXP3 = FloatVector.broadcast(FLOATS, EXP3);
  static final FloatVector V_EXP4 = FloatVector.broadcast(FLOATS, EXP4);
  static final FloatVector V_EXP5 = FloatVector.broadcast(FLOATS, EXP5);
  static final FloatVector V_EXP6 = FloatVector.broadcast(FLOATS, EXP6);
  static final FloatVector V_EXP7 = FloatVector.broadcast(FLOATS, EXP7);
  static final FloatVector V_EXP8 = FloatVector.broadcast(FLOATS, EXP8);

  private SimdBatchKernels() {}

  @Override
  public void exponential(float[][] shifts, CentredRow row, float[] out) {
    SimdBatchFunctions.exponential(shifts, row, out);
  }

  @Override
  public void probitOdds(float[][] shifts, CentredRow row, float[] out) {
    SimdBatchFunctions.probitOdds(shifts, row, out);
  }

  @Override
  public void multiplyAdd(float[] x, float[] y, float[] z, float[] out) {
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector.fromArray(FLOATS, x, i)
          .fma(FloatVector.fromArray(FLOATS, y, i), FloatVector.fromArray(FLOATS, z, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void quotient(float[] x, float[] y, float[] z, float[] w, float[] out) {
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector divisor =
          FloatVector.fromArray(FLOATS, y, i)
              .fma(FloatVector.fromArray(FLOATS, z, i), FloatVector.fromArray(FLOATS, w, i));
      FloatVector.fromArray(FLOATS, x, i).div(divisor).intoArray(out, i);
    }
  }

  @Override
  public void either(float[] x, float[] y, float[] out) {
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector one = FloatVector.fromArray(FLOATS, x, i);
      FloatVector other = FloatVector.fromArray(FLOATS, y, i);
      one.fma(other, one.add(other)).intoArray(out, i);
    }
  }

  @Override
  public void choose(float[] states, float[] x, float[] first, float[] second, float[] out) {
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector state = FloatVector.fromArray(FLOATS, states, i);
      FloatVector otherwise = ONE.sub(state).mul(FloatVector.fromArray(FLOATS, second, i));
      state
          .fma(FloatVector.fromArray(FLOATS, first, i), otherwise)
          .mul(FloatVector.fromArray(FLOATS, x, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void expm1(float[] x, float[] out) {
    SimdBatchFunctions.expm1(x, out);
  }

  @Override
  public void log1p(float[] x, float[] out) {
    SimdBatchFunctions.log1p(x, out);
  }

  @Override
  public void multiplyBy(float[] x, float a, float b, float[] product) {
    FloatVector slope = FloatVector.broadcast(FLOATS, a);
    FloatVector level = FloatVector.broadcast(FLOATS, b);
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector.fromArray(FLOATS, x, i)
          .fma(slope, level)
          .mul(FloatVector.fromArray(FLOATS, product, i))
          .intoArray(product, i);
    }
  }

  @Override
  public void addProduct(float[] x, float[] y, float centre, float times, float[] sums) {
    FloatVector less = FloatVector.broadcast(FLOATS, -centre);
    FloatVector weight = FloatVector.broadcast(FLOATS, times);
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector.fromArray(FLOATS, x, i)
          .fma(FloatVector.fromArray(FLOATS, y, i), less)
          .fma(weight, FloatVector.fromArray(FLOATS, sums, i))
          .intoArray(sums, i);
    }
  }

  @Override
  public void series(ScaledTerms terms, float[] start, float @Nullable [] step, float[] out) {
    int length = terms.shares().length;
    if (step == null) {
      for (int k = (length - 1) & ~3; k >= 0; k -= 4) {
        horner(k + 4 < length ? out : ZEROS, start, terms, k, out);
      }
    } else {
      for (int k = length - 1; k >= 0; k--) {
        rise(k + 1 < length ? out : ZEROS, start, step, terms, k, out);
      }
    }
  }

  private static void horner(float[] higher, float[] x, ScaledTerms terms, int k, float[] out) {
    float[] shares = terms.shares();
    FloatVector scale = FloatVector.broadcast(FLOATS, terms.scales()[0]);
    FloatVector a = FloatVector.broadcast(FLOATS, k + 3 < shares.length ? shares[k + 3] : 0);
    FloatVector b = FloatVector.broadcast(FLOATS, k + 2 < shares.length ? shares[k + 2] : 0);
    FloatVector c = FloatVector.broadcast(FLOATS, k + 1 < shares.length ? shares[k + 1] : 0);
    FloatVector d = FloatVector.broadcast(FLOATS, shares[k]);
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector r = FloatVector.fromArray(FLOATS, x, i).mul(scale);
      FloatVector.fromArray(FLOATS, higher, i)
          .fma(r, a)
          .fma(r, b)
          .fma(r, c)
          .fma(r, d)
          .intoArray(out, i);
    }
  }

  private static void rise(
      float[] higher, float[] start, float[] step, ScaledTerms terms, int k, float[] out) {
    FloatVector steps = FloatVector.broadcast(FLOATS, (float) k);
    FloatVector scale = FloatVector.broadcast(FLOATS, terms.scales()[k]);
    FloatVector share = FloatVector.broadcast(FLOATS, terms.shares()[k]);
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector ratio =
          FloatVector.fromArray(FLOATS, step, i)
              .fma(steps, FloatVector.fromArray(FLOATS, start, i))
              .mul(scale);
      FloatVector.fromArray(FLOATS, higher, i).fma(ratio, share).intoArray(out, i);
    }
  }

  @Override
  public void drawEvent(float[] odds, float[] uniforms, float[] states, float[] counts) {
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector own = FloatVector.fromArray(FLOATS, odds, i);
      FloatVector margin = own.div(own.add(ONE)).sub(FloatVector.fromArray(FLOATS, uniforms, i));
      FloatVector state = margin.fma(V_HALF, V_HALF).add(V_ROUNDER).sub(V_ROUNDER);
      state.intoArray(states, i);
      state.add(FloatVector.fromArray(FLOATS, counts, i)).intoArray(counts, i);
    }
  }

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
    float[] shares = terms.shares();
    begin(sums, start, terms.scales()[0], rest, counts, spare);
    int last = shares.length - 1;
    int open = 0;
    if (step != null) {
      for (int k = 0; k < last && open < LANES; k++) {
        passRising(terms, k, start, step, rest, counts);
        open = firstOpen(rest, open);
      }
      return;
    }
    for (int k = 0; k < last && open < LANES; k += 3) {
      // No draw passes an infinite term.
      float second = k + 1 < last ? shares[k + 1] : Float.POSITIVE_INFINITY;
      float third = k + 2 < last ? shares[k + 2] : Float.POSITIVE_INFINITY;
      pass(shares[k], second, third, spare, rest, counts);
      open = firstOpen(rest, open);
    }
  }

  private static void begin(
      float[] sums, float[] x, float scale, float[] rest, float[] counts, float[] inverses) {
    FloatVector factor = FloatVector.broadcast(FLOATS, scale);
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector sum = FloatVector.fromArray(FLOATS, sums, i);
      FloatVector.fromArray(FLOATS, rest, i).mul(sum).intoArray(rest, i);
      sum.fma(ZERO, FloatVector.fromArray(FLOATS, counts, i)).intoArray(counts, i);
      ONE.div(FloatVector.fromArray(FLOATS, x, i).mul(factor)).intoArray(inverses, i);
    }
  }

  private static void passRising(
      ScaledTerms terms, int k, float[] start, float[] step, float[] rest, float[] counts) {
    FloatVector steps = FloatVector.broadcast(FLOATS, (float) k);
    FloatVector scale = FloatVector.broadcast(FLOATS, terms.scales()[k]);
    FloatVector share = FloatVector.broadcast(FLOATS, terms.shares()[k]);
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector inverse =
          ONE.div(
              FloatVector.fromArray(FLOATS, step, i)
                  .fma(steps, FloatVector.fromArray(FLOATS, start, i))
                  .mul(scale));
      FloatVector left = FloatVector.fromArray(FLOATS, rest, i).sub(share).mul(inverse);
      left.intoArray(rest, i);
      ZERO.blend(ONE, left.compare(GT, ZERO))
          .add(FloatVector.fromArray(FLOATS, counts, i))
          .intoArray(counts, i);
    }
  }

  /** The first vector, from one on, in which a draw has something left. */
  private static int firstOpen(float[] rest, int from) {
    int i = from;
    while (i < LANES && !FloatVector.fromArray(FLOATS, rest, i).compare(GT, ZERO).anyTrue()) {
      i += STEP;
    }
    return i;
  }

  /** Takes three terms from each draw. */
  private static void pass(
      float a, float b, float c, float[] inverses, float[] rest, float[] counts) {
    FloatVector first = FloatVector.broadcast(FLOATS, a);
    FloatVector second = FloatVector.broadcast(FLOATS, b);
    FloatVector third = FloatVector.broadcast(FLOATS, c);

    for (int i = 0; i < LANES; i += STEP) {
      FloatVector inverse = FloatVector.fromArray(FLOATS, inverses, i);
      FloatVector one = FloatVector.fromArray(FLOATS, rest, i).sub(first).mul(inverse);
      FloatVector two = one.sub(second).mul(inverse);
      FloatVector three = two.sub(third).mul(inverse);
      three.intoArray(rest, i);
      FloatVector past = ZERO.blend(ONE, three.compare(GT, ZERO));

      past.add(ZERO.blend(ONE, one.compare(GT, ZERO)).blend(TWO, two.compare(GT, ZERO)))
          .add(FloatVector.fromArray(FLOATS, counts, i))
          .intoArray(counts, i);
    }
  }

  @Override
  public void passCount(
      int k, float[] first, float[] rise, float[] masses, float[] rest, float[] counts) {
    FloatVector steps = FloatVector.broadcast(FLOATS, (float) k);
    FloatVector inverse = FloatVector.broadcast(FLOATS, 1f / ((float) k + 1f));
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector mass = FloatVector.fromArray(FLOATS, masses, i);
      FloatVector left = FloatVector.fromArray(FLOATS, rest, i).sub(mass);
      left.intoArray(rest, i);
      left.fma(V_HALF, V_HALF)
          .add(V_ROUNDER)
          .sub(V_ROUNDER)
          .add(FloatVector.fromArray(FLOATS, counts, i))
          .intoArray(counts, i);
      FloatVector.fromArray(FLOATS, rise, i)
          .fma(steps, FloatVector.fromArray(FLOATS, first, i))
          .mul(inverse)
          .mul(mass)
          .intoArray(masses, i);
    }
  }

  @Override
  public void rebase(float[] product, int[] exponents) {
    IntVector last = IntVector.broadcast(INTS, FloatBits.LAST_EXPONENT);
    for (int i = 0; i < LANES; i += STEP) {
      IntVector bits = FloatVector.fromArray(FLOATS, product, i).reinterpretAsInts();
      IntVector exponent = bits.lanewise(LSHR, FloatBits.FRACTION_BITS);
      IntVector fault = exponent.sub(LEAST_EXPONENT).or(last.sub(exponent)).lanewise(ASHR, 31);
      IntVector sound = fault.lanewise(XOR, -1);
      exponent
          .sub(Float.MAX_EXPONENT)
          .and(sound)
          .add(IntVector.fromArray(INTS, exponents, i))
          .intoArray(exponents, i);
      bits.and(FloatBits.FRACTION)
          .and(sound)
          .or(FloatBits.ONE)
          .or(fault.and(FloatBits.NOT_A_NUMBER))
          .reinterpretAsFloats()
          .intoArray(product, i);
    }
  }

  @Override
  public void mirroredUniforms(long key, float[] out) {
    if (Lanes.counterBound(HALF) == 0) {
      ScalarKernels.INSTANCE.batches().mirroredUniforms(key, out);
      return;
    }
    LongVector offsets = LongVector.fromArray(LONGS, Lanes.COUNTER_OFFSETS, 0);
    for (int i = 0; i < HALF; i += STEP) {
      LongVector state = offsets.add(key + (i >> 1) * Counter.STEP);
      LongVector once = state.lanewise(XOR, state.lanewise(LSHR, 30)).mul(Counter.FIRST_MULTIPLIER);
      LongVector twice = once.lanewise(XOR, once.lanewise(LSHR, 27)).mul(Counter.SECOND_MULTIPLIER);
      FloatVector uniform =
          twice
              .lanewise(XOR, twice.lanewise(LSHR, 31))
              .reinterpretAsInts()
              .and(FloatBits.FRACTION)
              .or(FloatBits.ONE)
              .reinterpretAsFloats()
              .sub(FloatBits.ALMOST_ONE);
      uniform.intoArray(out, i);
      ONE.sub(uniform).intoArray(out, HALF + i);
    }
  }
}
