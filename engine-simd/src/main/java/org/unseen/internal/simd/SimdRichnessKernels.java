package org.unseen.internal.simd;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.unseen.internal.simd.Lanes.DOUBLES;
import static org.unseen.internal.simd.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.unseen.internal.kernel.RichnessKernels;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.Counter;

/** The beta richness kernels on vectors, as passes around {@link Elementary}. */
final class SimdRichnessKernels implements RichnessKernels {
  static final RichnessKernels INSTANCE = new SimdRichnessKernels();

  private SimdRichnessKernels() {}

  @Override
  public void climb(Ladder ladder, double betaP, double[][] sums, int from, int to) {
    for (int k = 0; k < ladder.terms().length; k += WIDTH) {
      climbLanes(ladder, betaP, sums, k, Math.max(from, (int) ladder.seenAt()[k] - 1), to);
    }
  }

  private static void climbLanes(
      Ladder ladder, double betaP, double[][] sums, int k, int from, int to) {
    if (from >= to) {
      return;
    }
    int visits = ladder.visits().count();
    double scale = ladder.visits().scale();
    double[] coefficients = ladder.visits().coefficients();
    double[] factors = ladder.factors();
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
    DoubleVector detections = DoubleVector.fromArray(DOUBLES, ladder.detections(), k);
    DoubleVector seenAt = DoubleVector.fromArray(DOUBLES, ladder.seenAt(), k);
    DoubleVector term = DoubleVector.fromArray(DOUBLES, ladder.terms(), k);
    DoubleVector sum = DoubleVector.fromArray(DOUBLES, sums[from], k);
    for (int z = from; z < to; z++) {
      DoubleVector first =
          DoubleVector.broadcast(DOUBLES, (double) z * visits).sub(detections).add(betaP);
      DoubleVector y = first.mul(first.add(visits - 1)).mul(scale * scale);
      DoubleVector product = one;
      for (int i = 1; i < coefficients.length; i++) {
        product = y.fma(product, DoubleVector.broadcast(DOUBLES, coefficients[i]));
      }
      // An odd count leaves a middle factor, and an even one leaves 1 in its place.
      DoubleVector middle = first.add(visits >> 1).fma((visits & 1) * scale, 1 - (visits & 1));
      DoubleVector gap = DoubleVector.broadcast(DOUBLES, z + 1.0).sub(seenAt);
      DoubleVector ratio =
          middle.mul(product).mul(DoubleVector.broadcast(DOUBLES, factors[z]).div(gap));
      DoubleVector next = zero.blend(one, gap.eq(zero)).blend(ratio.mul(term), zero.lt(gap));
      next.intoArray(ladder.terms(), k);
      term = next;
      sum = next.add(sum);
      sum.intoArray(sums[z + 1], k);
    }
  }

  @Override
  public void countBelow(double[][] sums, double[] limits, double[] counts, int n) {
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    for (int k = 0; k < n; k += WIDTH) {
      DoubleVector limit = DoubleVector.fromArray(DOUBLES, limits, k);
      DoubleVector count = zero;
      for (double[] row : sums) {
        count = zero.blend(1, DoubleVector.fromArray(DOUBLES, row, k).lt(limit)).add(count);
      }
      zero.add(count).intoArray(counts, k);
    }
  }

