package org.unseen.internal.simd;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.unseen.internal.kernel.LaneSums.LANES;
import static org.unseen.internal.simd.Lanes.DOUBLES;
import static org.unseen.internal.simd.Lanes.LONGS;
import static org.unseen.internal.simd.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import org.unseen.internal.kernel.Inversion;
import org.unseen.internal.kernel.SeriesKernels;
import org.unseen.internal.math.Coefficients;

/**
 * The N-mixture's kernels on vectors. A search counts the partial sums below its target, so lanes
 * that have their answer can run on without harm. Each step of a series waits for the one before,
 * so two vectors of the same degree are worked side by side; one without a partner is paired with
 * itself. A series' loop ends on an equality, which keeps C2 from splitting so short a loop in
 * three.
 */
final class SimdSeriesKernels implements SeriesKernels {
  static final SeriesKernels INSTANCE = new SimdSeriesKernels();

  private static final long LAST_IN_RANGE = Double.doubleToRawLongBits(LARGEST_SUM) - 1;

  /** So many sites are drawn in scalar code if one of them is out of range. */
  private static final int STRETCH = 64;

  private static final int SIGN = Long.SIZE - 1;

  private SimdSeriesKernels() {}

  @Override
  public boolean sum(Series series, double[] start, double[] step, double[] sums, int n) {
    for (int i = 0, base = 0; i < n; ) {
      int degree = series.degrees()[i / LANES];
      int j = partner(series, i, n);
      int other = j == i ? base : next(base, degree);
      sumPair(series, start, step, sums, i, j, base, other - base);
      base = next(other, degree);
      i = j + WIDTH;
    }
    return areInRange(sums, n) || markOutOfRange(sums, n);
  }

  /**
   * Sizes are in the order of their bits, so a difference of bits is negative at any that is too
   * large.
   */
  private static boolean areInRange(double[] sums, int n) {
    LongVector zero = LongVector.zero(LONGS);
    LongVector last = LongVector.broadcast(LONGS, LAST_IN_RANGE);
    LongVector faults = zero;
    for (int i = 0; i < n; i += WIDTH) {
      LongVector bits = DoubleVector.fromArray(DOUBLES, sums, i).reinterpretAsLongs();
      faults = last.sub(bits).or(bits).or(faults);
    }
    return !zero.compare(GT, faults).anyTrue();
  }

