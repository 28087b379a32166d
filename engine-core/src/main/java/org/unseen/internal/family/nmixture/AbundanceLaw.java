package org.unseen.internal.family.nmixture;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLayout;

/**
 * The distribution of N at each occupied site of a block, given its counts and the parameters.
 *
 * <p>N is the largest count, plus the k of the site's series, plus the animals never seen. Those
 * are Poisson or negative binomial, with mean start + k step.
 */
public final class AbundanceLaw {
  /** Never written. */
  static final double[] ZEROS = new double[SiteLayout.LONGEST];

  private static final double[] NONE = {};

  private final SiteBlock block;
  private final BlockCounts counts;
  private final double[] start;
  private final double[] step;
  private final double[] sums;
  private double[] logRates = NONE;
  private double inverseSize;
  private boolean inRange = true;

  /** A law to be filled in; only an overdispersed one may have an inverse size above 0. */
  public AbundanceLaw(SiteBlock block, BlockCounts counts, boolean overdispersed) {
    this.block = block;
    this.counts = counts;
    start = new double[block.length()];
    step = overdispersed ? new double[block.length()] : ZEROS;
    sums = block.seen() ? new double[block.length()] : NONE;
  }

  /** Sets each site's mean before the survey, and the chance that an animal there is missed. */
  public void setPoisson(Kernels kernels, double[] means, double[] missed) {
    kernels.vectors().multiply(means, missed, start, block.length());
  }

  /** After {@link #setPoisson}, overdisperses the law, given the mean numbers of animals seen. */
  void overdisperse(double inverseSize, double[] seen) {
    this.inverseSize = inverseSize;
    double[] largest = counts.largest();
    for (int i = 0; i < block.length(); i++) {
      double rate = start[i] / (1 + seen[i] * inverseSize);
      step[i] = rate * inverseSize;
      start[i] = rate + largest[i] * step[i];
    }
  }

  /**
   * Sums the series of a block where the species was seen.
   *
   * @param logRates the log of what each start would be at a largest count of 0
   * @return false if any sum is NaN, and so needs {@link #sumOutwards}
   */
  public boolean sumSeries(Kernels kernels, double[] logRates) {
    inRange = kernels.series().sum(counts.series(), start, step, sums, block.length());
    if (!inRange) {
      this.logRates = this.logRates == NONE ? new double[block.length()] : this.logRates;
      System.arraycopy(logRates, 0, this.logRates, 0, block.length());
    }
    return inRange;
  }

  /** Sums a site's series the slow way if it is out of the kernels' range, and says if it was. */
  boolean sumOutwards(int site, OutwardSum outward) {
    if (!Double.isNaN(sums[site])) {
      return false;
    }
    double excess = counts.largest()[site] * inverseSize;
    double logStart = logRates[site] + Portable.log1p(excess);
    outward.sum(block, counts, site, logStart, inverseSize / (1 + excess));
    return true;
  }

  SiteBlock block() {
    return block;
  }

  BlockCounts counts() {
    return counts;
  }

  double[] start() {
    return start;
  }

  double[] step() {
    return step;
  }

  double[] sums() {
    return sums;
  }

  double inverseSize() {
    return inverseSize;
  }

  /** Whether the kernels summed every site's series. */
  boolean inRange() {
    return inRange;
  }
}
