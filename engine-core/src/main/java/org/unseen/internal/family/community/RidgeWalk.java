package org.unseen.internal.family.community;

import java.util.Arrays;
import org.unseen.Link;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.Scale;
import org.unseen.internal.multispecies.KernelDesign;
import org.unseen.internal.random.Rng;

/**
 * Moves a species that is seldom seen twice at a site. Its data fix the product of occupancy and
 * detection, so its posterior is a curved ridge, whose ends no normal proposal covers. Each step is
 * a random walk of the occupancy coefficients, with the detection intercept set so as to keep the
 * expected number of detections. Species take more steps the less normal warm-up found them.
 */
final class RidgeWalk {
  private static final int MOST_STEPS = 8;
  private static final double STEPS_FOR_UNIT_ROUGHNESS = 3;

  /**
   * Some steps scale the coefficients, to reach and leave the tail where occupancy is all or none.
   */
  private static final double SHARE_OF_SCALINGS = 1.0 / 3;

  private static final double LOG_SCALING_SPREAD = 0.4;
  private static final double LEAST_ROUGHNESS = 0.5;
  private static final double SHORTEST = 0.3;
  private static final double LONGEST = 1.8;

  private final Link link;
  private final Scale scale;
  private final int intercept;
  private final SpeciesLikelihood likelihood;
  private final double[] meanColumns;
  private final double[] current;
  private final double[] proposed;

  /** For a model whose detection has an intercept. */
  RidgeWalk(CommunityData data, SpeciesLikelihood likelihood, Kernels kernels) {
    link = data.link();
    scale = Scale.of(link);
    intercept = data.detectionFirst();
    this.likelihood = likelihood;
    KernelDesign visits = data.detections().slots()[0];
    meanColumns = new double[visits.columns().length];
    Arrays.setAll(
        meanColumns,
        j -> kernels.vectors().sum(visits.columns()[j], visits.length()) / visits.length());
    current = new double[data.size()];
    proposed = new double[data.size()];
  }

  void move(
      int species,
      Members members,
      SpeciesDistribution community,
      Conditionals conditionals,
      Rng rng) {
    double roughness = conditionals.roughness(species);
    if (roughness < LEAST_ROUGHNESS) {
      return;
    }
    int steps = (int) Math.min(MOST_STEPS, STEPS_FOR_UNIT_ROUGHNESS * Math.sqrt(roughness));
    members.get(species, current);
    double share = likelihood.meanOccupancy(current);
    for (int step = 0; step < steps; step++) {
      double logJacobian = proposeOccupancy(species, conditionals, rng);
      double proposedShare = likelihood.meanOccupancy(proposed);
      double logRatio = logJacobian + scaleDetection(share / proposedShare);
      if (Double.isFinite(logRatio)) {
        double fit = likelihood.evaluate(species, proposed);
        logRatio +=
            fit
                - members.logLikelihoods()[species]
                + community.logKernel(proposed)
                - community.logKernel(current);
        if (logRatio > -rng.exponential()) {
          System.arraycopy(proposed, 0, current, 0, current.length);
          members.logLikelihoods()[species] = fit;
          share = proposedShare;
        }
      }
    }
    members.set(species, current);
  }

  /** Returns the log Jacobian. */
  private double proposeOccupancy(int species, Conditionals conditionals, Rng rng) {
    if (intercept > 1 && rng.uniform() < SHARE_OF_SCALINGS) {
      double logFactor = LOG_SCALING_SPREAD * rng.normal();
      double factor = Portable.exp(logFactor);
      for (int j = 0; j < proposed.length; j++) {
        proposed[j] = j < intercept ? factor * current[j] : current[j];
      }
      return intercept * logFactor;
    }
    conditionals.drawDeviation(species, rng, proposed);
    double length = SHORTEST + (LONGEST - SHORTEST) * rng.uniform();
    for (int j = 0; j < proposed.length; j++) {
      proposed[j] = j < intercept ? current[j] + length * proposed[j] : current[j];
    }
    return 0;
  }

  /**
   * Multiplies a typical visit's chance of detection, and returns the log Jacobian, or else NaN.
   */
  private double scaleDetection(double factor) {
    double before = 0;
    for (int j = 0; j < meanColumns.length; j++) {
      before += meanColumns[j] * current[intercept + j];
    }
    double chance = factor * scale.natural(before);
    if (!(chance > 0 && chance < 1)) {
      return Double.NaN;
    }
    double after = link == Link.LOGIT ? Portable.logit(chance) : Special.normalQuantile(chance);
    proposed[intercept] += after - before;
    return Portable.log(factor * scale.slope(before) / scale.slope(after));
  }
}
