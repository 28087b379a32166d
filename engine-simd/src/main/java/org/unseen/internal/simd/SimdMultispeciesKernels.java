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

  /** The rows of the right that a slab takes. */
  private static final int DEPTH = 8;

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
  public void bothChances(double[] logOdds, double[] failures, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector size = DoubleVector.fromArray(DOUBLES, logOdds, i).abs();
      size.neg().blend(0, size.compare(VectorOperators.GT, CERTAIN)).intoArray(failures, i);
    }
    Elementary.exp(failures, failures, n);
    chooseChances(logOdds, failures, n);
  }

  private static void chooseChances(double[] logOdds, double[] lesserOdds, int n) {
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector value = DoubleVector.fromArray(DOUBLES, logOdds, i);
      DoubleVector odds =
          DoubleVector.fromArray(DOUBLES, lesserOdds, i)
              .blend(0, value.abs().compare(VectorOperators.GT, CERTAIN));
      DoubleVector greater = one.div(odds.add(one));
      DoubleVector lesser = odds.mul(greater);
      VectorMask<Double> unlikely = value.lt(0);
      lesser.blend(greater, unlikely).intoArray(lesserOdds, i);
      greater.blend(lesser, unlikely).intoArray(logOdds, i);
    }
  }

  @Override
  public void matrixProduct(double[][] left, double[][] right, double[][] out, int inner, int n) {
    if (inner > 0 && inner % DEPTH == 0 && n % (2 * WIDTH) == 0) {
      for (int i = 0; i < n; i += 2 * WIDTH) {
        for (int k = 0; k < inner; k += DEPTH) {
          slab(left, right, out, k, i);
        }
      }
      return;
    }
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
    for (int i = 0; i != n; i += WIDTH) {
      DoubleVector root = DoubleVector.fromArray(DOUBLES, values, i).sqrt();
      root.intoArray(values, i);
      one.div(root).intoArray(reciprocals, i);
    }
  }

  /**
   * Takes the products of eight rows by two vectors of the right, which stay in registers, with
   * every row of the left.
   */
  private static void slab(double[][] left, double[][] right, double[][] out, int k, int i) {
    DoubleVector a0 = DoubleVector.fromArray(DOUBLES, right[k], i);
    DoubleVector b0 = DoubleVector.fromArray(DOUBLES, right[k], i + WIDTH);
    DoubleVector a1 = DoubleVector.fromArray(DOUBLES, right[k + 1], i);
    DoubleVector b1 = DoubleVector.fromArray(DOUBLES, right[k + 1], i + WIDTH);
    DoubleVector a2 = DoubleVector.fromArray(DOUBLES, right[k + 2], i);
    DoubleVector b2 = DoubleVector.fromArray(DOUBLES, right[k + 2], i + WIDTH);
    DoubleVector a3 = DoubleVector.fromArray(DOUBLES, right[k + 3], i);
    DoubleVector b3 = DoubleVector.fromArray(DOUBLES, right[k + 3], i + WIDTH);
    DoubleVector a4 = DoubleVector.fromArray(DOUBLES, right[k + 4], i);
    DoubleVector b4 = DoubleVector.fromArray(DOUBLES, right[k + 4], i + WIDTH);
    DoubleVector a5 = DoubleVector.fromArray(DOUBLES, right[k + 5], i);
    DoubleVector b5 = DoubleVector.fromArray(DOUBLES, right[k + 5], i + WIDTH);
    DoubleVector a6 = DoubleVector.fromArray(DOUBLES, right[k + 6], i);
    DoubleVector b6 = DoubleVector.fromArray(DOUBLES, right[k + 6], i + WIDTH);
    DoubleVector a7 = DoubleVector.fromArray(DOUBLES, right[k + 7], i);
    DoubleVector b7 = DoubleVector.fromArray(DOUBLES, right[k + 7], i + WIDTH);
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    for (int r = 0; r < left.length; r++) {
      double[] row = left[r];
      double[] sums = out[r];
      DoubleVector near = zero;
      DoubleVector far = zero;
      if (k > 0) {
        near = DoubleVector.fromArray(DOUBLES, sums, i);
        far = DoubleVector.fromArray(DOUBLES, sums, i + WIDTH);
      }
      DoubleVector factor = DoubleVector.broadcast(DOUBLES, row[k]);
      near = a0.fma(factor, near);
      far = b0.fma(factor, far);
      factor = DoubleVector.broadcast(DOUBLES, row[k + 1]);
      near = a1.fma(factor, near);
      far = b1.fma(factor, far);
      factor = DoubleVector.broadcast(DOUBLES, row[k + 2]);
      near = a2.fma(factor, near);
      far = b2.fma(factor, far);
      factor = DoubleVector.broadcast(DOUBLES, row[k + 3]);
      near = a3.fma(factor, near);
      far = b3.fma(factor, far);
      factor = DoubleVector.broadcast(DOUBLES, row[k + 4]);
      near = a4.fma(factor, near);
      far = b4.fma(factor, far);
      factor = DoubleVector.broadcast(DOUBLES, row[k + 5]);
      near = a5.fma(factor, near);
      far = b5.fma(factor, far);
      factor = DoubleVector.broadcast(DOUBLES, row[k + 6]);
      near = a6.fma(factor, near);
      far = b6.fma(factor, far);
      factor = DoubleVector.broadcast(DOUBLES, row[k + 7]);
      near = a7.fma(factor, near);
      far = b7.fma(factor, far);
      near.intoArray(sums, i);
      far.intoArray(sums, i + WIDTH);
    }
  }

  @Override
  public void blankChances(
      double[] occupancyOdds, double[] detectionOdds, int visits, double[] out, int n) {
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
    int first = Integer.highestOneBit(visits) >>> 1;
    for (int i = 0; i != n; i += WIDTH) {
      DoubleVector base = DoubleVector.fromArray(DOUBLES, detectionOdds, i).add(one);
      DoubleVector power = base;
      for (int bit = first; bit != 0; bit >>>= 1) {
        power = zero.add(power).mul(power);
        if ((visits & bit) != 0) {
          power = base.mul(power);
        }
      }
      DoubleVector odds = DoubleVector.fromArray(DOUBLES, occupancyOdds, i);
      odds.add(power).div(odds.fma(power, power)).intoArray(out, i);
    }
  }

  @Override
  public void addSquare(
      double weight, double[] x, double b, double[] y, double c, double[] out, int n) {
    DoubleVector weights = DoubleVector.broadcast(DOUBLES, weight);
    DoubleVector slope = DoubleVector.broadcast(DOUBLES, b);
    for (int i = 0; i != n; i += WIDTH) {
      DoubleVector sum =
          DoubleVector.fromArray(DOUBLES, y, i)
              .fma(slope, DoubleVector.fromArray(DOUBLES, x, i).add(c));
      sum.mul(sum).fma(weights, DoubleVector.fromArray(DOUBLES, out, i)).intoArray(out, i);
    }
  }
}
