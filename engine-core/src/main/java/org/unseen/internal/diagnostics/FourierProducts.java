package org.unseen.internal.diagnostics;

import java.util.Arrays;

/**
 * The lagged products of chains at many lags at once, by the Wiener-Khinchin theorem. The forward
 * transform leaves its output in bit-reversed order and the inverse expects that, so neither
 * shuffles.
 */
final class FourierProducts {
  private final int length;

  // The twiddle factors of the stage whose butterflies span h lie from h to 2 h.
  private final double[] cosines;
  private final double[] sines;
  private final double[] real;
  private final double[] imaginary;
  private final double[] power;

  FourierProducts(int length) {
    this.length = length;
    int size = sizeFor(length);
    cosines = new double[size];
    sines = new double[size];
    real = new double[size];
    imaginary = new double[size];
    power = new double[size];
    int half = size / 2;
    for (int k = 0; k <= half / 2; k++) {
      sines[half + k] = StrictMath.sin(Math.PI * k / half);
    }
    for (int k = 0; k < half; k++) {
      sines[half + k] = sines[half + Math.min(k, half - k)];
      cosines[half + k] = Math.copySign(sines[half + Math.abs(half / 2 - k)], half / 2 - k);
    }
    for (int k = half - 1; k > 0; k--) {
      cosines[k] = cosines[2 * k];
      sines[k] = sines[2 * k];
    }
  }

  /**
   * Sets products[lag] to the sum of x[t] x[t + lag] within each of an even number of chains.
   *
   * @param wanted how many lags are needed, which decides how far the chains are padded
   * @return how many lags were found; at least as many as wanted
   */
  int compute(double[] x, int chains, int stride, int wanted, double[] products) {
    int size = sizeFor(wanted);
    Arrays.fill(power, 0, size, 0);
    // Two chains go in as one complex series, whose products' real part is the sum of theirs.
    for (int chain = 0; chain < chains; chain += 2) {
      System.arraycopy(x, chain * stride, real, 0, length);
      System.arraycopy(x, (chain + 1) * stride, imaginary, 0, length);
      Arrays.fill(real, length, size, 0);
      Arrays.fill(imaginary, length, size, 0);
      forward(0, size / 2);
      for (int k = 0; k < size; k++) {
        power[k] += real[k] * real[k] + imaginary[k] * imaginary[k];
      }
    }
    System.arraycopy(power, 0, real, 0, size);
    Arrays.fill(imaginary, 0, size, 0);
    inverse(0, size / 2);
    int found = Math.min(length, size - length + 1);
    for (int lag = 0; lag < found; lag++) {
      products[lag] = real[lag] / size;
    }
    return found;
  }

  /** The least power of two at which so many lags do not wrap round. */
  private int sizeFor(int lags) {
    return Math.max(4, Integer.highestOneBit(length + lags - 1) * 2);
  }

  /** Transforms 2 span values. Depth first, the small transforms stay in the cache. */
  private void forward(int from, int span) {
    for (int k = 0; k < span; k++) {
      int low = from + k;
      int high = low + span;
      double re = real[low] - real[high];
      double im = imaginary[low] - imaginary[high];
      real[low] += real[high];
      imaginary[low] += imaginary[high];
      real[high] = re * cosines[span + k] + im * sines[span + k];
      imaginary[high] = im * cosines[span + k] - re * sines[span + k];
    }
    if (span > 2) {
      forward(from, span / 2);
      forward(from + span, span / 2);
    } else {
      transformPairs(from);
    }
  }

  private void inverse(int from, int span) {
    if (span > 2) {
      inverse(from, span / 2);
      inverse(from + span, span / 2);
    } else {
      transformPairs(from);
    }
    for (int k = 0; k < span; k++) {
      int low = from + k;
      int high = low + span;
      double re = real[high] * cosines[span + k] - imaginary[high] * sines[span + k];
      double im = imaginary[high] * cosines[span + k] + real[high] * sines[span + k];
      real[high] = real[low] - re;
      imaginary[high] = imaginary[low] - im;
      real[low] += re;
      imaginary[low] += im;
    }
  }

  /** Two transforms of size 2, which are the same in either direction. */
  private void transformPairs(int from) {
    sumAndDifference(real, from);
    sumAndDifference(real, from + 2);
    sumAndDifference(imaginary, from);
    sumAndDifference(imaginary, from + 2);
  }

  private static void sumAndDifference(double[] x, int at) {
    double first = x[at];
    x[at] = first + x[at + 1];
    x[at + 1] = first - x[at + 1];
  }
}
