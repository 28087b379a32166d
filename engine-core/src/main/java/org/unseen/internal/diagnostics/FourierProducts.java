package org.unseen.internal.diagnostics;

import java.util.Arrays;

/**
 * The lagged products of chains at all lags at once, by the Wiener-Khinchin theorem. The forward
 * transform leaves its output in bit-reversed order and the inverse expects that, so neither
 * shuffles.
 */
final class FourierProducts {
  private final int length;
  private final int size;

  // The twiddle factors of the stage whose butterflies span h lie from h to 2 h.
  private final double[] cosines;
  private final double[] sines;
  private final double[] real;
  private final double[] imaginary;
  private final double[] power;

  FourierProducts(int length) {
    this.length = length;
    size = Integer.highestOneBit(2 * length - 1) * 2;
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

  /** Sets products[lag] to the sum of x[t] x[t + lag] within each of an even number of chains. */
  void compute(double[] x, int chains, int stride, double[] products) {
    Arrays.fill(power, 0);
    // Two chains go in as one complex series, whose products' real part is the sum of theirs.
    for (int chain = 0; chain < chains; chain += 2) {
      System.arraycopy(x, chain * stride, real, 0, length);
      System.arraycopy(x, (chain + 1) * stride, imaginary, 0, length);
      Arrays.fill(real, length, size, 0);
      Arrays.fill(imaginary, length, size, 0);
      for (int span = size / 2; span > 0; span /= 2) {
        forwardStage(span);
      }
      for (int k = 0; k < size; k++) {
        power[k] += real[k] * real[k] + imaginary[k] * imaginary[k];
      }
    }
    System.arraycopy(power, 0, real, 0, size);
    Arrays.fill(imaginary, 0);
    for (int span = 1; span < size; span *= 2) {
      inverseStage(span);
    }
    for (int lag = 0; lag < length; lag++) {
      products[lag] = real[lag] / size;
    }
  }

  private void forwardStage(int span) {
    for (int pair = 0; pair < size / 2; pair++) {
      int low = pair + (pair & -span);
      int high = low + span;
      int twiddle = span + (pair & (span - 1));
      double re = real[low] - real[high];
      double im = imaginary[low] - imaginary[high];
      real[low] += real[high];
      imaginary[low] += imaginary[high];
      real[high] = re * cosines[twiddle] + im * sines[twiddle];
      imaginary[high] = im * cosines[twiddle] - re * sines[twiddle];
    }
  }

  private void inverseStage(int span) {
    for (int pair = 0; pair < size / 2; pair++) {
      int low = pair + (pair & -span);
      int high = low + span;
      int twiddle = span + (pair & (span - 1));
      double re = real[high] * cosines[twiddle] - imaginary[high] * sines[twiddle];
      double im = imaginary[high] * cosines[twiddle] + real[high] * sines[twiddle];
      real[high] = real[low] - re;
      imaginary[high] = imaginary[low] - im;
      real[low] += re;
      imaginary[low] += im;
    }
  }
}
