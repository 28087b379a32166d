package org.unseen.internal.simd;

import static org.unseen.internal.simd.Lanes.DOUBLES;
import static org.unseen.internal.simd.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import org.unseen.Link;
import org.unseen.internal.kernel.MultispeciesKernels;

/** {@link MultispeciesKernels} with a site in each lane. */
final class SimdMultispeciesKernels implements MultispeciesKernels {
  static final MultispeciesKernels INSTANCE = new SimdMultispeciesKernels();

  private SimdMultispeciesKernels() {}

  @Override
  public void timesOdds(double[] odds, double[] outcomes, double[] hits, double[] totals, int n) {
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector outcome = DoubleVector.fromArray(DOUBLES, outcomes, i);
      DoubleVector own = DoubleVector.fromArray(DOUBLES, odds, i);
      DoubleVector.fromArray(DOUBLES, hits, i)
          .mul(one.blend(own, outcome.compare(VectorOperators.GT, 0)))
          .intoArray(hits, i);
      DoubleVector.fromArray(DOUBLES, totals, i)
          .mul(outcome.abs().fma(own, one))
          .intoArray(totals, i);
    }
  }

  @Override
  public boolean sumOutOdds(double[] odds, double[] blank, double[] hits, double[] totals, int n) {
    boolean accurate = true;
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector own = DoubleVector.fromArray(DOUBLES, odds, i);
      DoubleVector total = DoubleVector.fromArray(DOUBLES, totals, i);
      DoubleVector sum =
          own.fma(
                  DoubleVector.fromArray(DOUBLES, hits, i),
                  DoubleVector.fromArray(DOUBLES, blank, i).mul(total))
              .div(own.fma(total, total));
      sum.intoArray(hits, i);
      accurate &= sum.compare(VectorOperators.GE, FLOOR).allTrue();
    }
    return accurate;
  }

  @Override
  public void lesserChances(double[] linear, double[] lesser, double[] scratch, int n) {
    InverseLinks.exponents(linear, lesser, n);
    Elementary.exp(lesser, lesser, n);
    InverseLinks.scaledTails(linear, scratch, n);
    joinTails(linear, lesser, scratch, n);
  }

  /** Multiplies exp(-x^2 / 2) by the scaled tail, and makes up for the rounding of the square. */
  private static void joinTails(double[] x, double[] tails, double[] scaled, int whole) {
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
    for (int i = 0; i < whole; i += WIDTH) {
      DoubleVector size = DoubleVector.fromArray(DOUBLES, x, i).abs();
      DoubleVector lost = size.fma(size, size.mul(size).neg());
      DoubleVector density = DoubleVector.fromArray(DOUBLES, tails, i);
      density
          .mul(DoubleVector.fromArray(DOUBLES, scaled, i))
          .mul(one.sub(lost.mul(0.5)))
          .blend(0, density.eq(0))
          .blend(0.5, size.eq(0))
          .intoArray(tails, i);
    }
  }

  @Override
  public void timesChances(
      double[] linear, double[] lesser, double[] outcomes, double[] products, int n) {
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector outcome = DoubleVector.fromArray(DOUBLES, outcomes, i);
      DoubleVector small = DoubleVector.fromArray(DOUBLES, lesser, i);
      VectorMask<Double> unlikely = outcome.mul(DoubleVector.fromArray(DOUBLES, linear, i)).lt(0);
      DoubleVector chance = one.sub(small).blend(small, unlikely).blend(one, outcome.eq(0));
      DoubleVector.fromArray(DOUBLES, products, i).mul(chance).intoArray(products, i);
    }
  }

  @Override
  public boolean sumOutPresence(
      double[] linear, double[] lesser, double[] blank, double[] products, int n) {
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
    boolean accurate = true;
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector small = DoubleVector.fromArray(DOUBLES, lesser, i);
      DoubleVector large = one.sub(small);
      VectorMask<Double> rare = DoubleVector.fromArray(DOUBLES, linear, i).lt(0);
      DoubleVector absent = small.blend(large, rare).mul(DoubleVector.fromArray(DOUBLES, blank, i));
      DoubleVector sum =
          large.blend(small, rare).fma(DoubleVector.fromArray(DOUBLES, products, i), absent);
      sum.intoArray(products, i);
      accurate &= sum.compare(VectorOperators.GE, FLOOR).allTrue();
    }

    return accurate;
  }

  @Override
  public void outcomeTerms(
      Link link, double[] linear, double[] outcomes, double[] logs, double[] scores, int n) {
    double sign = link == Link.LOGIT ? -1 : 1;
    orient(sign, outcomes, linear, n);
    if (link == Link.LOGIT) {
      InverseLinks.softplus(linear, logs, scores, n);
    } else {
      InverseLinks.logNormalCdf(linear, logs, scores, n);
    }
    weigh(sign, outcomes, logs, scores, n);
  }

  private static void orient(double sign, double[] outcomes, double[] linear, int n) {
    DoubleVector success = DoubleVector.broadcast(DOUBLES, sign);
    int i = 0;
    for (int bound = DOUBLES.loopBound(n); i < bound; i += WIDTH) {
      DoubleVector side = success.blend(-sign, DoubleVector.fromArray(DOUBLES, outcomes, i).lt(0));
      DoubleVector.fromArray(DOUBLES, linear, i).mul(side).intoArray(linear, i);
    }
    for (; i < n; i++) {
      linear[i] *= outcomes[i] < 0 ? -sign : sign;
    }
  }

  private static void weigh(double sign, double[] outcomes, double[] logs, double[] scores, int n) {
    int i = 0;
    for (int bound = DOUBLES.loopBound(n); i < bound; i += WIDTH) {
      DoubleVector outcome = DoubleVector.fromArray(DOUBLES, outcomes, i);
      DoubleVector.fromArray(DOUBLES, logs, i).mul(outcome.abs().mul(sign)).intoArray(logs, i);
      DoubleVector.fromArray(DOUBLES, scores, i).mul(outcome).intoArray(scores, i);
    }
    for (; i < n; i++) {
      logs[i] *= Math.abs(outcomes[i]) * sign;
      scores[i] *= outcomes[i];
    }
  }

  @Override
  public void matrixProduct(double[][] left, double[][] right, double[][] out, int inner, int n) {
    int rows = left.length & -4;
    int columns = n & -2 * WIDTH;
    for (int i = 0; i < columns; i += 2 * WIDTH) {
      for (int r = 0; r < rows; r += 4) {
        tile(left, right, out, inner, r, i);
      }
    }
    for (int r = 0; r < left.length; r++) {
      int from = r < rows ? columns : 0;
      Arrays.fill(out[r], from, n, 0);
      for (int c = 0; from < n && c < inner; c++) {
        addMultiple(left[r][c], right[c], out[r], from, n);
      }
    }
  }

  /** Four rows by two vectors of the product, summed in registers. */
  private static void tile(
      double[][] left, double[][] right, double[][] out, int inner, int r, int i) {
    double[] a = left[r];
    double[] b = left[r + 1];
    double[] c = left[r + 2];
    double[] d = left[r + 3];
    DoubleVector a0 = DoubleVector.zero(DOUBLES);
    DoubleVector a1 = a0;
    DoubleVector b0 = a0;
    DoubleVector b1 = a0;
    DoubleVector c0 = a0;
    DoubleVector c1 = a0;
    DoubleVector d0 = a0;
    DoubleVector d1 = a0;
    for (int k = 0; k < inner; k++) {
      DoubleVector near = DoubleVector.fromArray(DOUBLES, right[k], i);
      DoubleVector far = DoubleVector.fromArray(DOUBLES, right[k], i + WIDTH);
      DoubleVector factor = DoubleVector.broadcast(DOUBLES, a[k]);
      a0 = near.fma(factor, a0);
      a1 = far.fma(factor, a1);
      factor = DoubleVector.broadcast(DOUBLES, b[k]);
      b0 = near.fma(factor, b0);
      b1 = far.fma(factor, b1);
      factor = DoubleVector.broadcast(DOUBLES, c[k]);
      c0 = near.fma(factor, c0);
      c1 = far.fma(factor, c1);
      factor = DoubleVector.broadcast(DOUBLES, d[k]);
      d0 = near.fma(factor, d0);
      d1 = far.fma(factor, d1);
    }
    a0.intoArray(out[r], i);
    a1.intoArray(out[r], i + WIDTH);
    b0.intoArray(out[r + 1], i);
    b1.intoArray(out[r + 1], i + WIDTH);
    c0.intoArray(out[r + 2], i);
    c1.intoArray(out[r + 2], i + WIDTH);
    d0.intoArray(out[r + 3], i);
    d1.intoArray(out[r + 3], i + WIDTH);
  }

  private static void addMultiple(double factor, double[] x, double[] out, int from, int n) {
    int i = from;
    for (int bound = DOUBLES.loopBound(n); i < bound; i += WIDTH) {
      DoubleVector.fromArray(DOUBLES, x, i)
          .fma(DoubleVector.broadcast(DOUBLES, factor), DoubleVector.fromArray(DOUBLES, out, i))
          .intoArray(out, i);
    }
    for (; i < n; i++) {
      out[i] = Math.fma(x[i], factor, out[i]);
    }
  }

  @Override
  public void takeRoots(double[] values, double[] reciprocals, int n) {
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector root = DoubleVector.fromArray(DOUBLES, values, i).sqrt();
      root.intoArray(values, i);
      one.div(root).intoArray(reciprocals, i);
    }
  }
}
