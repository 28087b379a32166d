package org.unseen.internal.simd;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;
import static org.unseen.internal.math.Coefficients.FRACTION_MASK;
import static org.unseen.internal.math.Coefficients.ONE_BITS;
import static org.unseen.internal.simd.Lanes.DOUBLES;
import static org.unseen.internal.simd.Lanes.LONGS;
import static org.unseen.internal.simd.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.LogProducts;

/**
 * Sums in the order of {@link LaneSums}, whose 8 lanes lie in one, two or four vectors. Other
 * kernels write their terms to an array and call these.
 */
final class Sums {
  private Sums() {}

  static double sum(double[] x, int n) {
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector a = zero;
    DoubleVector b = a;
    DoubleVector c = a;
    DoubleVector d = a;
    int whole = LaneSums.whole(n);
    for (int i = 0; i < whole; i += LaneSums.LANES) {
      a = DoubleVector.fromArray(DOUBLES, x, i).add(a);
      if (WIDTH < 8) {
        b = DoubleVector.fromArray(DOUBLES, x, i + WIDTH).add(b);
      }
      if (WIDTH < 4) {
        c = DoubleVector.fromArray(DOUBLES, x, i + 4).add(c);
        d = DoubleVector.fromArray(DOUBLES, x, i + 6).add(d);
      }
    }
    a = zero.add(a);
    a = WIDTH == 8 ? a : WIDTH == 4 ? a.add(b) : a.add(c).add(zero.add(b).add(d));
    double total =
        WIDTH == 8
            ? LaneSums.join(
                a.lane(0), a.lane(1), a.lane(2), a.lane(3), a.lane(4), a.lane(5), a.lane(6),
                a.lane(7))
            : WIDTH == 4
                ? (a.lane(0) + a.lane(2)) + (a.lane(1) + a.lane(3))
                : a.lane(0) + a.lane(1);
    for (int i = whole; i < n; i++) {
      total += x[i];
    }
    return total;
  }

  static double dot(double[] x, double[] y, int n) {
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector a = zero;
    DoubleVector b = a;
    DoubleVector c = a;
    DoubleVector d = a;
    int whole = LaneSums.whole(n);
    for (int i = 0; i < whole; i += LaneSums.LANES) {
      a = DoubleVector.fromArray(DOUBLES, x, i).fma(DoubleVector.fromArray(DOUBLES, y, i), a);
      if (WIDTH < 8) {
        b =
            DoubleVector.fromArray(DOUBLES, x, i + WIDTH)
                .fma(DoubleVector.fromArray(DOUBLES, y, i + WIDTH), b);
      }
      if (WIDTH < 4) {
        c =
            DoubleVector.fromArray(DOUBLES, x, i + 4)
                .fma(DoubleVector.fromArray(DOUBLES, y, i + 4), c);
        d =
            DoubleVector.fromArray(DOUBLES, x, i + 6)
                .fma(DoubleVector.fromArray(DOUBLES, y, i + 6), d);
      }
    }
    a = zero.add(a);
    a = WIDTH == 8 ? a : WIDTH == 4 ? a.add(b) : a.add(c).add(zero.add(b).add(d));
    double total =
        WIDTH == 8
            ? LaneSums.join(
                a.lane(0), a.lane(1), a.lane(2), a.lane(3), a.lane(4), a.lane(5), a.lane(6),
                a.lane(7))
            : WIDTH == 4
                ? (a.lane(0) + a.lane(2)) + (a.lane(1) + a.lane(3))
                : a.lane(0) + a.lane(1);
    for (int i = whole; i < n; i++) {
      total = Math.fma(x[i], y[i], total);
    }
    return total;
  }

  static double weightedDot(double[] weights, double[] x, double[] y, int n) {
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector a = zero;
    DoubleVector b = a;
    DoubleVector c = a;
    DoubleVector d = a;
    int whole = LaneSums.whole(n);
    for (int i = 0; i < whole; i += LaneSums.LANES) {
      a =
          DoubleVector.fromArray(DOUBLES, weights, i)
              .mul(DoubleVector.fromArray(DOUBLES, x, i))
              .fma(DoubleVector.fromArray(DOUBLES, y, i), a);
      if (WIDTH < 8) {
        b =
            DoubleVector.fromArray(DOUBLES, weights, i + WIDTH)
                .mul(DoubleVector.fromArray(DOUBLES, x, i + WIDTH))
                .fma(DoubleVector.fromArray(DOUBLES, y, i + WIDTH), b);
      }
      if (WIDTH < 4) {
        c =
            DoubleVector.fromArray(DOUBLES, weights, i + 4)
                .mul(DoubleVector.fromArray(DOUBLES, x, i + 4))
                .fma(DoubleVector.fromArray(DOUBLES, y, i + 4), c);
        d =
            DoubleVector.fromArray(DOUBLES, weights, i + 6)
                .mul(DoubleVector.fromArray(DOUBLES, x, i + 6))
                .fma(DoubleVector.fromArray(DOUBLES, y, i + 6), d);
      }
    }
    a = zero.add(a);
    a = WIDTH == 8 ? a : WIDTH == 4 ? a.add(b) : a.add(c).add(zero.add(b).add(d));
    double total =
        WIDTH == 8
            ? LaneSums.join(
                a.lane(0), a.lane(1), a.lane(2), a.lane(3), a.lane(4), a.lane(5), a.lane(6),
                a.lane(7))
            : WIDTH == 4
                ? (a.lane(0) + a.lane(2)) + (a.lane(1) + a.lane(3))
                : a.lane(0) + a.lane(1);
    for (int i = whole; i < n; i++) {
      total = Math.fma(weights[i] * x[i], y[i], total);
    }
    return total;
  }

  /** The sum of logs over one chunk of {@link LogProducts}. */
  static double logOfChunk(double[] x, int from, int to) {
    int whole = LaneSums.whole(to);
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
    LongVector zero = LongVector.zero(LONGS);
    double product = 1;
    long exponentSum = 0;
    long anyFault = 0;
    for (int first = from; first < from + LaneSums.LANES; first += WIDTH) {
      DoubleVector products = one;
      LongVector exponents = zero;
      LongVector faults = zero;
      for (int i = first; i < whole; i += LaneSums.LANES) {
        LongVector bits = DoubleVector.fromArray(DOUBLES, x, i).reinterpretAsLongs();
        LongVector exponent = bits.lanewise(LSHR, 52);
        products = bits.and(FRACTION_MASK).or(ONE_BITS).reinterpretAsDoubles().mul(products);
        exponents = exponent.add(exponents);
        faults =
            exponent
                .sub(1)
                .or(LongVector.broadcast(LONGS, LogProducts.LAST_EXPONENT).sub(exponent))
                .or(faults);
      }
      products = one.mul(products);
      product = product * products.lane(0) * products.lane(1);
      if (WIDTH > 2) {
        product = product * products.lane(2) * products.lane(3);
      }
      if (WIDTH > 4) {
        product =
            product * products.lane(4) * products.lane(5) * products.lane(6) * products.lane(7);
      }
      exponentSum += zero.add(exponents).reduceLanes(ADD);
      anyFault |= zero.or(faults).reduceLanes(OR);
    }
    return LogProducts.finish(x, from, to, product, exponentSum, anyFault);
  }
}
