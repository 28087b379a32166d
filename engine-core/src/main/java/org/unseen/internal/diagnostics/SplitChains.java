package org.unseen.internal.diagnostics;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.math.Portable;

/** The R-hat and the effective sample size of one series of half chains at a time. */
final class SplitChains {
  private static final int LAGS_AT_ONCE = 8;

  /** Beyond about this lag, a Fourier transform of the whole series is the cheaper way. */
  private static final int MOST_DIRECT_LAGS = 160;

  /** A series that is still this correlated after 7 lags will need more than that. */
  private static final double SLOW_CORRELATION = 0.85;

  private static final double LN10 = 2.302585092994046;

  private final int chains;
  private final int length;
  private final int stride;

  /** Each chain less its mean, followed by zeros for the lags that run off its end. */
  private final double[] centred;

  private final double[] means;

  /** The sums of centred[t] centred[t + lag], known for the first {@code knownLags} lags. */
  private final double[] products;

  private int knownLags;
  private double within;
  private double between;
  private @Nullable FourierProducts fourier;

  SplitChains(int chains, int length) {
    this.chains = chains;
    this.length = length;
    stride = length + LAGS_AT_ONCE;
    centred = new double[chains * stride];
    means = new double[chains];
    products = new double[stride];
  }

  /** Takes up a series, chain after chain. */
  SplitChains load(double[] series) {
    double squares = 0;
    for (int chain = 0; chain < chains; chain++) {
      int from = chain * length;
      double mean = RangeSums.mean(series, from, from + length);
      for (int t = 0; t < length; t++) {
        centred[chain * stride + t] = series[from + t] - mean;
      }
      squares += RangeSums.squares(series, from, from + length, mean);
      means[chain] = mean;
    }
    within = squares / chains / (length - 1);
    between = RangeSums.squares(means, 0, chains, RangeSums.mean(means, 0, chains)) / (chains - 1);
    knownLags = 0;
    return this;
  }

  /** The potential scale reduction; NaN for a constant, infinite for chains stuck apart. */
  double rhat() {
    return Math.sqrt(between / within + (length - 1.0) / length);
  }

  /** The effective sample size, by the initial monotone sequence of Geyer (1992). */
  double effectiveSize() {
    if (length < 3 || !(within + between > 0)) {
      return Double.NaN;
    }
    double even = 1;
    double pair = even + correlation(1);
    double least = pair;
    double sum = 0;
    int lag = 0;
    while (lag < length - 5 && pair > 0) {
      least = Math.min(least, pair);
      sum += least;
      lag += 2;
      even = correlation(lag);
      pair = even + correlation(lag + 1);
    }
    // The last even lag counts once, which helps with antithetic chains. Where not even one pair
    // can be summed, the draws count as half.
    double time = lag == 0 ? 2 : 2 * sum - 1 + (pair >= 0 || even > 0 ? even : 0);
    double draws = (double) chains * length;
    return draws / Math.max(time, LN10 / Portable.log(draws));
  }

  private double correlation(int lag) {
    if (lag >= knownLags) {
      findMoreProducts();
    }
    double covariance = products[lag] / chains / length;
    return 1 - (within - covariance) / (within * (length - 1) / length + between);
  }

  private void findMoreProducts() {
    boolean slow =
        knownLags > 0 && length > MOST_DIRECT_LAGS && correlation(knownLags - 1) > SLOW_CORRELATION;
    if (knownLags < MOST_DIRECT_LAGS && !slow) {
      multiplyDirectly(knownLags);
      knownLags += LAGS_AT_ONCE;
      return;
    }
    if (fourier == null) {
      fourier = new FourierProducts(length);
    }
    // An eighth of the lags mostly do, and often fit in a transform of half the size.
    knownLags =
        fourier.compute(
            centred, chains, stride, knownLags < length / 8 ? length / 8 : length, products);
  }

  private void multiplyDirectly(int lag) {
    double[] x = centred;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    for (int chain = 0; chain < chains; chain++) {
      for (int t = chain * stride, end = t + length - lag; t < end; t++) {
        double value = x[t];
        s0 = Math.fma(value, x[t + lag], s0);
        s1 = Math.fma(value, x[t + lag + 1], s1);
        s2 = Math.fma(value, x[t + lag + 2], s2);
        s3 = Math.fma(value, x[t + lag + 3], s3);
        s4 = Math.fma(value, x[t + lag + 4], s4);
        s5 = Math.fma(value, x[t + lag + 5], s5);
        s6 = Math.fma(value, x[t + lag + 6], s6);
        s7 = Math.fma(value, x[t + lag + 7], s7);
      }
    }
    products[lag] = s0;
    products[lag + 1] = s1;
    products[lag + 2] = s2;
    products[lag + 3] = s3;
    products[lag + 4] = s4;
    products[lag + 5] = s5;
    products[lag + 6] = s6;
    products[lag + 7] = s7;
  }
}
