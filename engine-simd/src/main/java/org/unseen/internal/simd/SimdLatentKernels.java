package org.unseen.internal.simd;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.unseen.internal.math.Coefficients.ALMOST_ONE;
import static org.unseen.internal.math.Coefficients.ONE_BITS;
import static org.unseen.internal.simd.Lanes.DOUBLES;
import static org.unseen.internal.simd.Lanes.LONGS;
import static org.unseen.internal.simd.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import org.unseen.internal.kernel.LatentKernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.random.Counter;
import org.unseen.internal.study.plan.Effort;

/** The Z and W updates on vectors. */
final class SimdLatentKernels implements LatentKernels {
  static final LatentKernels INSTANCE = new SimdLatentKernels();

  private SimdLatentKernels() {}

  @Override
  public int draw(long key, double probability, double[] seen, double[] states, int from, int to) {
    LongVector step = LongVector.broadcast(LONGS, WIDTH * Counter.STEP);
    LongVector counter =
        LongVector.fromArray(LONGS, Lanes.COUNTER_OFFSETS, 0)
            .add(key + (from - WIDTH) * Counter.STEP);
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector counts = zero;
    int i = from;
    for (int bound = from + Lanes.counterBound(to - from); i < bound; i += WIDTH) {
      counter = step.add(counter);
      LongVector bits =
          counter.lanewise(XOR, counter.lanewise(LSHR, 30)).mul(Counter.FIRST_MULTIPLIER);
      bits = bits.lanewise(XOR, bits.lanewise(LSHR, 27)).mul(Counter.SECOND_MULTIPLIER);
      bits = bits.lanewise(XOR, bits.lanewise(LSHR, 31));
      DoubleVector uniform =
          bits.lanewise(LSHR, 12).or(ONE_BITS).reinterpretAsDoubles().sub(ALMOST_ONE);
      DoubleVector state =
          DoubleVector.fromArray(DOUBLES, seen, i).blend(1, uniform.lt(probability));
      state.intoArray(states, i);
      counts = state.add(counts);
    }
    int count = (int) zero.add(counts).reduceLanes(ADD);
    return count + ScalarKernels.INSTANCE.latent().draw(key, probability, seen, states, i, to);
  }

  @Override
  public int draw(
      long key, double[] probabilities, double[] seen, double[] states, int from, int to) {
    LongVector step = LongVector.broadcast(LONGS, WIDTH * Counter.STEP);
    LongVector counter =
        LongVector.fromArray(LONGS, Lanes.COUNTER_OFFSETS, 0)
            .add(key + (from - WIDTH) * Counter.STEP);
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector counts = zero;
    int i = from;
    for (int bound = from + Lanes.counterBound(to - from); i < bound; i += WIDTH) {
      counter = step.add(counter);
      LongVector bits =
          counter.lanewise(XOR, counter.lanewise(LSHR, 30)).mul(Counter.FIRST_MULTIPLIER);
      bits = bits.lanewise(XOR, bits.lanewise(LSHR, 27)).mul(Counter.SECOND_MULTIPLIER);
      bits = bits.lanewise(XOR, bits.lanewise(LSHR, 31));
      DoubleVector uniform =
          bits.lanewise(LSHR, 12).or(ONE_BITS).reinterpretAsDoubles().sub(ALMOST_ONE);
      DoubleVector state =
          DoubleVector.fromArray(DOUBLES, seen, i)
              .blend(1, uniform.lt(DoubleVector.fromArray(DOUBLES, probabilities, i)));
      state.intoArray(states, i);
      counts = state.add(counts);
    }
    int count = (int) zero.add(counts).reduceLanes(ADD);
    return count + ScalarKernels.INSTANCE.latent().draw(key, probabilities, seen, states, i, to);
  }

  @Override
  public int drawMembership(
      long key,
      double inclusion,
      double[] psi,
      double[] p,
      Effort effort,
      double[] states,
      int from,
      int to) {
    int bound = from + Lanes.counterBound(to - from);
    Arrays.fill(states, from, bound, inclusion);
    for (int group = 0; group < effort.visits().length; group++) {
      int visits = effort.visits()[group];
      int sites = effort.sites()[group];
      if (visits > 0 && sites > 0) {
        timesMissed(psi, p, visits, sites, states, from, bound);
      }
    }
    return drawFromOdds(key, 1 - inclusion, states, from, bound)
        + ScalarKernels.INSTANCE
            .latent()
            .drawMembership(key, inclusion, psi, p, effort, states, bound, to);
  }

