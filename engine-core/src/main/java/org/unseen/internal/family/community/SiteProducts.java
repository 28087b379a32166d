package org.unseen.internal.family.community;

import java.util.Arrays;
import org.unseen.Link;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.MultispeciesKernels;
import org.unseen.internal.multispecies.Detections;
import org.unseen.internal.multispecies.Rows;
import org.unseen.internal.multispecies.SiteTerms;

/**
 * One species' likelihood, with a site in each lane. Chances are multiplied and few logarithms
 * taken; where that would underflow, it is done again on the log scale. A workspace for one thread.
 */
final class SiteProducts {
  private final Detections data;
  private final Link link;
  private final Kernels kernels;
  private final int detectionFirst;
  private final double[] linear;
  private final double[] lesser;
  private final double[] scratch;
  private final double[] products;
  private final SiteTerms logScale;

  SiteProducts(Detections data, Link link, Kernels kernels) {
    this.data = data;
    this.link = link;
    this.kernels = kernels;
    detectionFirst = data.occupancy().columns().length;
    linear = new double[data.visited()];
    lesser = new double[linear.length];
    scratch = new double[linear.length];
    products = new double[linear.length];
    logScale = new SiteTerms(data, data.occupancy(), link, kernels);
  }

  double logLikelihood(int species, double[] coefficients) {
    return data.isPooled() || !multiplyChances(species, coefficients)
        ? logScale.evaluate(species, coefficients, 0, detectionFirst)
        : kernels.vectors().sumOfLogs(products, products.length);
  }

  double meanOccupancy(double[] coefficients) {
    predict(data.occupancy(), coefficients, 0);
    Arrays.fill(products, 1);
    kernels.multispecies().timesChances(linear, lesser, products, products, linear.length);
    return kernels.vectors().sum(products, linear.length) / linear.length;
  }

  private boolean multiplyChances(int species, double[] coefficients) {
    MultispeciesKernels passes = kernels.multispecies();
    Arrays.fill(products, 1);
    for (int slot = 0; slot < data.slots().length; slot++) {
      Rows visits = data.slots()[slot];
      predict(visits, coefficients, detectionFirst);
      passes.timesChances(linear, lesser, data.outcomes(species)[slot], products, visits.length());
    }
    predict(data.occupancy(), coefficients, 0);
    return passes.sumOutPresence(linear, lesser, data.blank(species), products, linear.length);
  }

  private void predict(Rows rows, double[] coefficients, int first) {
    rows.predict(kernels.vectors(), coefficients, first, linear);
    kernels.multispecies().lesserChances(link, linear, lesser, scratch, rows.length());
  }
}
