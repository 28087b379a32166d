package org.unseen.internal.simd;

import static jdk.incubator.vector.VectorOperators.GT;
import static org.unseen.internal.math.Coefficients.ALMOST_ONE;
import static org.unseen.internal.math.Coefficients.INVERSE_SQRT_TWO_PI;
import static org.unseen.internal.math.Coefficients.SATURATION;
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
import static org.unseen.internal.simd.Lanes.DOUBLES;
import static org.unseen.internal.simd.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.unseen.internal.math.Special;

/** The inverse logit and probit links, as passes around {@link Elementary}. */
final class InverseLinks {
  private InverseLinks() {}

  static void logistic(double[] x, double[] out, int n) {
    Elementary.exp(x, out, n);
    int i = 0;
    for (int bound = DOUBLES.loopBound(n); i < bound; i += WIDTH) {
      DoubleVector odds = DoubleVector.fromArray(DOUBLES, out, i);
      odds.div(odds.add(1)).blend(1, odds.compare(GT, Double.MAX_VALUE)).intoArray(out, i);
    }
    for (; i < n; i++) {
      out[i] = out[i] > Double.MAX_VALUE ? 1 : out[i] / (out[i] + 1);
    }
  }

  static void softplus(double[] x, double[] softplus, double[] logistic, int n) {
    Elementary.exp(x, logistic, n);
    Elementary.log1p(logistic, softplus, n);
    finishSoftplus(x, softplus, logistic, n);
  }

  private static void finishSoftplus(double[] x, double[] softplus, double[] logistic, int n) {
    int i = 0;
    for (int bound = DOUBLES.loopBound(n); i < bound; i += WIDTH) {
      DoubleVector value = DoubleVector.fromArray(DOUBLES, x, i);
      DoubleVector odds = DoubleVector.fromArray(DOUBLES, logistic, i);
      VectorMask<Double> saturated = value.compare(GT, SATURATION);
      DoubleVector.fromArray(DOUBLES, softplus, i).blend(value, saturated).intoArray(softplus, i);
      odds.div(odds.add(1)).blend(1, saturated).intoArray(logistic, i);
    }
    for (; i < n; i++) {
      softplus[i] = x[i] > SATURATION ? x[i] : softplus[i];
      logistic[i] = x[i] > SATURATION ? 1 : logistic[i] / (logistic[i] + 1);
    }
  }

  static void logNormalCdf(double[] x, double[] logCdf, double[] inverseMills, int n) {
    int whole = DOUBLES.loopBound(n);
    exponents(x, inverseMills, whole);
    Elementary.exp(inverseMills, inverseMills, whole);
    scaledTails(x, logCdf, whole);
    chooseSides(x, logCdf, inverseMills, whole);
    Elementary.log1p(logCdf, logCdf, whole);
    addLowerExponents(x, logCdf, whole);
    for (int i = whole; i < n; i++) {
      logCdf[i] = Special.logNormalCdf(x[i]);
      inverseMills[i] = Special.inverseMills(x[i]);
    }
  }

  /** out = -x^2 / 2. */
  static void exponents(double[] x, double[] out, int whole) {
    for (int i = 0; i < whole; i += WIDTH) {
      DoubleVector value = DoubleVector.fromArray(DOUBLES, x, i);
      value.mul(value).mul(-0.5).intoArray(out, i);
    }
  }

  /** out = exp(x^2 / 2) Phi(-|x|). */
  static void scaledTails(double[] x, double[] out, int whole) {
    for (int i = 0; i < whole; i += WIDTH) {
      DoubleVector w =
          DoubleVector.broadcast(DOUBLES, 1)
              .div(DoubleVector.fromArray(DOUBLES, x, i).abs().add(4));
      DoubleVector t = w.fma(-8, 1);
      DoubleVector u = t.mul(t);
      DoubleVector even = u.fma(TAIL22, TAIL20);
      even = even.fma(u, DoubleVector.broadcast(DOUBLES, TAIL18));
      even = even.fma(u, DoubleVector.broadcast(DOUBLES, TAIL16));
      even = even.fma(u, DoubleVector.broadcast(DOUBLES, TAIL14));
      even = even.fma(u, DoubleVector.broadcast(DOUBLES, TAIL12));
      even = even.fma(u, DoubleVector.broadcast(DOUBLES, TAIL10));
      even = even.fma(u, DoubleVector.broadcast(DOUBLES, TAIL8));
      even = even.fma(u, DoubleVector.broadcast(DOUBLES, TAIL6));
      even = even.fma(u, DoubleVector.broadcast(DOUBLES, TAIL4));
      even = even.fma(u, DoubleVector.broadcast(DOUBLES, TAIL2));
      even = even.fma(u, DoubleVector.broadcast(DOUBLES, TAIL0));
      DoubleVector odd = u.fma(TAIL23, TAIL21);
      odd = odd.fma(u, DoubleVector.broadcast(DOUBLES, TAIL19));
      odd = odd.fma(u, DoubleVector.broadcast(DOUBLES, TAIL17));
      odd = odd.fma(u, DoubleVector.broadcast(DOUBLES, TAIL15));
      odd = odd.fma(u, DoubleVector.broadcast(DOUBLES, TAIL13));
      odd = odd.fma(u, DoubleVector.broadcast(DOUBLES, TAIL11));
      odd = odd.fma(u, DoubleVector.broadcast(DOUBLES, TAIL9));
      odd = odd.fma(u, DoubleVector.broadcast(DOUBLES, TAIL7));
      odd = odd.fma(u, DoubleVector.broadcast(DOUBLES, TAIL5));
      odd = odd.fma(u, DoubleVector.broadcast(DOUBLES, TAIL3));
      odd = odd.fma(u, DoubleVector.broadcast(DOUBLES, TAIL1));
      odd.fma(t, even).mul(w).intoArray(out, i);
    }
  }

  /** Turns scaled tails into the arguments of log1p, and exp(-x^2 / 2) into the Mills ratios. */
  private static void chooseSides(double[] x, double[] tails, double[] kernels, int whole) {
    for (int i = 0; i < whole; i += WIDTH) {
      VectorMask<Double> lower = DoubleVector.fromArray(DOUBLES, x, i).lt(0);
      DoubleVector scaled = DoubleVector.fromArray(DOUBLES, tails, i);
      DoubleVector kernel = DoubleVector.fromArray(DOUBLES, kernels, i);
      DoubleVector minusTail = kernel.mul(scaled).neg();
      minusTail.blend(scaled.sub(ALMOST_ONE), lower).intoArray(tails, i);
      kernel
          .blend(1, lower)
          .mul(INVERSE_SQRT_TWO_PI)
          .div(minusTail.add(1).blend(scaled, lower))
          .intoArray(kernels, i);
    }
  }

  private static void addLowerExponents(double[] x, double[] logs, int whole) {
    for (int i = 0; i < whole; i += WIDTH) {
      DoubleVector value = DoubleVector.fromArray(DOUBLES, x, i);
      DoubleVector log = DoubleVector.fromArray(DOUBLES, logs, i);
      log.blend(log.add(value.mul(value).mul(-0.5)), value.lt(0)).intoArray(logs, i);
    }
  }
}
