package org.unseen.internal.study.measure;

import org.unseen.MonteCarlo;

/** A mean with its Monte Carlo standard error, in constant memory (Welford 1962). */
public final class RunningMean {
  private long count;
  private double mean;
  private double squares;
  private double infinite;

  /** Adds a value; NaN, which stands for one that does not apply, is ignored. */
  void add(double value) {
    if (Double.isInfinite(value)) {
      infinite += value;
    } else if (!Double.isNaN(value)) {
      double step = value - mean;
      mean += step / ++count;
      squares += step * (value - mean);
    }
  }

  long count() {
    return count;
  }

  MonteCarlo mean() {
    if (infinite != 0 || count == 0) {
      return new MonteCarlo(infinite != 0 ? infinite : Double.NaN, Double.NaN);
    }
    return new MonteCarlo(mean, Math.sqrt(squares / (count - 1) / count));
  }

  /** The root of the mean, with its error by the delta method. */
  MonteCarlo root() {
    MonteCarlo square = mean();
    double root = Math.sqrt(square.value());
    return new MonteCarlo(root, root == 0 ? square.mcse() : square.mcse() / (2 * root));
  }
}
