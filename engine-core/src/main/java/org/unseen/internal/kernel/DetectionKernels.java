package org.unseen.internal.kernel;

/**
 * The likelihood of one species' repeated visits under the logit link, with one site in each lane.
 * They work on odds, so they need no logarithm. Every length n is a multiple of {@link
 * LaneSums#LANES}.
 */
public interface DetectionKernels {
  /**
   * Each site's chance of a miss on every visit, and its complement, accurate when small.
   *
   * @param odds the odds of detection, at visit * n + site
   * @return false if any site's product overflowed, which spoils its results
   */
  boolean missChances(double[] odds, int visits, double[] missed, double[] caught, int n);

  /**
   * Sums out presence: likelihood = psi ifPresent + (1 - psi) ifAbsent, and present is the first
   * term's share of it.
   *
   * @param odds psi / (1 - psi)
   */
  void sumOutPresence(
      double[] odds,
      double[] ifPresent,
      double ifAbsent,
      double[] likelihood,
      double[] present,
      int n);
}
