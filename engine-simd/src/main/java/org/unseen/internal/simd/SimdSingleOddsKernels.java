package org.unseen.internal.simd;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.unseen.internal.simd.Lanes.FLOATS;
import static org.unseen.internal.simd.Lanes.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.unseen.internal.kernel.FloatBits;
import org.unseen.internal.kernel.SingleOddsKernels;

/** {@link SingleOddsKernels} on vectors of floats. */
final class SimdSingleOddsKernels implements SingleOddsKernels {
  static final SingleOddsKernels INSTANCE = new SimdSingleOddsKernels();

  private static final int STEP = FLOATS.length();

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
    // Constants in static fields would be loaded again after every store.
    FloatVector rounder = FloatVector.broadcast(FLOATS, ROUNDER);
    FloatVector one = FloatVector.broadcast(FLOATS, 1f);
    FloatVector p1 = FloatVector.broadcast(FLOATS, POWER1);
    FloatVector p2 = FloatVector.broadcast(FLOATS, POWER2);
    FloatVector p3 = FloatVector.broadcast(FLOATS, POWER3);
    FloatVector p4 = FloatVector.broadcast(FLOATS, POWER4);
    FloatVector p5 = FloatVector.broadcast(FLOATS, POWER5);
    FloatVector p6 = FloatVector.broadcast(FLOATS, POWER6);
    for (int i = 0; i < n; i += STEP) {
      FloatVector exponent =
          FloatVector.fromArray(FLOATS, z, i)
              .fma(
                  c,
                  FloatVector.fromArray(FLOATS, y, i)
                      .fma(b, FloatVector.fromArray(FLOATS, x, i).fma(a, constant)));
      FloatVector rounded = exponent.add(rounder);
      FloatVector r = exponent.sub(rounded.sub(rounder));
      FloatVector fraction = r.fma(p6, p5).fma(r, p4).fma(r, p3).fma(r, p2).fma(r, p1).fma(r, one);
      IntVector whole = rounded.reinterpretAsInts().lanewise(LSHL, FloatBits.FRACTION_BITS);
      FloatVector odds = fraction.reinterpretAsInts().add(whole).reinterpretAsFloats();
      FloatVector possible = FloatVector.fromArray(FLOATS, looked, i);
      FloatVector earlier = FloatVector.fromArray(FLOATS, from, i);
      odds.fma(earlier.fma(possible, possible), earlier).intoArray(out, i);
    }
  }

  @Override
  public double sumOut(float[] odds, float[] any, float[] blank, float[] spare, int n) {
    int power = -n * Float.MAX_EXPONENT;
    for (int lane = 0; lane < LANES; lane += STEP) {
      power += multiplyChances(odds, any, blank, spare, lane, n);
    }
    return SingleOddsKernels.logOfLanes(spare, power);
  }

  /**
   * Stores the fractions of one vector's products, and returns the sum of their exponent fields.
   */
  private static int multiplyChances(
      float[] odds, float[] any, float[] blank, float[] fractions, int lane, int n) {
    FloatVector one = FloatVector.broadcast(FLOATS, 1f);
    IntVector zero = IntVector.zero(INTS);
    FloatVector product = one;
    IntVector powers = zero;
    for (int i = lane; i < n; i += LANES) {
      FloatVector present = FloatVector.fromArray(FLOATS, odds, i);
      FloatVector found = FloatVector.fromArray(FLOATS, any, i);
      FloatVector either = present.add(found);
      IntVector bits =
          either
              .fma(FloatVector.fromArray(FLOATS, blank, i), one)
              .div(present.fma(found, either).add(one))
              .mul(product)
              .reinterpretAsInts();
      powers = bits.lanewise(LSHR, FloatBits.FRACTION_BITS).add(powers);
      product = bits.and(FloatBits.FRACTION).or(FloatBits.ONE).reinterpretAsFloats();
    }
    one.mul(product).intoArray(fractions, lane);
    return zero.add(powers).reduceLanes(ADD);
  }

  @Override
  public double sumChances(float[] odds, float[] spare, int n) {
    FloatVector one = FloatVector.broadcast(FLOATS, 1f);
    for (int lane = 0; lane < LANES; lane += STEP) {
      FloatVector total = FloatVector.zero(FLOATS);
      for (int i = lane; i < n; i += LANES) {
        FloatVector own = FloatVector.fromArray(FLOATS, odds, i);
        total = own.div(own.add(one)).add(total);
      }
      one.mul(total).intoArray(spare, lane);
    }
    return SingleOddsKernels.sumOfLanes(spare);
  }
}
