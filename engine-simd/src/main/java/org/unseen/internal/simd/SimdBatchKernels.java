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
import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.kernel.FloatBits;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.random.Counter;

/** The batch kernels on vectors of floats. */
final class SimdBatchKernels implements BatchKernels {
  static final BatchKernels INSTANCE = new SimdBatchKernels();

  static final int STEP = FLOATS.length();
  private static final float[] ZEROS = new float[LANES];

  // Ready-made vectors keep the loops within the size that JDK 17 compiles without boxing.
  private static final FloatVector ZERO = FloatVector.zero(FLOATS);
  static final FloatVector ONE = FloatVector.broadcast(FLOATS, 1);
  static final FloatVector TWO = FloatVector.broadcast(FLOATS, 2);
  static final FloatVector V_EXP2 = FloatVector.broadcast(FLOATS, EXP2);
  static final FloatVector V_EXP3 = FloatVector.broadcast(FLOATS, EXP3);
  static final FloatVector V_EXP4 = FloatVector.broadcast(FLOATS, EXP4);
  static final FloatVector V_EXP5 = FloatVector.broadcast(FLOATS, EXP5);
  static final FloatVector V_EXP6 = FloatVector.broadcast(FLOATS, EXP6);
  static final FloatVector V_EXP7 = FloatVector.broadcast(FLOATS, EXP7);
  static final FloatVector V_EXP8 = FloatVector.broadcast(FLOATS, EXP8);

  private SimdBatchKernels() {}

  @Override
  public void addOdds(float[][] shifts, CentredRow row, float[] from, float[] out, float[] spare) {
    float[] weights = row.weights();
    float[] sum = ZEROS;
    int last = weights.length - 2;
    if (last < 0 || row.times() > 1) {
      // The exponential must stand alone, which the plain loops do nearly as fast.
      ScalarKernels.INSTANCE.batches().addOdds(shifts, row, from, out, spare);
      return;
    }
    for (int j = 0; j < last; j += 2) {
      addPair(sum, shifts[j], weights[j], shifts[j + 1], weights[j + 1], spare);
      sum = spare;
    }
    joinExp(
        sum,
        shifts[last],
        weights[last],
        shifts[last + 1],
        weights[last + 1],
        row.centre(),
        from,
        out);
  }

