package org.unseen.internal.check;

import java.util.Arrays;

/**
 * Makes one test of several statistics. A data set is as extreme as its most extreme statistic,
 * ranked among the replicates and the data together (Westfall and Young 1993). Each statistic has a
 * first place, so ties are many, and go to the larger standard score. The data and a replicate are
 * treated alike, so the test keeps its size however the statistics depend on one another.
 */
final class JointRanks {
  private final double[][] observed;
  private final double[][] simulated;
  private final double[][] sorted;
  private final double[] means;
  private final double[] squares;

  /** Takes finite values by statistic and replicate. The data's may differ between replicates. */
  JointRanks(double[][] observed, double[][] simulated) {
    this.observed = observed;
    this.simulated = simulated;
    sorted = new double[simulated.length][];
    means = new double[simulated.length];
    squares = new double[simulated.length];
    for (int k = 0; k < sorted.length; k++) {
      sorted[k] = simulated[k].clone();
      Arrays.sort(sorted[k]);
      for (double value : sorted[k]) {
        means[k] += value / sorted[k].length;
      }
      for (double value : sorted[k]) {
        squares[k] += (value - means[k]) * (value - means[k]);
      }
    }
  }

  /** The number of replicates that are at least as extreme as the data. */
  int worse() {
    int worse = 0;
    for (int i = 0; i < simulated[0].length; i++) {
      int order = Integer.compare(bestRank(observed, i), bestRank(simulated, i));
      boolean atLeast =
          order == 0 ? largestScore(simulated, i) >= largestScore(observed, i) : order > 0;
      worse += atLeast ? 1 : 0;
    }
    return worse;
  }

  /** The number of replicates in which one statistic is at least the data's. */
  int worse(int statistic) {
    int worse = 0;
    for (int i = 0; i < simulated[statistic].length; i++) {
      worse += simulated[statistic][i] >= observed[statistic][i] ? 1 : 0;
    }
    return worse;
  }

  /** The data's mean excess in one statistic, in the replicates' standard deviations. */
  double excess(int statistic) {
    double sum = 0;
    for (double value : observed[statistic]) {
      sum += value - means[statistic];
    }
    return sum == 0 ? 0 : sum / Math.sqrt(squares[statistic] * observed[statistic].length);
  }

  private int bestRank(double[][] values, int i) {
    int best = Integer.MAX_VALUE;
    for (int k = 0; k < values.length; k++) {
      double value = values[k][i];
      best = Math.min(best, atLeast(sorted[k], value) + (observed[k][i] >= value ? 1 : 0));
    }
    return best;
  }

  private double largestScore(double[][] values, int i) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < values.length; k++) {
      int count = sorted[k].length;
      double gap = observed[k][i] - means[k];
      double spread = squares[k] + gap * gap * count / (count + 1);
      if (spread > 0) {
        double mean = means[k] + gap / (count + 1);
        largest = Math.max(largest, (values[k][i] - mean) / Math.sqrt(spread));
      }
    }
    return largest;
  }

  private static int atLeast(double[] ascending, double value) {
    int low = 0;
    int high = ascending.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ascending[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return ascending.length - low;
  }
}
