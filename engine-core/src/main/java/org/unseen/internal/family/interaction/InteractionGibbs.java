package org.unseen.internal.family.interaction;

import java.util.Arrays;
import org.unseen.InputException;
import org.unseen.Link;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.multispecies.BinaryRegression;
import org.unseen.internal.multispecies.Detections;
import org.unseen.internal.multispecies.JointOccupancy;
import org.unseen.internal.multispecies.KernelDesign;
import org.unseen.internal.multispecies.SpeciesLogLikelihood;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Metric;
import org.unseen.internal.sampler.Nuts;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SweepChain;

/**
 * Samples with the latent states kept: each species' presences given the others', its detection
 * coefficients given those, and then the occupancy coefficients and interactions together, by one
 * transition of NUTS.
 */
final class InteractionGibbs implements SweepChain {
  /** Shortens the steps, as the curvature away from the mode may be greater. */
  private static final double CAUTION = 2;

  private static final double START_SPREAD = 0.5;

  private final InteractionData data;
  private final Kernels kernels;
  private final Rng rng;
  private final SpeciesLogLikelihood terms;
  private final BinaryRegression regression;
  private final KnownStates known;
  private final Nuts nuts;
  private final InteractionRow report;
  private final double[] point;
  private final double[][] states;
  private final double[] chances;
  private final double[] unmarked;
  private final KernelDesign pairSites;
  private final double[] interactions;
  private final double[] precision;
  private final double[] shift;

  private InteractionGibbs(
      InteractionData data, double[] mode, Metric metric, Kernels kernels, Rng rng) {
    this.data = data;
    this.kernels = kernels;
    this.rng = rng;
    Detections detections = data.detections();
    terms = new SpeciesLogLikelihood(detections, detections.occupancy(), Link.LOGIT, kernels);
    regression = new BinaryRegression(detections.slots(), Link.LOGIT, kernels);
    report = new InteractionRow(data);
    point = new double[mode.length];
    Arrays.setAll(point, i -> mode[i] + START_SPREAD * rng.normal());
    known = new KnownStates(data, kernels);
    nuts = new Nuts(known, point, metric);
    states = new double[data.species()][detections.visited()];
    chances = new double[detections.visited()];
    unmarked = new double[chances.length];
    pairSites = data.pairSites(chances.length);
    interactions = new double[chances.length];
    int size = data.detection().get(0).size();
    precision = new double[size * size];
    shift = new double[size];
  }

  /** The curvature given the states does not depend on them, so one metric serves throughout. */
  static Sampler sampler(InteractionData data, double[] mode, Kernels kernels) {
    KnownStates known = new KnownStates(data, kernels);
    int size = known.dimension();
    double[] information = new double[size * size];
    known.information(Arrays.copyOf(mode, size), information);
    kernels.vectors().affine(CAUTION, information, 0, information, information.length);
    double[] factor = Newton.dampedFactor(information, size);
    if (factor == null) {
      throw new InputException(
          "The posterior cannot be computed near its starting point. Check that the priors and"
              + " offsets are on the scale of the data.");
    }
    Metric metric = Metric.dense(Cholesky.inverse(factor, size), size);
    return rng -> new InteractionGibbs(data, mode, metric, kernels, rng);
  }

  @Override
  public void sweep(boolean tuning) {
    for (int k = 0; k < states.length; k++) {
      drawPresence(k);
      drawDetection(k);
    }
    known.observe(states);
    nuts.moveTo(point);
    nuts.transition(rng);
    System.arraycopy(nuts.position(), 0, point, 0, known.dimension());
  }

  private void drawDetection(int species) {
    Arrays.fill(precision, 0);
    Arrays.fill(shift, 0);
    data.detection()
        .get(species)
        .prior()
        .addNormal(point, data.detectionAt(species), rng, precision, shift, 0);
    regression.observeVisits(data.detections().outcomes(species), states[species]);
    regression.update(precision, shift, point, data.detectionAt(species), rng);
  }

  private void drawPresence(int species) {
    VectorKernels vectors = kernels.vectors();
    int n = chances.length;
    terms.evaluate(species, point, data.occupancyAt(species), data.detectionAt(species));
    System.arraycopy(terms.logOdds(), 0, chances, 0, n);
    for (int other = 0; other < states.length; other++) {
      if (other != species) {
        int pair = JointOccupancy.pair(states.length, species, other);
        pairSites.predict(vectors, point, data.interactionAt(pair), interactions);
        vectors.addProduct(interactions, states[other], chances, n);
      }
    }
    vectors.logistic(chances, chances, n);
    kernels.latent().draw(rng.nextLong(), chances, unmarked, states[species], 0, n);
  }

  @Override
  public void record(double[] row) {
    report.write(point, row);
  }
}
