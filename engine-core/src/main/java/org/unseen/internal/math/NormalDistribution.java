package org.unseen.internal.math;

import static org.unseen.internal.math.Coefficients.ALMOST_ONE;
import static org.unseen.internal.math.Coefficients.INVERSE_SQRT_TWO_PI;
import static org.unseen.internal.math.Coefficients.TAIL0;
import static org.unseen.internal.math.Coefficients.TAIL1;
import static org.unseen.internal.math.Coefficients.TAIL10;
import static org.unseen.internal.math.Coefficients.TAIL11;
import static org.unseen.internal.math.Coefficients.TAIL12;
import static org.unseen.internal.math.Coefficients.TAIL13;
import static org.unseen.internal.math.Coefficients.TAIL14;
import static org.unseen.internal.math.Coefficients.TAIL15;
import static org.unseen.internal.math.Coefficients.TAIL16;
import static org.unseen.internal.math.Coefficients.TAIL17;
import static org.unseen.internal.math.Coefficients.TAIL18;
import static org.unseen.internal.math.Coefficients.TAIL19;
import static org.unseen.internal.math.Coefficients.TAIL2;
import static org.unseen.internal.math.Coefficients.TAIL20;
import static org.unseen.internal.math.Coefficients.TAIL21;
import static org.unseen.internal.math.Coefficients.TAIL22;
import static org.unseen.internal.math.Coefficients.TAIL23;
import static org.unseen.internal.math.Coefficients.TAIL3;
import static org.unseen.internal.math.Coefficients.TAIL4;
import static org.unseen.internal.math.Coefficients.TAIL5;
import static org.unseen.internal.math.Coefficients.TAIL6;
import static org.unseen.internal.math.Coefficients.TAIL7;
import static org.unseen.internal.math.Coefficients.TAIL8;
import static org.unseen.internal.math.Coefficients.TAIL9;

/** The standard normal distribution's tails and quantiles, behind {@link Special}. */
final class NormalDistribution {
  /** Beyond this distance the density underflows. */
  private static final double LAST_DENSITY = 39;

  private NormalDistribution() {}

  /** exp(a^2 / 2) Phi(-a) for a >= 0, in the variable of Shepherd and Laframboise (1981). */
  static double scaledTail(double a) {
    double w = 1 / (a + 4);
    double t = Math.fma(w, -8, 1);
    double u = t * t;
    double even = Math.fma(Math.fma(Math.fma(u, TAIL22, TAIL20), u, TAIL18), u, TAIL16);
    double odd = Math.fma(Math.fma(Math.fma(u, TAIL23, TAIL21), u, TAIL19), u, TAIL17);
    even = Math.fma(Math.fma(Math.fma(Math.fma(even, u, TAIL14), u, TAIL12), u, TAIL10), u, TAIL8);
    odd = Math.fma(Math.fma(Math.fma(Math.fma(odd, u, TAIL15), u, TAIL13), u, TAIL11), u, TAIL9);
    even = Math.fma(Math.fma(Math.fma(Math.fma(even, u, TAIL6), u, TAIL4), u, TAIL2), u, TAIL0);
    odd = Math.fma(Math.fma(Math.fma(Math.fma(odd, u, TAIL7), u, TAIL5), u, TAIL3), u, TAIL1);
    return Math.fma(odd, t, even) * w;
  }

  static double cdf(double x) {
    double a = Math.abs(x);
    if (a > LAST_DENSITY) {
      return x < 0 ? 0 : 1;
    }
    double square = a * a;
    double lostInSquaring = Math.fma(a, a, -square);
    double tail = Portable.exp(-0.5 * square) * scaledTail(a) * (1 - 0.5 * lostInSquaring);
    return x == 0 ? 0.5 : x < 0 ? tail : 1 - tail;
  }

  static double logCdf(double x) {
    double scaled = scaledTail(Math.abs(x));
    double exponent = x * x * -0.5;
    // Both sides go through log1p, so that the vector twin needs one logarithm.
    return x < 0
        ? Portable.log1p(scaled - ALMOST_ONE) + exponent
        : Portable.log1p(-(Portable.exp(exponent) * scaled));
  }

  static double inverseMills(double x) {
    double scaled = scaledTail(Math.abs(x));
    if (x < 0) {
      return INVERSE_SQRT_TWO_PI / scaled;
    }
    double kernel = Portable.exp(x * x * -0.5);
    return kernel * INVERSE_SQRT_TWO_PI / (1 - kernel * scaled);
  }

  /** Algorithm AS 241 of Wichura (1988). */
  static double quantile(double p) {
    double q = p - 0.5;
    if (Math.abs(q) <= 0.425) {
      return q * ratio(Wichura.CENTRE, 0.180625 - q * q);
    }
    if (p == 0 || p == 1) {
      return q * Double.POSITIVE_INFINITY;
    }
    double r = Math.sqrt(-Portable.log(q < 0 ? p : 1 - p));
    double size = r <= 5 ? ratio(Wichura.SHOULDER, r - 1.6) : ratio(Wichura.FAR, r - 5);
    return q < 0 ? -size : size;
  }

  private static double ratio(double[] coefficients, double x) {
    double above = 0;
    double below = 0;
    for (int i = 0; i < 8; i++) {
      above = Math.fma(above, x, coefficients[i]);
      below = Math.fma(below, x, coefficients[8 + i]);
    }
    return above / below;
  }

  /** Each region's numerator and then its denominator, from the highest power down. */
  private static final class Wichura {
    static final double[] CENTRE = {
      2509.0809287301226727, 33430.575583588128105, 67265.770927008700853, 45921.953931549871457,
      13731.693765509461125, 1971.5909503065514427, 133.14166789178437745, 3.387132872796366608,
      5226.495278852545925, 28729.085735721942674, 39307.89580009271061, 21213.794301586595867,
      5394.1960214247511077, 687.1870074920579083, 42.313330701600911252, 1
    };
    static final double[] SHOULDER = {
      7.7454501427834140764e-4,
      0.0227238449892691845833,
      0.24178072517745061177,
      1.27045825245236838258,
      3.64784832476320460504,
      5.7694972214606914055,
      4.6303378461565452959,
      1.42343711074968357734,
      1.05075007164441684324e-9,
      5.475938084995344946e-4,
      0.0151986665636164571966,
      0.14810397642748007459,
      0.68976733498510000455,
      1.6763848301838038494,
      2.05319162663775882187,
      1
    };
    static final double[] FAR = {
      2.01033439929228813265e-7,
      2.71155556874348757815e-5,
      0.0012426609473880784386,
      0.026532189526576123093,
      0.29656057182850489123,
      1.7848265399172913358,
      5.4637849111641143699,
      6.6579046435011037772,
      2.04426310338993978564e-15,
      1.4215117583164458887e-7,
      1.8463183175100546818e-5,
      7.868691311456132591e-4,
      0.0148753612908506148525,
      0.13692988092273580531,
      0.59983220655588793769,
      1
    };
  }
}
