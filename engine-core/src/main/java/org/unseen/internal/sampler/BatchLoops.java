package org.unseen.internal.sampler;

/**
 * Plain loops over a batch that the kernels lack. Each is a method of its own, so that the JIT
 * compiler comes to it early and need not compile its caller.
 */
final class BatchLoops {
  static final int QUARTER = Points.COUNT / 4;

  private BatchLoops() {}

  static void scale(double[] x, double times, double plus, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = Math.fma(x[i], times, plus);
    }
  }

  static void addMultiple(double[] x, double times, double[] sums, int from, int to) {
    for (int i = from; i < to; i++) {
      sums[i] = Math.fma(x[i], times, sums[i]);
    }
  }

  /** The terms of a dot product, added in fours. Unlike the whole sum, this is vectorised. */
  static void foldProducts(double[] x, double[] y, double[] out) {
    for (int i = 0; i < QUARTER; i++) {
      double two = Math.fma(x[i], y[i], x[i + QUARTER] * y[i + QUARTER]);
      double three = Math.fma(x[i + 2 * QUARTER], y[i + 2 * QUARTER], two);
      out[i] = Math.fma(x[i + 3 * QUARTER], y[i + 3 * QUARTER], three);
    }
  }

  static void cap(double[] x, double most, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] < most ? x[i] : most;
    }
  }

  static void timesRoots(double[] x, double[] squares) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= Math.sqrt(squares[i]);
    }
  }

  /** The place of the largest value. */
  static int largest(double[] x) {
    int place = 0;
    for (int i = 1; i < x.length; i++) {
      if (x[i] > x[place]) {
        place = i;
      }
    }
    return place;
  }

  /** The first place, from one on, whose value is NaN or not below a size; else the length. */
  static int nextBeyond(double[] x, double size, int from) {
    int i = from;
    while (i < x.length && Math.abs(x[i]) < size) {
      i++;
    }
    return i;
  }
}