  @Override
  public void logGamma(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector.fromArray(DOUBLES, x, i).add(10).intoArray(out, i);
    }
    Elementary.log(out, out, n);
    stirling(x, out, n);
    Elementary.log(x, x, n);
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector.fromArray(DOUBLES, out, i)
          .sub(DoubleVector.fromArray(DOUBLES, x, i))
          .intoArray(out, i);
    }
  }

  /**
   * Turns log(x + 10) into log Gamma(x + 10), and x into the product of the ten factors between.
   */
  private static void stirling(double[] x, double[] logs, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector value = DoubleVector.fromArray(DOUBLES, x, i);
      DoubleVector ends = value.mul(value.add(9));
      ends.mul(ends.add(8)).mul(ends.add(14).mul(ends.add(18))).mul(ends.add(20)).intoArray(x, i);
      DoubleVector shifted = value.add(10);
      DoubleVector inverse = DoubleVector.broadcast(DOUBLES, 1).div(shifted);
      DoubleVector z = inverse.mul(inverse);
      DoubleVector series = z.fma(-691.0 / 360360, 1.0 / 1188);
      series = series.fma(z, DoubleVector.broadcast(DOUBLES, -1.0 / 1680));
      series = series.fma(z, DoubleVector.broadcast(DOUBLES, 1.0 / 1260));
      series = series.fma(z, DoubleVector.broadcast(DOUBLES, -1.0 / 360));
      series = series.fma(z, DoubleVector.broadcast(DOUBLES, 1.0 / 12));
      shifted
          .sub(0.5)
          .mul(DoubleVector.fromArray(DOUBLES, logs, i).sub(1))
          .add(inverse.mul(series).add(Special.LOG_SQRT_TWO_PI - 0.5))
          .intoArray(logs, i);
    }
  }

  @Override
  public void proposeBeta(long key, Betas betas, int n) {
    SimdLatentKernels.uniforms(key, betas.shifts(), 0, n);
    SimdLatentKernels.uniforms(key + n * Counter.STEP, betas.bars(), 0, n);
    oddsAndBars(betas.shifts(), betas.bars(), n);
    Elementary.log(betas.shifts(), betas.shifts(), n);
    Elementary.log(betas.bars(), betas.bars(), n);
    shiftsAndTilts(betas, n);
    Elementary.exp(betas.spare(), betas.spare(), n);
    mix(betas, n);
    Elementary.log(betas.spare(), betas.spare(), n);
    reject(betas, n);
  }

  /** Replaces the uniforms u and v by u / (1 - u) and 4 u^2 v. */
  private static void oddsAndBars(double[] first, double[] second, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector u = DoubleVector.fromArray(DOUBLES, first, i);
      u.div(DoubleVector.broadcast(DOUBLES, 1).sub(u)).intoArray(first, i);
      u.mul(4).mul(u).mul(DoubleVector.fromArray(DOUBLES, second, i)).intoArray(second, i);
    }
  }

  /** Scales the logistic variates into shifts, and leaves minus their sizes in the spare array. */
  private static void shiftsAndTilts(Betas betas, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector a = DoubleVector.fromArray(DOUBLES, betas.a(), i);
      DoubleVector b = DoubleVector.fromArray(DOUBLES, betas.b(), i);
      DoubleVector sum = a.add(b);
      DoubleVector least = a.blend(b, b.lt(a));
      DoubleVector sharpness =
          least.blend(a.mul(2).mul(b).sub(sum).div(sum.sub(2)).sqrt(), least.compare(GT, 1));
      DoubleVector shift = DoubleVector.fromArray(DOUBLES, betas.shifts(), i).div(sharpness);
      shift.intoArray(betas.shifts(), i);
      sharpness.add(a.blend(b.neg(), shift.compare(GT, 0))).mul(shift).intoArray(betas.tilts(), i);
      DoubleVector exponent = shift.abs().neg();
      exponent.blend(-700, exponent.lt(-700)).intoArray(betas.spare(), i);
    }
  }

  private static void mix(Betas betas, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector a = DoubleVector.fromArray(DOUBLES, betas.a(), i);
      DoubleVector b = DoubleVector.fromArray(DOUBLES, betas.b(), i);
      VectorMask<Double> above = DoubleVector.fromArray(DOUBLES, betas.shifts(), i).compare(GT, 0);
      DoubleVector small = DoubleVector.fromArray(DOUBLES, betas.spare(), i);
      DoubleVector mixed = a.blend(b, above).fma(small, b.blend(a, above));
      a.mul(small).blend(a, above).div(mixed).intoArray(betas.values(), i);
      a.add(b).div(mixed).intoArray(betas.spare(), i);
    }
  }

  /** Marks the rejected shifts. */
  private static void reject(Betas betas, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector a = DoubleVector.fromArray(DOUBLES, betas.a(), i);
      DoubleVector b = DoubleVector.fromArray(DOUBLES, betas.b(), i);
      DoubleVector height =
          a.add(b)
              .fma(
                  DoubleVector.fromArray(DOUBLES, betas.spare(), i),
                  DoubleVector.fromArray(DOUBLES, betas.tilts(), i));
      VectorMask<Double> accepted =
          height.compare(GE, DoubleVector.fromArray(DOUBLES, betas.bars(), i));
      DoubleVector.broadcast(DOUBLES, Double.NaN)
          .blend(DoubleVector.fromArray(DOUBLES, betas.shifts(), i), accepted)
          .intoArray(betas.shifts(), i);
    }
  }
}