  /**
   * Multiplies by the chance that a species is missed at all of a group of sites. Each squaring
   * waits for the last, so three vectors share the loops; the last stands in for any that are
   * lacking.
   */
  private static void timesMissed(
      double[] psi, double[] p, int visits, int sites, double[] missed, int from, int bound) {
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    int visitsBit = Integer.highestOneBit(visits) >>> 1;
    int sitesBit = Integer.highestOneBit(sites) >>> 1;
    for (int i = from; i < bound; i += 3 * WIDTH) {
      int j = Math.min(i + WIDTH, bound - WIDTH);
      int k = Math.min(j + WIDTH, bound - WIDTH);
      DoubleVector firstBase = one.sub(DoubleVector.fromArray(DOUBLES, p, i));
      DoubleVector secondBase = one.sub(DoubleVector.fromArray(DOUBLES, p, j));
      DoubleVector thirdBase = one.sub(DoubleVector.fromArray(DOUBLES, p, k));
      DoubleVector first = firstBase;
      DoubleVector second = secondBase;
      DoubleVector third = thirdBase;
      for (int bit = visitsBit; bit != 0; bit >>>= 1) {
        first = zero.add(first).mul(first);
        second = zero.add(second).mul(second);
        third = zero.add(third).mul(third);
        if ((visits & bit) != 0) {
          first = firstBase.mul(first);
          second = secondBase.mul(second);
          third = thirdBase.mul(third);
        }
      }
      DoubleVector firstPsi = DoubleVector.fromArray(DOUBLES, psi, i);
      DoubleVector secondPsi = DoubleVector.fromArray(DOUBLES, psi, j);
      DoubleVector thirdPsi = DoubleVector.fromArray(DOUBLES, psi, k);
      firstBase = firstPsi.fma(first, one.sub(firstPsi));
      secondBase = secondPsi.fma(second, one.sub(secondPsi));
      thirdBase = thirdPsi.fma(third, one.sub(thirdPsi));
      first = firstBase;
      second = secondBase;
      third = thirdBase;
      for (int bit = sitesBit; bit != 0; bit >>>= 1) {
        first = zero.add(first).mul(first);
        second = zero.add(second).mul(second);
        third = zero.add(third).mul(third);
        if ((sites & bit) != 0) {
          first = firstBase.mul(first);
          second = secondBase.mul(second);
          third = thirdBase.mul(third);
        }
      }
      DoubleVector firstMissed = DoubleVector.fromArray(DOUBLES, missed, i).mul(first);
      DoubleVector secondMissed = DoubleVector.fromArray(DOUBLES, missed, j).mul(second);
      DoubleVector thirdMissed = DoubleVector.fromArray(DOUBLES, missed, k).mul(third);
      firstMissed.intoArray(missed, i);
      secondMissed.intoArray(missed, j);
      thirdMissed.intoArray(missed, k);
    }
  }

  /** Replaces each weight by a state that is 1 with odds weight : against. */
  private static int drawFromOdds(long key, double against, double[] states, int from, int bound) {
    LongVector step = LongVector.broadcast(LONGS, WIDTH * Counter.STEP);
    LongVector counter =
        LongVector.fromArray(LONGS, Lanes.COUNTER_OFFSETS, 0)
            .add(key + (from - WIDTH) * Counter.STEP);
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector counts = zero;
    for (int i = from; i < bound; i += WIDTH) {
      counter = step.add(counter);
      LongVector bits =
          counter.lanewise(XOR, counter.lanewise(LSHR, 30)).mul(Counter.FIRST_MULTIPLIER);
      bits = bits.lanewise(XOR, bits.lanewise(LSHR, 27)).mul(Counter.SECOND_MULTIPLIER);
      bits = bits.lanewise(XOR, bits.lanewise(LSHR, 31));
      DoubleVector uniform =
          bits.lanewise(LSHR, 12).or(ONE_BITS).reinterpretAsDoubles().sub(ALMOST_ONE);
      DoubleVector weight = DoubleVector.fromArray(DOUBLES, states, i);
      DoubleVector state =
          DoubleVector.zero(DOUBLES).blend(1, uniform.mul(weight.add(against)).lt(weight));
      state.intoArray(states, i);
      counts = state.add(counts);
    }
    return (int) zero.add(counts).reduceLanes(ADD);
  }

  static void uniforms(long key, double[] out, int from, int to) {
    LongVector step = LongVector.broadcast(LONGS, WIDTH * Counter.STEP);
    LongVector counter =
        LongVector.fromArray(LONGS, Lanes.COUNTER_OFFSETS, 0)
            .add(key + (from - WIDTH) * Counter.STEP);
    int i = from;
    for (int bound = from + Lanes.counterBound(to - from); i < bound; i += WIDTH) {
      counter = step.add(counter);
      LongVector bits =
          counter.lanewise(XOR, counter.lanewise(LSHR, 30)).mul(Counter.FIRST_MULTIPLIER);
      bits = bits.lanewise(XOR, bits.lanewise(LSHR, 27)).mul(Counter.SECOND_MULTIPLIER);
      bits = bits.lanewise(XOR, bits.lanewise(LSHR, 31));
      DoubleVector uniform =
          bits.lanewise(LSHR, 12).or(ONE_BITS).reinterpretAsDoubles().sub(ALMOST_ONE);
      uniform.intoArray(out, i);
    }
    for (; i < to; i++) {
      out[i] = Counter.uniform(key, i);
    }
  }
}
