package org.unseen.internal.study.measure;

import org.unseen.internal.math.Portable;
import org.unseen.internal.study.record.Result;

/**
 * The ranks of true values among posterior draws, which are uniform if the sampler is right (Talts
 * et al. 2018). Uniformity is judged by Neyman's (1937) smooth test of order four, which spends its
 * power on the shapes that errors make: a slope, a dome or a bowl.
 */
public final class Ranks {
  /** Ranks run from 0 to one less than this. */
  public static final int VALUES = Result.Sampled.THINNED + 1;

  /** With fewer ranks than this, passing the test says little. */
  public static final int ENOUGH = 50;

  private static final int ORDER = 4;

  private final int[] counts = new int[VALUES];
  private int total;

  void add(int rank) {
    counts[rank]++;
    total++;
  }

  public int total() {
    return total;
  }

  /** The counts in so many equal bins, which must divide {@link #VALUES}. */
  public double[] histogram(int bins) {
    double[] histogram = new double[bins];
    for (int rank = 0; rank < VALUES; rank++) {
      histogram[rank * bins / VALUES] += counts[rank];
    }
    return histogram;
  }

  /** The summed squares of the first orthonormal (Gram) polynomials' standardised means. */
  public double statistic() {
    double[] sums = new double[ORDER];
    for (int rank = 0; rank < VALUES; rank++) {
      double centred = rank - (VALUES - 1) / 2.0;
      double previous = 0;
      double current = 1;
      for (int degree = 1; degree <= ORDER; degree++) {
        double next = (centred * current - recurrence(degree - 1) * previous) / recurrence(degree);
        previous = current;
        current = next;
        sums[degree - 1] += counts[rank] * current;
      }
    }
    double statistic = 0;
    for (double sum : sums) {
      statistic += sum * sum / total;
    }
    return statistic;
  }

  /** The statistic's upper tail under chi-squared with four degrees of freedom. */
  public double p() {
    double half = statistic() / 2;
    return Portable.exp(-half) * (1 + half);
  }

  private static double recurrence(int degree) {
    double square = degree * degree;
    return Math.sqrt(square * (VALUES * VALUES - square) / (4 * (4 * square - 1)));
  }
}
