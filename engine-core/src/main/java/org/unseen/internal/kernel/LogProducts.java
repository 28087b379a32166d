package org.unseen.internal.kernel;

import static org.unseen.internal.math.Coefficients.FRACTION_MASK;
import static org.unseen.internal.math.Coefficients.LN2_HIGH;
import static org.unseen.internal.math.Coefficients.LN2_LOW;
import static org.unseen.internal.math.Coefficients.ONE_BITS;

import org.unseen.internal.math.Portable;

/**
 * What the twins of {@link VectorKernels#sumOfLogs} share. They multiply a chunk's mantissas, lane
 * by lane, add its exponents, and take one logarithm at the end.
 */
public final class LogProducts {
  /** The product of so many mantissas, each below 2, cannot overflow. A multiple of 8. */
  public static final int CHUNK = 1000;

  /** The largest exponent field of a finite, positive double. */
  public static final long LAST_EXPONENT = 2046;

  private LogProducts() {}

  static double mantissa(long bits) {
    return Double.longBitsToDouble((bits & FRACTION_MASK) | ONE_BITS);
  }

  /** Negative unless these sign and exponent fields are those of a positive normal number. */
  static long fault(long exponent) {
    return (exponent - 1) | (LAST_EXPONENT - exponent);
  }

  /** A chunk's sum of logs, given the product, the sum and the union over its whole blocks. */
  public static double finish(
      double[] x, int from, int to, double mantissas, long exponents, long faults) {
    double product = mantissas;
    long power = exponents - (long) Double.MAX_EXPONENT * (to - from);
    long anyFault = faults;
    for (int i = LaneSums.whole(to); i < to; i++) {
      long bits = Double.doubleToRawLongBits(x[i]);
      product *= mantissa(bits);
      power += bits >>> 52;
      anyFault |= fault(bits >>> 52);
    }
    if (anyFault >= 0) {
      power += Math.getExponent(product);
      return Math.fma(
          (double) power,
          LN2_HIGH + LN2_LOW,
          Portable.log(mantissa(Double.doubleToRawLongBits(product))));
    }
    double total = 0;
    for (int i = from; i < to; i++) {
      total += Portable.log(x[i]);
    }
    return total;
  }
}