  private static boolean markOutOfRange(double[] sums, int n) {
    DoubleVector missing = DoubleVector.broadcast(DOUBLES, Double.NaN);
    DoubleVector largest = DoubleVector.broadcast(DOUBLES, LARGEST_SUM);
    boolean finite = true;
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector sum = DoubleVector.fromArray(DOUBLES, sums, i);
      VectorMask<Double> inRange = largest.compare(GT, sum);
      missing.blend(sum, inRange).intoArray(sums, i);
      finite &= inRange.allTrue();
    }
    return finite;
  }

  private static int partner(Series series, int i, int n) {
    int j = i + WIDTH;
    return j < n && series.degrees()[j / LANES] == series.degrees()[i / LANES] ? j : i;
  }

  /**
   * The coefficients of the sites from i start at base, and those of the sites from j a gap later.
   */
  private static void sumPair(
      Series series,
      double[] start,
      double[] step,
      double[] sums,
      int i,
      int j,
      int base,
      int gap) {
    double[] coefficients = series.coefficients();
    int degree = series.degrees()[i / LANES];
    DoubleVector top = DoubleVector.broadcast(DOUBLES, (double) degree);
    DoubleVector scale = DoubleVector.fromArray(DOUBLES, series.scales(), i);
    DoubleVector otherScale = DoubleVector.fromArray(DOUBLES, series.scales(), j);
    DoubleVector rise = DoubleVector.fromArray(DOUBLES, step, i).mul(scale);
    DoubleVector otherRise = DoubleVector.fromArray(DOUBLES, step, j).mul(otherScale);
    DoubleVector z = rise.fma(top, DoubleVector.fromArray(DOUBLES, start, i).mul(scale));
    DoubleVector otherZ =
        otherRise.fma(top, DoubleVector.fromArray(DOUBLES, start, j).mul(otherScale));
    DoubleVector fall = rise.neg();
    DoubleVector otherFall = otherRise.neg();
    int at = base + degree * LANES;
    DoubleVector sum = DoubleVector.fromArray(DOUBLES, coefficients, at);
    DoubleVector otherSum = DoubleVector.fromArray(DOUBLES, coefficients, at + gap);
    while (at != base) {
      at -= LANES;
      z = fall.add(z);
      otherZ = otherFall.add(otherZ);
      sum = z.fma(sum, DoubleVector.fromArray(DOUBLES, coefficients, at));
      otherSum = otherZ.fma(otherSum, DoubleVector.fromArray(DOUBLES, coefficients, at + gap));
    }
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
    one.mul(sum).intoArray(sums, i);
    one.mul(otherSum).intoArray(sums, j);
  }

  /** Where the next vector's coefficients begin: further along this group, or in the next one. */
  private static int next(int base, int degree) {
    return base + WIDTH + ((base + WIDTH) % LANES == 0 ? degree * LANES : 0);
  }

  @Override
  public void moments(Series series, double[] start, double[] step, Moments moments, int n) {
    for (int i = 0, base = 0; i < n; i += WIDTH) {
      moments(series, base, start, step, moments, i);
      base = next(base, series.degrees()[i / LANES]);
    }
  }

  private static void moments(
      Series series, int base, double[] start, double[] step, Moments moments, int i) {
    double[] coefficients = series.coefficients();
    int degree = series.degrees()[i / LANES];
    DoubleVector scale = DoubleVector.fromArray(DOUBLES, series.scales(), i);
    DoubleVector rise = DoubleVector.fromArray(DOUBLES, step, i).mul(scale);
    DoubleVector z =
        rise.fma(
            DoubleVector.broadcast(DOUBLES, (double) degree),
            DoubleVector.fromArray(DOUBLES, start, i).mul(scale));
    int at = base + degree * LANES;
    DoubleVector sum = DoubleVector.fromArray(DOUBLES, coefficients, at);
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector first = zero;
    DoubleVector pairs = zero;
    DoubleVector slope = zero;
    DoubleVector fall = rise.neg();
    for (at -= LANES; at >= base; at -= LANES) {
      z = fall.add(z);
      pairs = z.fma(pairs, z.mul(first));
      first = z.fma(first, z.mul(sum));
      slope = z.fma(slope, sum);
      sum = z.fma(sum, DoubleVector.fromArray(DOUBLES, coefficients, at));
    }
    DoubleVector inverse = DoubleVector.broadcast(DOUBLES, 1.0).div(sum);
    DoubleVector mean = inverse.mul(first);
    mean.intoArray(moments.means(), i);
    zero.add(pairs)
        .add(pairs)
        .add(first)
        .mul(inverse)
        .sub(mean.mul(mean))
        .intoArray(moments.variances(), i);
    rise.mul(slope).mul(inverse).intoArray(moments.slopes(), i);
  }

  @Override
  public void drawTerm(
      double[] uniforms,
      Series series,
      double[] start,
      double[] step,
      double[] sums,
      double[] k,
      int n) {
    double[] coefficients = series.coefficients();
    double[] scales = series.scales();
    int[] degrees = series.degrees();
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1.0);
    DoubleVector belowOne = DoubleVector.broadcast(DOUBLES, -BELOW_ONE);
    DoubleVector rounder = DoubleVector.broadcast(DOUBLES, Coefficients.ROUNDER);
    LongVector none = rounder.reinterpretAsLongs();
    LongVector beyond = LongVector.broadcast(LONGS, LAST_IN_RANGE + 1);
    for (int i = 0, base = 0; i < n; i += WIDTH) {
      int degree = degrees[i / LANES];
      DoubleVector sum = DoubleVector.fromArray(DOUBLES, sums, i);
      DoubleVector excess = DoubleVector.fromArray(DOUBLES, uniforms, i).mul(belowOne).mul(sum);
      DoubleVector scale = DoubleVector.fromArray(DOUBLES, scales, i);
      DoubleVector rise = DoubleVector.fromArray(DOUBLES, step, i).mul(scale);
      DoubleVector z = DoubleVector.fromArray(DOUBLES, start, i).mul(scale).sub(rise);
      DoubleVector power = one;
      // Negative while a lane searches, which it never does if its sum is NaN.
      LongVector searching = sum.abs().reinterpretAsLongs().sub(beyond);
      LongVector count = LongVector.zero(LONGS);
      for (int at = base, end = base + degree * LANES; at != end; at += LANES) {
        DoubleVector next = DoubleVector.fromArray(DOUBLES, coefficients, at).fma(power, excess);
        LongVector still = next.reinterpretAsLongs().and(searching);
        count = still.lanewise(LSHR, SIGN).add(count);
        excess = next;
        searching = still;
        z = rise.add(z);
        power = z.mul(power);
      }
      none.add(count).reinterpretAsDoubles().sub(rounder).intoArray(k, i);
      base = next(base, degree);
    }
  }

  @Override
  public boolean addVariates(
      double[] uniforms, double[] start, double[] step, double[] zero, double[] counts, int n) {
    boolean complete = true;
    for (int i = 0; i < n; i += STRETCH) {
      int to = Math.min(n, i + STRETCH);
      if (allSuit(start, step, i, to)) {
        invert(uniforms, start, step, zero, counts, i, to);
      } else {
        complete &= Inversion.addVariates(uniforms, start, step, zero, counts, i, to);
      }
    }
    return complete;
  }

  /** Whether {@link Inversion#suits} surely holds, judged as in {@link #areInRange}. */
  private static boolean allSuit(double[] start, double[] step, int from, int to) {
    DoubleVector largestMean = DoubleVector.broadcast(DOUBLES, Inversion.LARGEST_MEAN);
    LongVector lastMean = largestMean.reinterpretAsLongs();
    LongVector lastStep =
        DoubleVector.broadcast(DOUBLES, Inversion.LARGEST_STEP).reinterpretAsLongs();
    LongVector zero = LongVector.zero(LONGS);
    LongVector faults = zero;
    for (int i = from; i < to; i += WIDTH) {
      DoubleVector rise = DoubleVector.fromArray(DOUBLES, step, i);
      LongVector mean =
          rise.fma(largestMean, DoubleVector.fromArray(DOUBLES, start, i)).reinterpretAsLongs();
      faults = lastMean.sub(mean).or(mean).or(lastStep.sub(rise.reinterpretAsLongs())).or(faults);
    }
    return !zero.compare(GT, faults).anyTrue();
  }

  private static void invert(
      double[] uniforms,
      double[] start,
      double[] step,
      double[] zero,
      double[] counts,
      int from,
      int to) {
    DoubleVector nothing = DoubleVector.zero(DOUBLES);
    DoubleVector belowOne = DoubleVector.broadcast(DOUBLES, BELOW_ONE);
    DoubleVector rounder = DoubleVector.broadcast(DOUBLES, Coefficients.ROUNDER);
    LongVector none = rounder.reinterpretAsLongs();
    LongVector zeros = LongVector.zero(LONGS);
    for (int i = from; i < to; i += WIDTH) {
      DoubleVector z = DoubleVector.fromArray(DOUBLES, start, i);
      DoubleVector rise = DoubleVector.fromArray(DOUBLES, step, i);
      DoubleVector chance = DoubleVector.fromArray(DOUBLES, zero, i);
      DoubleVector excess = chance.sub(DoubleVector.fromArray(DOUBLES, uniforms, i).mul(belowOne));
      LongVector count = excess.reinterpretAsLongs().lanewise(LSHR, SIGN).add(none);
      // The end of a search is hard for the processor to foresee, so it comes only every third
      // step.
      for (int k = 0; k < Inversion.LONGEST; ) {
        chance =
            DoubleVector.broadcast(DOUBLES, Inversion.reciprocalOfNext(k++)).mul(z).mul(chance);
        DoubleVector first = chance.add(excess);
        z = rise.add(z);
        chance =
            DoubleVector.broadcast(DOUBLES, Inversion.reciprocalOfNext(k++)).mul(z).mul(chance);
        DoubleVector second = chance.add(first);
        z = rise.add(z);
        chance =
            DoubleVector.broadcast(DOUBLES, Inversion.reciprocalOfNext(k++)).mul(z).mul(chance);
        excess = chance.add(second);
        z = rise.add(z);
        count =
            first
                .reinterpretAsLongs()
                .lanewise(LSHR, SIGN)
                .add(second.reinterpretAsLongs().lanewise(LSHR, SIGN))
                .add(count);
        if (k == Inversion.LONGEST || !nothing.compare(GT, excess).anyTrue()) {
          break;
        }
        count = excess.reinterpretAsLongs().lanewise(LSHR, SIGN).add(count);
      }
      zeros
          .add(count)
          .reinterpretAsDoubles()
          .sub(rounder)
          .add(DoubleVector.fromArray(DOUBLES, counts, i))
          .intoArray(counts, i);
    }
  }
}
