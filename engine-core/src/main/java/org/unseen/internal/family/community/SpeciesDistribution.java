package org.unseen.internal.family.community;

import static org.unseen.internal.family.community.Hyperprior.DEPENDENT;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.MultispeciesKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;

/** The normal distribution from which species take their working coefficients. Mutable. */
final class SpeciesDistribution {
  private final Hyperprior prior;
  private final int size;
  private final double[] point;
  private final double[] sd;
  private final double[] precision;

  /** The standard normal distribution. */
  SpeciesDistribution(Hyperprior prior) {
    this.prior = prior;
    size = prior.size();
    point = new double[prior.dimension()];
    sd = new double[size];
    precision = new double[size * size];

    refresh();
  }

  /** Its parameters, as {@link Hyperprior} lays them out. After changing them, call refresh. */
  double[] point() {
    return point;
  }

  void refresh() {
    for (int j = 0; j < size; j++) {
      sd[j] = Portable.exp(point[size + j]);
      precision[j * size + j] = 1 / (sd[j] * sd[j]);
    }
    if (prior.correlated()) {
      int anchor = prior.anchor();
      double across = -slope() * precision[DEPENDENT];
      precision[anchor] = across;
      precision[anchor * size] = across;
      precision[anchor * size + anchor] -= slope() * across;
    }
  }

  void copy(SpeciesDistribution other) {
    System.arraycopy(other.point, 0, point, 0, point.length);
    System.arraycopy(other.sd, 0, sd, 0, size);
    System.arraycopy(other.precision, 0, precision, 0, precision.length);
  }

  /** Takes the means, the marginal standard deviations and, if there is one, the correlation. */
  void set(double[] means, double[] spreads, double correlation) {
    for (int j = 0; j < size; j++) {
      point[j] = means[j];
      point[size + j] = Portable.log(spreads[j]);
    }
    if (prior.correlated()) {
      point[prior.slope()] = correlation * spreads[DEPENDENT] / spreads[prior.anchor()];
      point[size + DEPENDENT] += 0.5 * Portable.log1p(-correlation * correlation);
    }
    refresh();
  }

  /** Writes the point with roots for its log spreads, followed by the number of members. */
  void summarise(int members, double[] summary) {
    System.arraycopy(point, 0, summary, 0, point.length);
    for (int j = 0; j < size; j++) {
      summary[size + j] = Math.sqrt(sd[j]);
    }
    summary[point.length] = members;
  }

  /** The inverse of the covariance, row after row. */
  double[] precision() {
    return precision;
  }

  /** An element of the precision times the mean. */
  double shift(int coefficient) {
    double total = 0;
    for (int j = 0; j < size; j++) {
      total += precision[coefficient * size + j] * point[j];
    }
    return total;
  }

  /** A coefficient's marginal standard deviation. */
  double spread(int coefficient) {
    if (coefficient != DEPENDENT || !prior.correlated()) {
      return sd[coefficient];
    }
    double explained = slope() * sd[prior.anchor()];
    return Math.sqrt(explained * explained + sd[DEPENDENT] * sd[DEPENDENT]);
  }

  double correlation() {
    return slope() * sd[prior.anchor()] / spread(DEPENDENT);
  }

  private double slope() {
    return point[prior.slope()];
  }

  /** The part of one species' log density that does not involve its coefficients. */
  double logNormaliser() {
    double total = 0;
    for (int j = 0; j < size; j++) {
      total -= point[size + j];
    }
    return total;
  }

  /** Adds the rest of the log density of each species in so many lanes, times a sign. */
  void addLogKernels(
      Kernels kernels, double sign, double[][] coefficients, double[] out, int lanes) {
    MultispeciesKernels passes = kernels.multispecies();
    for (int j = 0; j < size; j++) {
      boolean dependent = j == DEPENDENT && prior.correlated();
      int other = dependent ? prior.anchor() : j;
      double slope = dependent ? slope() : 0;
      passes.addSquare(
          -0.5 * sign / (sd[j] * sd[j]),
          coefficients[j],
          -slope,
          coefficients[other],
          slope * point[other] - point[j],
          out,
          lanes);
    }
  }

  /** The same for one species. */
  double logKernel(double[] coefficients) {
    double total = 0;
    for (int j = 0; j < size; j++) {
      double residual = coefficients[j] - point[j];
      if (j == DEPENDENT && prior.correlated()) {
        residual -= slope() * (coefficients[prior.anchor()] - point[prior.anchor()]);
      }
      total -= 0.5 * residual * residual / (sd[j] * sd[j]);
    }
    return total;
  }

  /** Draws the coefficients of n species. */
  void draw(Rng rng, double[][] coefficients, int n) {
    for (int j = 0; j < size; j++) {
      double[] own = coefficients[j];
      for (int k = 0; k < n; k++) {
        own[k] = point[j] + sd[j] * rng.normal();
      }
    }
    if (prior.correlated()) {
      double[] anchors = coefficients[prior.anchor()];
      for (int k = 0; k < n; k++) {
        coefficients[DEPENDENT][k] += slope() * (anchors[k] - point[prior.anchor()]);
      }
    }
  }
}
