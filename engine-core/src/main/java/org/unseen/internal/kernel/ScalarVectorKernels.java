package org.unseen.internal.kernel;

import static org.unseen.internal.math.Coefficients.ALMOST_ONE;
import static org.unseen.internal.math.Coefficients.INVERSE_SQRT_TWO_PI;
import static org.unseen.internal.math.Coefficients.SATURATION;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.Counter;

/** Array arithmetic in plain loops. */
final class ScalarVectorKernels implements VectorKernels {
  static final VectorKernels INSTANCE = new ScalarVectorKernels();

  private static final int LEAST_FOR_PASSES = 16;

  private ScalarVectorKernels() {}

  @Override
  public void linearPredictor(
      double[][] columns,
      double[] coefficients,
      int first,
      double @Nullable [] offset,
      double[] out,
      int n) {
    if (offset == null) {
      Arrays.fill(out, 0, n, 0);
    } else {
      System.arraycopy(offset, 0, out, 0, n);
    }
    for (int j = 0; j < columns.length; j++) {
      axpy(coefficients[first + j], columns[j], out, n);
    }
  }

  @Override
  public void axpy(double a, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      y[i] = Math.fma(x[i], a, y[i]);
    }
  }

  @Override
  public void affine(double a, double[] x, double b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.fma(x[i], a, b);
    }
  }

  @Override
  public void add(double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] + y[i];
    }
  }

  @Override
  public void subtract(double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] - y[i];
    }
  }

  @Override
  public void multiply(double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] * y[i];
    }
  }

  @Override
  public void addProduct(double[] x, double[] y, double[] sum, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] = Math.fma(x[i], y[i], sum[i]);
    }
  }

  @Override
  public void divide(double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] / y[i];
    }
  }

  @Override
  public double sum(double[] x, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    int whole = LaneSums.whole(n);
    for (int i = 0; i < whole; i += LaneSums.LANES) {
      s0 += x[i];
      s1 += x[i + 1];
      s2 += x[i + 2];
      s3 += x[i + 3];
      s4 += x[i + 4];
      s5 += x[i + 5];
      s6 += x[i + 6];
      s7 += x[i + 7];
    }
    double total = LaneSums.join(s0, s1, s2, s3, s4, s5, s6, s7);
    for (int i = whole; i < n; i++) {
      total += x[i];
    }
    return total;
  }

  @Override
  public double dot(double[] x, double[] y, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    int whole = LaneSums.whole(n);
    for (int i = 0; i < whole; i += LaneSums.LANES) {
      s0 = Math.fma(x[i], y[i], s0);
      s1 = Math.fma(x[i + 1], y[i + 1], s1);
      s2 = Math.fma(x[i + 2], y[i + 2], s2);
      s3 = Math.fma(x[i + 3], y[i + 3], s3);
      s4 = Math.fma(x[i + 4], y[i + 4], s4);
      s5 = Math.fma(x[i + 5], y[i + 5], s5);
      s6 = Math.fma(x[i + 6], y[i + 6], s6);
      s7 = Math.fma(x[i + 7], y[i + 7], s7);
    }
    double total = LaneSums.join(s0, s1, s2, s3, s4, s5, s6, s7);
    for (int i = whole; i < n; i++) {
      total = Math.fma(x[i], y[i], total);
    }
    return total;
  }

  @Override
  public double weightedDot(double[] weights, double[] x, double[] y, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    int whole = LaneSums.whole(n);
    for (int i = 0; i < whole; i += LaneSums.LANES) {
      s0 = Math.fma(weights[i] * x[i], y[i], s0);
      s1 = Math.fma(weights[i + 1] * x[i + 1], y[i + 1], s1);
      s2 = Math.fma(weights[i + 2] * x[i + 2], y[i + 2], s2);
      s3 = Math.fma(weights[i + 3] * x[i + 3], y[i + 3], s3);
      s4 = Math.fma(weights[i + 4] * x[i + 4], y[i + 4], s4);
      s5 = Math.fma(weights[i + 5] * x[i + 5], y[i + 5], s5);
      s6 = Math.fma(weights[i + 6] * x[i + 6], y[i + 6], s6);
      s7 = Math.fma(weights[i + 7] * x[i + 7], y[i + 7], s7);
    }
    double total = LaneSums.join(s0, s1, s2, s3, s4, s5, s6, s7);
    for (int i = whole; i < n; i++) {
      total = Math.fma(weights[i] * x[i], y[i], total);
    }
    return total;
  }

  @Override
  public void exp(double[] x, double[] out, int n) {
    if (x != out && n >= LEAST_FOR_PASSES) {
      Portable.exp(x, out, n);
      return;
    }
    for (int i = 0; i < n; i++) {
      out[i] = Portable.exp(x[i]);
    }
  }

  @Override
  public void log(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Portable.log(x[i]);
    }
  }

  @Override
  public void log1p(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Portable.log1p(x[i]);
    }
  }

  @Override
  public void logistic(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Portable.logistic(x[i]);
    }
  }

  @Override
  public void softplus(double[] x, double[] softplus, double[] logistic, int n) {
    // Short passes let the processor overlap elements, which one long chain of operations does not.
    exp(x, logistic, n);
    log1p(logistic, softplus, n);
    for (int i = 0; i < n; i++) {
      boolean saturated = x[i] > SATURATION;
      softplus[i] = saturated ? x[i] : softplus[i];
      logistic[i] = saturated ? 1 : logistic[i] / (logistic[i] + 1);
    }
  }

  @Override
  public void logNormalCdf(double[] x, double[] logCdf, double[] inverseMills, int n) {
    for (int i = 0; i < n; i++) {
      logCdf[i] = Special.scaledNormalTail(x[i]);
      inverseMills[i] = x[i] * x[i] * -0.5;
    }
    exp(inverseMills, inverseMills, n);
    for (int i = 0; i < n; i++) {
      boolean lower = x[i] < 0;
      double scaled = logCdf[i];
      double kernel = inverseMills[i];
      logCdf[i] = lower ? scaled - ALMOST_ONE : -(kernel * scaled);
      inverseMills[i] =
          (lower ? 1 : kernel) * INVERSE_SQRT_TWO_PI / (lower ? scaled : 1 - kernel * scaled);
    }
    log1p(logCdf, logCdf, n);
    for (int i = 0; i < n; i++) {
      logCdf[i] += x[i] < 0 ? x[i] * x[i] * -0.5 : 0;
    }
  }

  @Override
  public double sumOfLogs(double[] x, int n) {
    double total = 0;
    for (int from = 0; from < n; from += LogProducts.CHUNK) {
      int to = Math.min(n, from + LogProducts.CHUNK);
      int whole = LaneSums.whole(to);
      double product = 1;
      long exponents = 0;
      long faults = 0;
      for (int lane = 0; lane < LaneSums.LANES; lane++) {
        double laneProduct = 1;
        for (int i = from + lane; i < whole; i += LaneSums.LANES) {
          long bits = Double.doubleToRawLongBits(x[i]);
          laneProduct *= LogProducts.mantissa(bits);
          exponents += bits >>> 52;
          faults |= LogProducts.fault(bits >>> 52);
        }
        product *= laneProduct;
      }
      total += LogProducts.finish(x, from, to, product, exponents, faults);
    }
    return total;
  }

  @Override
  public void uniforms(long key, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Counter.uniform(key, i);
    }
  }
}
