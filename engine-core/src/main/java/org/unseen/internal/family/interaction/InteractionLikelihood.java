package org.unseen.internal.family.interaction;

import java.util.Arrays;
import org.unseen.Link;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.multispecies.JointStates;
import org.unseen.internal.multispecies.KernelDesign;
import org.unseen.internal.multispecies.SpeciesLogLikelihood;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.random.Rng;

/**
 * The log-likelihood, with the joint states summed out. It is that of independent species, plus the
 * log of the interactions' mean weight given the detections, less the same before them.
 */
final class InteractionLikelihood implements LogDensity {
  private final InteractionData data;
  private final Kernels kernels;
  private final KernelDesign sites;
  private final double logHistories;
  private final PairEffects pairs;
  private final JointStates joint;
  private final SpeciesLogLikelihood[] terms;
  private final double[][] priorOdds;
  private final double[][] posteriorOdds;
  private final double[][] occupancy;
  private final double[][] presence;

  /** Over the visited sites, or over all. */
  InteractionLikelihood(InteractionData data, KernelDesign sites, Kernels kernels) {
    this.data = data;
    this.sites = sites;
    this.kernels = kernels;
    int species = data.species();
    pairs = new PairEffects(data, sites.length(), kernels);
    joint = pairs.joint();
    terms = new SpeciesLogLikelihood[species];
    priorOdds = new double[species][];
    posteriorOdds = new double[species][];
    for (int k = 0; k < species; k++) {
      terms[k] = new SpeciesLogLikelihood(data.detections(), sites, Link.LOGIT, kernels);
      priorOdds[k] = terms[k].linear();
      posteriorOdds[k] = terms[k].logOdds();
    }
    occupancy = new double[species][sites.length()];
    presence = new double[species][sites.length()];
    double constant = 0;
    for (int site = 0; site < data.detections().sites(); site++) {
      constant += data.survey().logHistories(site);
    }
    logHistories = constant;
  }

  @Override
  public int dimension() {
    return data.dimension();
  }

  /** Takes a point, and returns the log-likelihood that it would have without its interactions. */
  double moveTo(double[] point) {
    pairs.moveTo(point);
    double total = logHistories;
    for (int k = 0; k < terms.length; k++) {
      total += terms[k].evaluate(k, point, data.occupancyAt(k), data.detectionAt(k));
    }
    return total;
  }

  @Override
  public double value(double[] point) {
    int n = sites.length();
    return usable(
        moveTo(point)
            + joint.sum(posteriorOdds, n, null, null, 0)
            - joint.sum(priorOdds, n, null, null, 0));
  }

  @Override
  public double value(double[] point, double[] gradient) {
    int n = sites.length();
    double total =
        moveTo(point)
            + joint.sum(posteriorOdds, n, null, presence, 1)
            - joint.sum(priorOdds, n, null, occupancy, -1);
    VectorKernels vectors = kernels.vectors();
    Arrays.fill(gradient, 0);
    pairs.writeGradient(gradient);
    for (int k = 0; k < terms.length; k++) {
      terms[k].addDetectionGradient(presence[k], gradient, data.detectionAt(k));
      vectors.subtract(presence[k], occupancy[k], presence[k], n);
      sites.addGradient(vectors, presence[k], gradient, data.occupancyAt(k));
    }
    return usable(total);
  }

  /** A sum that underflows, at absurd parameters, must not pass for an infinite likelihood. */
  private static double usable(double value) {
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }

  /** Each site's log-likelihood at the last point, without binomial coefficients. */
  void bySite(double[] out) {
    VectorKernels vectors = kernels.vectors();
    int n = sites.length();
    joint.sum(posteriorOdds, n, out, null, 0);
    joint.sum(priorOdds, n, occupancy[0], null, 0);
    vectors.subtract(out, occupancy[0], out, n);
    for (SpeciesLogLikelihood species : terms) {
      vectors.add(out, species.logLikelihoods(), out, n);
    }
  }

  /** Each species' marginal occupancy at the last point. */
  void occupancy(double[][] chances) {
    joint.sum(priorOdds, sites.length(), null, chances, 0);
  }

  /** Draws the joint states at the last point, given the detections or afresh. */
  void draw(boolean givenDetections, Rng rng, double[][] states) {
    joint.draw(givenDetections ? posteriorOdds : priorOdds, sites.length(), rng, states);
  }
}
