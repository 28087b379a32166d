package org.unseen.internal.family.interaction;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.multispecies.KernelDesign;
import org.unseen.internal.optimise.LogDensity;

/** The log posterior of the occupancy coefficients and interactions, given every presence. */
final class KnownStates implements LogDensity {
  private final InteractionData data;
  private final Kernels kernels;
  private final KernelDesign sites;
  private final PairEffects pairs;
  private final double[][] linear;
  private final double[][] occupancy;
  private final double[] logs;
  private final double[] slopes;

  /** The states' sufficient statistics, one for each coordinate. */
  private final double[] statistics;

  KnownStates(InteractionData data, Kernels kernels) {
    this.data = data;
    this.kernels = kernels;
    sites = data.detections().occupancy();
    pairs = new PairEffects(data, sites.length(), kernels);
    linear = new double[data.species()][sites.length()];
    occupancy = new double[data.species()][sites.length()];
    logs = new double[sites.length()];
    slopes = new double[sites.length()];
    statistics = new double[data.detectionAt(0)];
  }

  /** Takes the presences, as 0 or 1 by species and site. */
  void observe(double[][] states) {
    VectorKernels vectors = kernels.vectors();
    int pair = 0;
    for (int k = 0; k < states.length; k++) {
      vectors.columnDots(
          sites.columns(), states[k], statistics, data.occupancyAt(k), sites.length());
      for (int l = k + 1; l < states.length; l++) {
        vectors.multiply(states[k], states[l], logs, sites.length());
        vectors.columnDots(
            data.pairDesign().columns(),
            logs,
            statistics,
            data.interactionAt(pair++),
            sites.length());
      }
    }
  }

  @Override
  public int dimension() {
    return statistics.length;
  }

  @Override
  public double value(double[] point) {
    return value(point, new double[dimension()]);
  }

  @Override
  public double value(double[] point, double[] gradient) {
    VectorKernels vectors = kernels.vectors();
    int n = sites.length();
    double logNormaliser = 0;
    for (int k = 0; k < linear.length; k++) {
      sites.predict(vectors, point, data.occupancyAt(k), linear[k]);
      vectors.softplus(linear[k], logs, slopes, n);
      logNormaliser += vectors.sum(logs, n);
    }
    pairs.moveTo(point);
    logNormaliser += pairs.joint().sum(linear, n, null, occupancy, 1);
    pairs.writeGradient(gradient);
    for (int k = 0; k < linear.length; k++) {
      vectors.columnDots(sites.columns(), occupancy[k], gradient, data.occupancyAt(k), n);
    }
    vectors.subtract(statistics, gradient, gradient, dimension());
    double total =
        vectors.dot(statistics, point, dimension())
            - logNormaliser
            + data.logOccupancyPrior(point, gradient);
    return Double.isFinite(total) ? total : Double.NEGATIVE_INFINITY;
  }
}
