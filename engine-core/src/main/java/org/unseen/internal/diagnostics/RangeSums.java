package org.unseen.internal.diagnostics;

/** Sums over a range of an array, in four independent chains of additions for speed. */
final class RangeSums {
  private RangeSums() {}

  /** Measured from the first value, so that a constant's mean is that constant exactly. */
  static double mean(double[] x, int from, int to) {
    double origin = Double.isFinite(x[from]) ? x[from] : 0;
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      a += x[i] - origin;
      b += x[i + 1] - origin;
      c += x[i + 2] - origin;
      d += x[i + 3] - origin;
    }
    for (; i < to; i++) {
      a += x[i] - origin;
    }
    return origin + ((a + b) + (c + d)) / (to - from);
  }

  /** The sum of squared distances from a centre. */
  static double squares(double[] x, int from, int to, double centre) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      a += square(x[i] - centre);
      b += square(x[i + 1] - centre);
      c += square(x[i + 2] - centre);
      d += square(x[i + 3] - centre);
    }
    for (; i < to; i++) {
      a += square(x[i] - centre);
    }
    return (a + b) + (c + d);
  }

  private static double square(double x) {
    return x * x;
  }
}
