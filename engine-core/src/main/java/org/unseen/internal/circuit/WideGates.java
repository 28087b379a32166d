package org.unseen.internal.circuit;

import static org.unseen.internal.kernel.BatchKernels.LANES;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;

/** The gates of a likelihood in double precision, as loops that the JIT compiler vectorises. */
final class WideGates {
  /** From this power on, a factor takes a logarithm of its own. */
  private static final int HIGH_POWER = 12;

  /** The factors that can be multiplied together without leaving the range. */
  private static final int MOST_LOAD = 128;

  private final Kernels kernels;
  private final double[][] arrays;
  private final double[] product = new double[LANES];
  private final double[] work = new double[LANES];
  private final double[] spare = new double[LANES];
  private final double[] other = new double[LANES];
  private int load;

  WideGates(Kernels kernels, int count) {
    this.kernels = kernels;
    arrays = new double[count][LANES];
    Arrays.fill(product, 1);
  }

  /** Runs one step of a wiring, and returns its value. */
  double[] run(Wire wire, int[] code, int at, double[][] shifts, double[] scores) {
    double[] out = arrays[code[at + Wiring.WIDE_OUT]];
    double[] x = arrays[code[at + Wiring.INPUTS]];
    double[] y = arrays[code[at + Wiring.INPUTS + 1]];
    double[] z = arrays[code[at + Wiring.INPUTS + 2]];
    switch (wire.gate) {
      case CONSTANT -> Arrays.fill(out, wire.central);
      case EXPONENTIAL -> {
        wire.row().predict(kernels.vectors(), shifts, 0, out);
        smallExp(out);
        raise(out, wire.central);
      }
      case PROBIT_ODDS -> probitOdds(wire.row(), shifts, out);
      case MULTIPLY_ADD -> multiplyAdd(x, y, z, out);
      case QUOTIENT -> quotient(x, y, z, arrays[code[at + Wiring.INPUTS + 3]], out);
      case EITHER -> either(x, y, out);
      case EXPM1 -> {
        kernels.vectors().exp(x, out, LANES);
        kernels.vectors().affine(1, out, -1, out, LANES);
      }
      case LOG1P -> kernels.vectors().log1p(x, out, LANES);
      case SERIES -> series(wire.series(), x, y, out);
      case FACTOR -> factor(wire, x, scores);
      case TERM -> addProduct(x, y, -wire.central, wire.amount, scores);
      default -> throw new IllegalStateException(wire.gate + " is no part of a likelihood");
    }
    return out;
  }

  /** Of a 64th of x, by Taylor's series. At the end of its reach, it is out by 3e-12. */
  private static void smallExp(double[] x) {
    for (int i = 0; i < x.length; i++) {
      double r = x[i] * (1.0 / 64);
      double high =
          Math.fma(Math.fma(Math.fma(r, 1.0 / 40320, 1.0 / 5040), r, 1.0 / 720), r, 1.0 / 120);
      double low = Math.fma(Math.fma(Math.fma(high, r, 1.0 / 24), r, 1.0 / 6), r, 0.5);
      x[i] = Math.fma(Math.fma(low, r, 1), r, 1);
    }
  }

  /** To the 64th power, times a scale. */
  private static void raise(double[] x, double scale) {
    for (int i = 0; i < x.length; i++) {
      double square = x[i] * x[i];
      double fourth = square * square;
      double eighth = fourth * fourth;
      double sixteenth = eighth * eighth;
      double half = sixteenth * sixteenth;
      x[i] = half * half * scale;
    }
  }

  /** The odds are the ratio of the inverse Mills ratios on either side. */
  private void probitOdds(LinearRow row, double[][] shifts, double[] out) {
    VectorKernels vectors = kernels.vectors();
    row.predict(vectors, shifts, row.linear(), work);
    vectors.logNormalCdf(work, spare, out, LANES);
    vectors.affine(-1, work, 0, spare, LANES);
    vectors.logNormalCdf(spare, work, other, LANES);
    vectors.divide(other, out, out, LANES);
  }

  private static void multiplyAdd(double[] x, double[] y, double[] z, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.fma(x[i], y[i], z[i]);
    }
  }

  private static void quotient(double[] x, double[] y, double[] z, double[] w, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] / Math.fma(y[i], z[i], w[i]);
    }
  }

  private static void either(double[] x, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.fma(x[i], y[i], x[i] + y[i]);
    }
  }

  private static void series(CentredSeries series, double[] start, double[] step, double[] out) {
    int last = series.shares().length - 1;
    Arrays.fill(out, series.shares()[last]);
    for (int k = last - 1; k >= 0; k--) {
      rise(start, step, k, series.scales()[k], series.shares()[k], out);
    }
  }

  private static void rise(
      double[] start, double[] step, double k, double scale, double share, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] = Math.fma(sums[i], Math.fma(step[i], k, start[i]) * scale, share);
    }
  }

  private static void addProduct(double[] x, double[] y, double less, double times, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] = Math.fma(Math.fma(x[i], y[i], less), times, sums[i]);
    }
  }

  private void factor(Wire factor, double[] x, double[] scores) {
    VectorKernels vectors = kernels.vectors();
    double scale = 1 / factor.central;
    vectors.affine(scale, x, factor.y.isZero() ? 0 : scale, work, LANES);
    if (Math.abs(factor.amount) >= HIGH_POWER) {
      vectors.log(work, work, LANES);
      vectors.axpy(factor.amount, work, scores, LANES);
      return;
    }
    for (int left = (int) Math.abs(factor.amount); left > 0; left--) {
      if (factor.amount > 0) {
        vectors.multiply(product, work, product, LANES);
      } else {
        vectors.divide(product, work, product, LANES);
      }
      load += factor.x.load();
    }
    if (load >= MOST_LOAD) {
      finish(scores);
    }
  }

  /** Adds the log of the factors that were gathered to the scores, and starts afresh. */
  void finish(double[] scores) {
    if (load > 0) {
      kernels.vectors().log(product, product, LANES);
      kernels.vectors().add(scores, product, scores, LANES);
      Arrays.fill(product, 1);
      load = 0;
    }
  }
}
