package org.unseen.internal.math;

import static org.unseen.internal.math.Coefficients.EXP10;
import static org.unseen.internal.math.Coefficients.EXP11;
import static org.unseen.internal.math.Coefficients.EXP2;
import static org.unseen.internal.math.Coefficients.EXP3;
import static org.unseen.internal.math.Coefficients.EXP4;
import static org.unseen.internal.math.Coefficients.EXP5;
import static org.unseen.internal.math.Coefficients.EXP6;
import static org.unseen.internal.math.Coefficients.EXP7;
import static org.unseen.internal.math.Coefficients.EXP8;
import static org.unseen.internal.math.Coefficients.EXP9;
import static org.unseen.internal.math.Coefficients.EXP_RANGE;
import static org.unseen.internal.math.Coefficients.FRACTION_MASK;
import static org.unseen.internal.math.Coefficients.LN2_HIGH;
import static org.unseen.internal.math.Coefficients.LN2_LOW;
import static org.unseen.internal.math.Coefficients.LOG1;
import static org.unseen.internal.math.Coefficients.LOG2;
import static org.unseen.internal.math.Coefficients.LOG2_E;
import static org.unseen.internal.math.Coefficients.LOG3;
import static org.unseen.internal.math.Coefficients.LOG4;
import static org.unseen.internal.math.Coefficients.LOG5;
import static org.unseen.internal.math.Coefficients.LOG6;
import static org.unseen.internal.math.Coefficients.LOG7;
import static org.unseen.internal.math.Coefficients.ONE_BITS;
import static org.unseen.internal.math.Coefficients.ROUNDER;
import static org.unseen.internal.math.Coefficients.SATURATION;
import static org.unseen.internal.math.Coefficients.SQRT_HALF_BITS;

/**
 * Elementary functions that give the same bits on every JDK, compiled or interpreted, and in the
 * vector kernels. They use only operations that IEEE 754 rounds exactly. Errors are about 1 ulp.
 */
public final class Portable {
  private static final double LARGEST_DIRECT_POWER = 32;

  private Portable() {}

  /** e^x, by the range reduction of Cody and Waite (1980) and a polynomial. */
  public static double exp(double x) {
    return Math.abs(x) < EXP_RANGE ? scaledExp(x, 0) : extremeExp(x);
  }

  /**
   * The same bits for the first n elements of one array, in another. The JIT compiler vectorises
   * the first two passes, which makes it over twice as fast.
   */
  public static void exp(double[] x, double[] out, int n) {
    reduce(x, out, n);
    expReduced(out, n);
    for (int i = 0; i < n; i++) {
      out[i] = Math.abs(x[i]) < EXP_RANGE ? scaled(out[i], x[i], 0) : extremeExp(x[i]);
    }
  }

