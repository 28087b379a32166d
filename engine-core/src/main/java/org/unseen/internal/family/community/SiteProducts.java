package org.unseen.internal.family.community;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.Link;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.MultispeciesKernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.multispecies.Detections;
import org.unseen.internal.multispecies.KernelDesign;
import org.unseen.internal.multispecies.SpeciesLogLikelihood;

/**
 * One species' likelihood, with a site in each lane. Chances are multiplied and few logarithms
 * taken; where that would underflow, it is done again on the log scale. A workspace for one thread.
 */
final class SiteProducts {
  private final Detections data;
  private final Link link;
  private final Kernels kernels;
  private final int detectionFirst;
  private final int lanes;
  private final Predictor visits;
  private final Predictor sites;
  private final double[] scratch;
  private final double[] products;
  private final SpeciesLogLikelihood logScale;
  private @Nullable SingleProducts single;

  /** The occupancy coefficients that {@link #sites} was last worked out for. */
  private final double[] known;

  /**
   * A linear predictor, with its odds under the logit link and its lesser chances under the probit.
   */
  private record Predictor(double[] linear, double[] chances) {}

  SiteProducts(Detections data, Link link, Kernels kernels) {
    this.data = data;
    this.link = link;
    this.kernels = kernels;
    detectionFirst = data.occupancy().columns().length;
    lanes = LaneSums.padded(data.visited());
    visits = new Predictor(new double[lanes], new double[lanes]);
    sites = new Predictor(new double[lanes], new double[lanes]);
    scratch = new double[lanes];
    products = new double[lanes];
    logScale = new SpeciesLogLikelihood(data, data.occupancy(), link, kernels);
    known = new double[detectionFirst];
    predict(data.occupancy(), known, 0, sites);
  }

  /** Works in single precision where it can, on these data, or never if they are null. */
  void useSingle(@Nullable SingleSurvey survey) {
    single = survey == null ? null : new SingleProducts(survey, detectionFirst, kernels);
  }

  double logLikelihood(int species, double[] coefficients) {
    double quick = single == null ? Double.NaN : single.logLikelihood(species, coefficients);
    if (!Double.isNaN(quick)) {
      return quick;
    }
    return data.isPooled() || !multiplyChances(species, coefficients)
        ? logScale.evaluate(species, coefficients, 0, detectionFirst)
        : kernels.vectors().sumOfLogs(products, lanes);
  }

  double meanOccupancy(double[] coefficients) {
    double occupied = single == null ? Double.NaN : single.occupied(coefficients);
    if (!Double.isNaN(occupied)) {
      return occupied / data.visited();
    }
    VectorKernels vectors = kernels.vectors();
    predictOccupancy(coefficients);
    if (link == Link.LOGIT) {
      vectors.affine(1, sites.chances, 1, products, lanes);
      vectors.divide(sites.chances, products, products, lanes);
    } else {
      Arrays.fill(products, 1);
      kernels.multispecies().timesChances(sites.linear, sites.chances, products, products, lanes);
    }
    return vectors.sum(products, data.visited()) / data.visited();
  }

  private boolean multiplyChances(int species, double[] coefficients) {
    MultispeciesKernels passes = kernels.multispecies();
    predictOccupancy(coefficients);
    Arrays.fill(products, 1);
    double[] totals = scratch;
    if (link == Link.LOGIT) {
      Arrays.fill(totals, 1);
    }
    for (int slot = 0; slot < data.slots().length; slot++) {
      int n = predict(data.slots()[slot], coefficients, detectionFirst, visits);
      double[] outcomes = data.outcomes(species)[slot];
      if (link == Link.LOGIT) {
        passes.timesOdds(visits.chances, outcomes, products, totals, n);
      } else {
        passes.timesChances(visits.linear, visits.chances, outcomes, products, n);
      }
    }
    return link == Link.LOGIT
        ? passes.sumOutOdds(sites.chances, data.blank(species), products, totals, lanes)
        : passes.sumOutPresence(sites.linear, sites.chances, data.blank(species), products, lanes);
  }

  /** A step along a ridge asks for the mean occupancy and then the likelihood at one point. */
  private void predictOccupancy(double[] coefficients) {
    if (!Arrays.equals(known, 0, known.length, coefficients, 0, known.length)) {
      System.arraycopy(coefficients, 0, known, 0, known.length);
      predict(data.occupancy(), coefficients, 0, sites);
    }
  }

  /** Returns the padded number of rows. */
  private int predict(KernelDesign rows, double[] coefficients, int first, Predictor out) {
    VectorKernels vectors = kernels.vectors();
    int n = LaneSums.padded(rows.length());
    vectors.linearPredictor(rows.columns(), coefficients, first, rows.offset(), out.linear, n);
    if (link == Link.LOGIT) {
      vectors.exp(out.linear, out.chances, n);
    } else {
      kernels.multispecies().lesserChances(out.linear, out.chances, scratch, n);
    }
    return n;
  }
}
