package org.unseen.internal.family.nmixture;

import static org.unseen.internal.kernel.LaneSums.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.kernel.SeriesKernels.Series;
import org.unseen.internal.math.Special;
import org.unseen.internal.sitewise.SiteBlock;

/**
 * What a block's likelihood needs that depends on its counts alone. Immutable.
 *
 * <p>The product over visits of N! / (N - y)! is a polynomial in N. Written as a sum of a(m) N! /
 * (N - m)!, it turns the infinite sum over N into a finite one. Here m is the number of different
 * animals seen, from the largest count t to the sum of the counts, and term k of a site's series is
 * that of m = t + k.
 */
public final class BlockCounts {
  /** A longer series would leave the range of a double. */
  private static final int LARGEST_DEGREE = 400;

  private static final double LARGEST_COEFFICIENT = 1e170;

  /** Bounds the memory of all blocks' coefficients, at 8 bytes each. */
  private static final int MOST_COEFFICIENTS = 40_000_000;

  private static final int[] NO_STARTS = {};

  private final double[] largest;
  private final double[] constants;
  private final Series series;
  private final int[] groupStarts;
  private final double totalLargest;
  private final double totalConstant;

  private BlockCounts(SiteBlock block, int largestDegree) {
    int n = block.seen() ? block.length() : 0;
    largest = new double[block.length()];
    constants = new double[n];
    int[] degrees = new int[n / LANES];
    boolean[] tabled = new boolean[n];
    for (int i = 0; i < n; i++) {
      double sum = 0;
      for (int at = i; at < block.cells(); at += n) {
        sum += block.counts()[at];
        largest[i] = Math.max(largest[i], block.counts()[at]);
      }
      for (int at = i; at < block.cells(); at += n) {
        constants[i] += Special.logChoose((int) largest[i], (int) block.counts()[at]);
      }
      constants[i] -= Special.logFactorial((int) largest[i]);
      tabled[i] = sum - largest[i] <= largestDegree;
      if (tabled[i]) {
        degrees[i / LANES] = Math.max(degrees[i / LANES], (int) (sum - largest[i]));
      }
    }
    // The vector kernels are fastest on two groups of one degree.
    for (int group = 1; group < degrees.length; group += 2) {
      degrees[group] = Math.max(degrees[group - 1], degrees[group]);
      degrees[group - 1] = degrees[group];
    }
    groupStarts = n == 0 ? NO_STARTS : new int[degrees.length];
    int room = 0;
    for (int group = 0; group < degrees.length; group++) {
      groupStarts[group] = room;
      room += (degrees[group] + 1) * LANES;
    }
    series = new Series(degrees, new double[room], new double[n]);
    double[] scratch = new double[largestDegree + 1];
    double sumOfLargest = 0;
    double sumOfConstants = 0;
    for (int i = 0; i < n; i++) {
      series.scales()[i] = 1 / Math.max(1, largest[i] / 2);
      if (!tabled[i] || !expand(block, i, scratch)) {
        series.coefficients()[place(i, 0)] = Double.NaN;
      }
      sumOfLargest += largest[i];
      sumOfConstants += constants[i];
    }
    totalLargest = sumOfLargest;
    totalConstant = sumOfConstants;
  }

  /** One for each block, in order. */
  public static List<BlockCounts> of(List<SiteBlock> blocks) {
    int seen = 1;
    for (SiteBlock block : blocks) {
      seen += block.seen() ? block.length() : 0;
    }
    List<BlockCounts> all = new ArrayList<>(blocks.size());
    for (SiteBlock block : blocks) {
      all.add(new BlockCounts(block, Math.min(LARGEST_DEGREE, MOST_COEFFICIENTS / seen)));
    }
    return List.copyOf(all);
  }

  /**
   * Multiplies N! / (N - t)! by the other visits' factors N - i, one at a time. Each takes the term
   * of m to that of m + 1, plus m - i times itself, so nothing is ever subtracted.
   *
   * @return false, having stored nothing, if the coefficients are too large
   */
  private boolean expand(SiteBlock block, int site, double[] terms) {
    double t = largest[site];
    double unit = 1 / series.scales()[site];
    boolean skipped = false;
    int degree = 0;
    Arrays.fill(terms, 0, series.degrees()[site / LANES] + 1, 0);
    terms[0] = 1;
    for (int at = site; at < block.cells(); at += block.length()) {
      if (!skipped && block.counts()[at] == t) {
        skipped = true;
        continue;
      }
      for (int i = 0; i < block.counts()[at]; i++) {
        double inverse = 1 / (t - i);
        for (int k = ++degree; k > 0; k--) {
          terms[k] = (terms[k] * (t + k - i) + terms[k - 1] * unit) * inverse;
        }
      }
    }
    for (int k = 0; k <= degree; k++) {
      if (!(terms[k] < LARGEST_COEFFICIENT)) {
        return false;
      }
    }
    for (int k = 0; k <= degree; k++) {
      series.coefficients()[place(site, k)] = terms[k];
    }
    return true;
  }

  private int place(int site, int k) {
    return groupStarts[site / LANES] + k * LANES + site % LANES;
  }

  /** Each site's largest count, t. */
  double[] largest() {
    return largest;
  }

  double totalLargest() {
    return totalLargest;
  }

  /** At each site where something was seen, the log of a(t) over the factorials of its counts. */
  double[] constants() {
    return constants;
  }

  double totalConstant() {
    return totalConstant;
  }

  Series series() {
    return series;
  }

  /** One coefficient of a site's series: 0 past its end, and NaN at k = 0 if it has none. */
  double coefficient(int site, int k) {
    return k > series.degrees()[site / LANES] ? 0 : series.coefficients()[place(site, k)];
  }
}