  private static void reduce(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = reduce(x[i]);
    }
  }

  /** x less the nearest multiple of log 2. */
  private static double reduce(double x) {
    double k = Math.fma(x, LOG2_E, ROUNDER) - ROUNDER;
    return Math.fma(k, -LN2_LOW, Math.fma(k, -LN2_HIGH, x));
  }

  private static void expReduced(double[] r, int n) {
    for (int i = 0; i < n; i++) {
      r[i] = expReduced(r[i]);
    }
  }

  private static double expReduced(double r) {
    return Math.fma(Math.fma(expCurve(r), r, 1), r, 1);
  }

  private static double extremeExp(double x) {
    if (x > 0) {
      return x > 710 ? Double.POSITIVE_INFINITY : scaledExp(x, -64) * 0x1p64;
    }
    if (x < 0) {
      return x < -746 ? 0 : scaledExp(x, 64) * 0x1p-64;
    }
    return x;
  }

  /** e^x times 2^shift, which must be a normal number. */
  private static double scaledExp(double x, int shift) {
    return scaled(expReduced(reduce(x)), x, shift);
  }

  private static double scaled(double reduced, double x, int shift) {
    long exponent = (Double.doubleToRawLongBits(Math.fma(x, LOG2_E, ROUNDER)) + shift) << 52;
    return Double.longBitsToDouble(Double.doubleToRawLongBits(reduced) + exponent);
  }

  /** (e^r - 1 - r) / r^2, in two independent chains to halve the latency. */
  private static double expCurve(double r) {
    double square = r * r;
    double even = Math.fma(Math.fma(square, EXP10, EXP8), square, EXP6);
    double odd = Math.fma(Math.fma(square, EXP11, EXP9), square, EXP7);
    even = Math.fma(Math.fma(even, square, EXP4), square, EXP2);
    odd = Math.fma(Math.fma(odd, square, EXP5), square, EXP3);
    return Math.fma(odd, r, even);
  }

  /** e^x - 1, accurate near 0. */
  public static double expm1(double x) {
    if (!(Math.abs(x) < 36)) {
      return exp(x) - 1;
    }
    double k = Math.rint(x * LOG2_E);
    if (k == 0) {
      return x == 0 ? x : Math.fma(x * x, expCurve(x), x);
    }
    double r = Math.fma(k, -LN2_LOW, Math.fma(k, -LN2_HIGH, x));
    double power = Double.longBitsToDouble(ONE_BITS + ((long) k << 52));
    return Math.fma(power, Math.fma(r * r, expCurve(r), r), power - 1);
  }

  /** The natural logarithm, from the series of 2 atanh(s) for s = (m - 1) / (m + 1). */
  public static double log(double x) {
    return x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE ? logPlus(x, 0) : extremeLog(x);
  }

  private static double extremeLog(double x) {
    if (x == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    if (x > 0) {
      return x > 1 ? x : logPlus(x * 0x1p54, -54 / LOG2_E);
    }
    return Double.NaN;
  }

  /** log(x) + small, for a positive normal x, with the addition made before the last rounding. */
  private static double logPlus(double x, double small) {
    long shifted = Double.doubleToRawLongBits(x) - SQRT_HALF_BITS;
    double k = exponent(shifted);
    double f = Double.longBitsToDouble((shifted & FRACTION_MASK) + SQRT_HALF_BITS) - 1;
    double s = f / (f + 2);
    double square = s * s;
    double low = Math.fma(s, Math.fma(logCurve(square), square, -f), Math.fma(k, LN2_LOW, small));
    return Math.fma(k, LN2_HIGH, low + f);
  }

  private static double exponent(long shifted) {
    return (int) (shifted >> 52);
  }

  private static double logCurve(double z) {
    double high = Math.fma(Math.fma(Math.fma(z, LOG7, LOG6), z, LOG5), z, LOG4);
    return Math.fma(Math.fma(Math.fma(high, z, LOG3), z, LOG2), z, LOG1);
  }

  /** log(1 + x), accurate near 0. */
  public static double log1p(double x) {
    double sum = x + 1;
    if (sum > 0 && sum <= Double.MAX_VALUE) {
      return logPlus(sum, (x - (sum - 1)) / sum);
    }
    return extremeLog(sum);
  }

  /** x^y, with the special cases of {@link StrictMath#pow}. */
  public static double pow(double x, double y) {
    if (!(x > 0x1p-30 && x < 0x1p30 && Math.abs(y) <= LARGEST_DIRECT_POWER) || y == 1) {
      return StrictMath.pow(x, y);
    }
    if (y == Math.rint(y) && x == Math.rint(x)) {
      // Whole powers of whole numbers are expected to be exact.
      return StrictMath.pow(x, y);
    }
    // The logarithm is kept as a sum of two doubles, since y magnifies its error.
    long shifted = Double.doubleToRawLongBits(x) - SQRT_HALF_BITS;
    double k = exponent(shifted);
    double f = Double.longBitsToDouble((shifted & FRACTION_MASK) + SQRT_HALF_BITS) - 1;
    double s = f / (f + 2);
    double remainder = Math.fma(-s, f, f - 2 * s) / (f + 2);
    double square = s * s;
    double high = Math.fma(k, LN2_HIGH, 2 * s);
    double low = (2 * s - (high - k * LN2_HIGH)) + k * LN2_LOW;
    low += Math.fma(s * square, logCurve(square), 2 * remainder * (1 + square));
    double product = y * (high + low);
    double power = exp(product);
    return Math.fma(power, Math.fma(y, low, Math.fma(y, high, -product)), power);
  }

  /** 1 / (1 + e^-x). */
  public static double logistic(double x) {
    double odds = exp(x);
    return x > SATURATION ? 1 : odds / (odds + 1);
  }

  /** log(p / (1 - p)). */
  public static double logit(double p) {
    return p < 0.3 ? log(p / (1 - p)) : log1p((2 * p - 1) / (1 - p));
  }

  /** log(1 + e^x), which is -log(1 - logistic(x)). */
  public static double softplus(double x) {
    return x > SATURATION ? x : log1p(exp(x));
  }

  /** log(e^a + e^b). */
  public static double logSumExp(double a, double b) {
    double larger = Math.max(a, b);
    return Double.isInfinite(larger) ? larger : larger + log1p(exp(-Math.abs(a - b)));
  }
}
