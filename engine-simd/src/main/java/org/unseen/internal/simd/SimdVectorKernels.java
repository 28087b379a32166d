package org.unseen.internal.simd;

import static org.unseen.internal.simd.Lanes.DOUBLES;
import static org.unseen.internal.simd.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.LogProducts;
import org.unseen.internal.kernel.VectorKernels;

/** Array arithmetic on vectors. */
final class SimdVectorKernels implements VectorKernels {
  static final VectorKernels INSTANCE = new SimdVectorKernels();

  private SimdVectorKernels() {}

  @Override
  public void linearPredictor(
      double[][] columns,
      double[] coefficients,
      int first,
      double @Nullable [] offset,
      double[] out,
      int n) {
    LinearPredictors.compute(columns, coefficients, first, offset, out, n);
  }

  @Override
  public void axpy(double a, double[] x, double[] y, int n) {
    int i = 0;
    for (int bound = DOUBLES.loopBound(n); i < bound; i += WIDTH) {
      DoubleVector.fromArray(DOUBLES, x, i)
          .fma(DoubleVector.broadcast(DOUBLES, a), DoubleVector.fromArray(DOUBLES, y, i))
          .intoArray(y, i);
    }
    for (; i < n; i++) {
      y[i] = Math.fma(x[i], a, y[i]);
    }
  }

  @Override
  public void affine(double a, double[] x, double b, double[] out, int n) {
    int i = 0;
    for (int bound = DOUBLES.loopBound(n); i < bound; i += WIDTH) {
      DoubleVector.fromArray(DOUBLES, x, i).fma(a, b).intoArray(out, i);
    }
    for (; i < n; i++) {
      out[i] = Math.fma(x[i], a, b);
    }
  }

  @Override
  public void add(double[] x, double[] y, double[] out, int n) {
    int i = 0;
    for (int bound = DOUBLES.loopBound(n); i < bound; i += WIDTH) {
      DoubleVector.fromArray(DOUBLES, x, i)
          .add(DoubleVector.fromArray(DOUBLES, y, i))
          .intoArray(out, i);
    }
    for (; i < n; i++) {
      out[i] = x[i] + y[i];
    }
  }

  @Override
  public void subtract(double[] x, double[] y, double[] out, int n) {
    int i = 0;
    for (int bound = DOUBLES.loopBound(n); i < bound; i += WIDTH) {
      DoubleVector.fromArray(DOUBLES, x, i)
          .sub(DoubleVector.fromArray(DOUBLES, y, i))
          .intoArray(out, i);
    }
    for (; i < n; i++) {
      out[i] = x[i] - y[i];
    }
  }

  @Override
  public void multiply(double[] x, double[] y, double[] out, int n) {
    int i = 0;
    for (int bound = DOUBLES.loopBound(n); i < bound; i += WIDTH) {
      DoubleVector.fromArray(DOUBLES, x, i)
          .mul(DoubleVector.fromArray(DOUBLES, y, i))
          .intoArray(out, i);
    }
    for (; i < n; i++) {
      out[i] = x[i] * y[i];
    }
  }

  @Override
  public void addProduct(double[] x, double[] y, double[] sum, int n) {
    int i = 0;
    for (int bound = DOUBLES.loopBound(n); i < bound; i += WIDTH) {
      DoubleVector.fromArray(DOUBLES, x, i)
          .fma(DoubleVector.fromArray(DOUBLES, y, i), DoubleVector.fromArray(DOUBLES, sum, i))
          .intoArray(sum, i);
    }
    for (; i < n; i++) {
      sum[i] = Math.fma(x[i], y[i], sum[i]);
    }
  }

  @Override
  public void divide(double[] x, double[] y, double[] out, int n) {
    int i = 0;
    for (int bound = DOUBLES.loopBound(n); i < bound; i += WIDTH) {
      DoubleVector.fromArray(DOUBLES, x, i)
          .div(DoubleVector.fromArray(DOUBLES, y, i))
          .intoArray(out, i);
    }
    for (; i < n; i++) {
      out[i] = x[i] / y[i];
    }
  }

  @Override
  public double sum(double[] x, int n) {
    return Sums.sum(x, n);
  }

  @Override
  public double dot(double[] x, double[] y, int n) {
    return Sums.dot(x, y, n);
  }

  @Override
  public double weightedDot(double[] weights, double[] x, double[] y, int n) {
    return Sums.weightedDot(weights, x, y, n);
  }

  @Override
  public void exp(double[] x, double[] out, int n) {
    Elementary.exp(x, out, n);
  }

  @Override
  public void log(double[] x, double[] out, int n) {
    Elementary.log(x, out, n);
  }

  @Override
  public void log1p(double[] x, double[] out, int n) {
    Elementary.log1p(x, out, n);
  }

  @Override
  public void logistic(double[] x, double[] out, int n) {
    InverseLinks.logistic(x, out, n);
  }

  @Override
  public void softplus(double[] x, double[] softplus, double[] logistic, int n) {
    InverseLinks.softplus(x, softplus, logistic, n);
  }

  @Override
  public void logNormalCdf(double[] x, double[] logCdf, double[] inverseMills, int n) {
    InverseLinks.logNormalCdf(x, logCdf, inverseMills, n);
  }

  @Override
  public double sumOfLogs(double[] x, int n) {
    double total = 0;
    for (int from = 0; from < n; from += LogProducts.CHUNK) {
      total += Sums.logOfChunk(x, from, Math.min(n, from + LogProducts.CHUNK));
    }
    return total;
  }

  @Override
  public void uniforms(long key, double[] out, int n) {
    SimdLatentKernels.uniforms(key, out, 0, n);
  }
}
