package org.unseen.internal.family.community;

import java.util.List;
import org.unseen.internal.math.Portable;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.random.Rng;
import org.unseen.internal.regression.RegressionPrior;

/**
 * The priors of the community's means and standard deviations, for the working coefficients: those
 * of occupancy, then those of detection.
 *
 * <p>A point is the means, then the logs of the standard deviations. With correlated intercepts the
 * occupancy intercept is regressed on the detection intercept: its standard deviation is the
 * residual one, and the point ends with the slope. These are nearly independent in the posterior.
 *
 * @param occupancy the prior of the occupancy means
 * @param detection that of the detection means
 * @param spreads each standard deviation's prior
 * @param units by what each working standard deviation is divided before its prior applies
 * @param defaults whether each of those priors is the default, a half-normal
 * @param anchor the detection intercept's index if the intercepts are correlated, or else -1
 */
record Hyperprior(
    RegressionPrior occupancy,
    RegressionPrior detection,
    List<Prior> spreads,
    double[] units,
    boolean[] defaults,
    int anchor) {
  /** The occupancy intercept's index, when it is correlated with the anchor. */
  static final int DEPENDENT = 0;

  /** Below this, species' coefficients would differ by rounding alone. Priors are cut off here. */
  private static final double LEAST_SD = 1e-12;

  /** The number of a species' coefficients. */
  int size() {
    return units.length;
  }

  boolean correlated() {
    return anchor >= 0;
  }

  /** The length of a point. */
  int dimension() {
    return 2 * size() + (correlated() ? 1 : 0);
  }

  /** Where a point holds the slope. */
  int slope() {
    return 2 * size();
  }

  /** Whether a coefficient is one of the two correlated intercepts. */
  boolean isPaired(int coefficient) {
    return correlated() && (coefficient == DEPENDENT || coefficient == anchor);
  }

  /** The log density of a point, up to a constant. */
  double logDensity(double[] point) {
    int size = size();
    double total = occupancy.logDensity(point, 0) + detection.logDensity(point, occupancy.size());
    for (int j = 0; j < size; j++) {
      if (!isPaired(j)) {
        total += logSpread(j, Portable.exp(point[size + j])) + point[size + j];
      }
    }
    if (correlated()) {
      double logAnchor = point[size + anchor];
      double logResidual = point[size + DEPENDENT];
      total +=
          logPair(Portable.exp(logAnchor), Portable.exp(logResidual), point[slope()])
              + 2 * (logAnchor + logResidual);
    }
    return total;
  }

  /** Draws each part's weight, and adds the normal prior of the means that they leave. */
  void addNormal(double[] point, Rng rng, double[] precision, double[] shift) {
    occupancy.addNormal(point, 0, rng, precision, shift, 0);
    detection.addNormal(point, occupancy.size(), rng, precision, shift, occupancy.size());
  }

  /** How much a community would gain from wider default priors on its means and spreads. */
  double strain(SpeciesDistribution community) {
    double[] point = community.point();
    double total = occupancy.strain(point, 0) + detection.strain(point, occupancy.size());
    for (int j = 0; j < size(); j++) {
      total -= defaults[j] ? 2 * spreads.get(j).logKernel(community.spread(j)) : 0;
    }
    return total;
  }

  /** The prior precision of one mean given the others, where the weights are 1. */
  double meanPrecision(int coefficient) {
    double[] precision = new double[size() * size()];
    occupancy.addPrecision(1, precision, size(), 0);
    detection.addPrecision(1, precision, size(), occupancy.size());
    return precision[coefficient * size() + coefficient];
  }

  /** The log density of one standard deviation, up to a constant. */
  double logSpread(int coefficient, double sd) {
    return sd < LEAST_SD
        ? Double.NEGATIVE_INFINITY
        : spreads.get(coefficient).logKernel(sd / units[coefficient]);
  }

  /**
   * The log density of the intercepts' standard deviations and uniform correlation. On a point's
   * scale it gains twice the logs of the first two arguments, which complete the Jacobian.
   */
  double logPair(double anchorSd, double residualSd, double slope) {
    if (residualSd < LEAST_SD) {
      return Double.NEGATIVE_INFINITY;
    }
    double variance = slope * slope * anchorSd * anchorSd + residualSd * residualSd;
    return logSpread(anchor, anchorSd)
        + logSpread(DEPENDENT, Math.sqrt(variance))
        - Portable.log(variance);
  }
}
