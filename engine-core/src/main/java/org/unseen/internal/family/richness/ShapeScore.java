package org.unseen.internal.family.richness;

import org.unseen.internal.kernel.Kernels;

/**
 * The gradient of the log-likelihood in the four shapes. By Fisher's identity it is the gradient
 * with each species' occupied sites known, averaged over the terms of that species' sum.
 */
final class ShapeScore {
  private final RisingTables slopes;
  private double alphaPsi;
  private double betaPsi;
  private double alphaP;
  private double betaP;

  ShapeScore(RichnessData data, Kernels kernels) {
    slopes = RisingTables.ofDerivatives(data, kernels);
  }

  void reset(double[] shapes) {
    slopes.fill(shapes);
    alphaPsi = 0;
    betaPsi = 0;
    alphaP = 0;
    betaP = 0;
  }

  /** Adds the term in which a species occupies so many sites, which had so many visits. */
  void add(double weight, Tally tally, int occupied, int visits) {
    double sites = slopes.sites[tally.sites()];
    double visited = slopes.visits[visits];
    alphaPsi += weight * (slopes.occupied[occupied] - sites);
    betaPsi += weight * (slopes.empty[tally.sites() - occupied] - sites);
    alphaP += weight * (slopes.detections[tally.detections()] - visited);
    betaP += weight * (slopes.misses[visits - tally.detections()] - visited);
  }

  void write(double[] gradient) {
    gradient[RichnessSpec.ALPHA_PSI] = alphaPsi;
    gradient[RichnessSpec.BETA_PSI] = betaPsi;
    gradient[RichnessSpec.ALPHA_P] = alphaP;
    gradient[RichnessSpec.BETA_P] = betaP;
  }
}