  private static void addPair(float[] sum, float[] x, float a, float[] y, float b, float[] out) {
    FloatVector first = FloatVector.broadcast(FLOATS, a);
    FloatVector second = FloatVector.broadcast(FLOATS, b);
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector.fromArray(FLOATS, y, i)
          .fma(
              second,
              FloatVector.fromArray(FLOATS, x, i).fma(first, FloatVector.fromArray(FLOATS, sum, i)))
          .intoArray(out, i);
    }
  }

  private static void joinExp(
      float[] sum,
      float[] x,
      float a,
      float[] y,
      float b,
      float centre,
      float[] from,
      float[] out) {
    FloatVector first = FloatVector.broadcast(FLOATS, a);
    FloatVector second = FloatVector.broadcast(FLOATS, b);
    FloatVector scale = FloatVector.broadcast(FLOATS, centre);
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector r =
          FloatVector.fromArray(FLOATS, y, i)
              .fma(
                  second,
                  FloatVector.fromArray(FLOATS, x, i)
                      .fma(first, FloatVector.fromArray(FLOATS, sum, i)));
      FloatVector high = r.fma(V_EXP8, V_EXP7).fma(r, V_EXP6).fma(r, V_EXP5);
      FloatVector excess = high.fma(r, V_EXP4).fma(r, V_EXP3).fma(r, V_EXP2).fma(r, ONE).mul(r);
      FloatVector square = excess.fma(excess.add(TWO), ONE);
      FloatVector fourth = square.mul(square);
      FloatVector odds = fourth.mul(fourth).mul(scale);
      FloatVector earlier = FloatVector.fromArray(FLOATS, from, i);
      earlier.fma(odds, earlier.add(odds)).intoArray(out, i);
    }
  }

  @Override
  public void occupancy(float[] odds, float[] any, float unseen, float scale, float[] product) {
    FloatVector missed = FloatVector.broadcast(FLOATS, unseen);
    FloatVector factor = FloatVector.broadcast(FLOATS, scale);
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector present = FloatVector.fromArray(FLOATS, odds, i);
      FloatVector found = FloatVector.fromArray(FLOATS, any, i);
      FloatVector either = present.add(found);
      either
          .fma(missed, ONE)
          .mul(factor)
          .div(present.fma(found, either).add(ONE))
          .mul(FloatVector.fromArray(FLOATS, product, i))
          .intoArray(product, i);
    }
  }

  @Override
  public void drawPresence(float[] odds, float[] any, float[] uniforms, float[] counts) {
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector present = FloatVector.fromArray(FLOATS, odds, i);
      FloatVector bar =
          present
              .add(FloatVector.fromArray(FLOATS, any, i))
              .add(ONE)
              .mul(FloatVector.fromArray(FLOATS, uniforms, i));
      ZERO.blend(ONE, present.compare(GT, bar))
          .add(FloatVector.fromArray(FLOATS, counts, i))
          .intoArray(counts, i);
    }
  }

  @Override
  public void thin(
      float[] means, float[] any, float sites, float scale, float central, Thinned out) {
    float[] ratios = out.ratios();
    float[] missed = out.missed();
    float[] seen = out.seen();
    FloatVector copies = FloatVector.broadcast(FLOATS, sites);
    FloatVector less = FloatVector.broadcast(FLOATS, -central);
    FloatVector factor = FloatVector.broadcast(FLOATS, scale);
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector found = FloatVector.fromArray(FLOATS, any, i);
      FloatVector unseen = FloatVector.fromArray(FLOATS, means, i).div(found.add(ONE));
      unseen
          .fma(found, less)
          .fma(copies, FloatVector.fromArray(FLOATS, seen, i))
          .intoArray(seen, i);
      unseen.fma(copies, FloatVector.fromArray(FLOATS, missed, i)).intoArray(missed, i);
      unseen.mul(factor).intoArray(ratios, i);
    }
  }

  @Override
  public void polynomial(float[] coefficients, float[] x, float[] sums) {
    for (int k = (coefficients.length - 1) & ~3; k >= 0; k -= 4) {
      horner(k + 4 < coefficients.length ? sums : ZEROS, x, coefficients, k, sums);
    }
  }

  private static void horner(float[] higher, float[] x, float[] coefficients, int k, float[] out) {
    int end = coefficients.length;
    FloatVector a = FloatVector.broadcast(FLOATS, k + 3 < end ? coefficients[k + 3] : 0);
    FloatVector b = FloatVector.broadcast(FLOATS, k + 2 < end ? coefficients[k + 2] : 0);
    FloatVector c = FloatVector.broadcast(FLOATS, k + 1 < end ? coefficients[k + 1] : 0);
    FloatVector d = FloatVector.broadcast(FLOATS, coefficients[k]);
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector r = FloatVector.fromArray(FLOATS, x, i);
      FloatVector.fromArray(FLOATS, higher, i)
          .fma(r, a)
          .fma(r, b)
          .fma(r, c)
          .fma(r, d)
          .intoArray(out, i);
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
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector.fromArray(FLOATS, x, i)
          .mul(FloatVector.fromArray(FLOATS, y, i))
          .intoArray(out, i);
    }
  }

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
    int last = coefficients.length - 1;
    int open = 0;
    for (int k = 0; k < last && open < LANES; k += 3) {
      // No draw passes an infinite term.
      float second = k + 1 < last ? coefficients[k + 1] : Float.POSITIVE_INFINITY;
      float third = k + 2 < last ? coefficients[k + 2] : Float.POSITIVE_INFINITY;
      pass(coefficients[k], second, third, spare, rest, counts);
      open = firstOpen(rest, open);
    }
  }

  private static void begin(float[] x, float[] sums, float[] rest, float[] inverses) {
    for (int i = 0; i < LANES; i += STEP) {
      FloatVector.fromArray(FLOATS, rest, i)
          .mul(FloatVector.fromArray(FLOATS, sums, i))
          .intoArray(rest, i);
      ONE.div(FloatVector.fromArray(FLOATS, x, i)).intoArray(inverses, i);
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
