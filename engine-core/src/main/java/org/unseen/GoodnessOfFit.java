package org.unseen;

/**
 * The data against data simulated from the fit: a posterior predictive check, or for a likelihood
 * method a parametric bootstrap.
 *
 * @param p the share of simulated data sets that fit at least as badly, each being judged by its
 *     worst {@link AspectOfFit}; near 0 for a poor model
 * @param observed the Freeman-Tukey discrepancy of the data, averaged over draws
 * @param simulated the mean discrepancy of the simulated data sets
 * @param replicates how many data sets were simulated
 * @param failed how many of them could not be fitted, and so are not in the other figures
 */
public record GoodnessOfFit(
    double p, double observed, double simulated, int replicates, int failed) {
  /** The observed discrepancy over the simulated: about 1 for a model that fits. */
  public double ratio() {
    return observed / simulated;
  }
}
