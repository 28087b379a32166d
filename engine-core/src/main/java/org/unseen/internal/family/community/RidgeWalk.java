package org.unseen.internal.family.community;

import java.util.Arrays;
import org.unseen.Link;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.Scale;
import org.unseen.internal.multispecies.KernelDesign;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/**
 * Moves a species that is seldom seen twice at a site. Its data fix the product of occupancy and
 * detection, so its posterior is a curved ridge, whose ends no normal proposal covers. Each step
 * proposes occupancy coefficients, with the detection intercept set so as to keep the expected
 * number of detections. Species take more steps the less normal warm-up found them.
 */
final class RidgeWalk {
  private static final int MOST_STEPS = 8;

  /**
   * A species averages the root of its roughness in steps, or this multiple of it if that is less.
   */
  private static final double STEPS_FOR_UNIT_ROUGHNESS = 0.7;

  private static final double LEAST_ROUGHNESS = 0.3;

  /**
   * Some steps scale the coefficients, to reach and leave the tail where occupancy is all or none.
   */
  private static final double SHARE_OF_SCALINGS = 0.3;

  private static final double LOG_SCALING_SPREAD = 0.4;

  /** Some of the rest draw from the community, which covers wherever the likelihood is flat. */
  private static final double SHARE_FROM_COMMUNITY = 0.1;

  /** The others draw from a t with these degrees of freedom, and this share of the spread. */
  private static final double FREEDOM = 4;

  private static final double T_SCALE = 0.85;

  private final double logStudentWeight;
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
    logStudentWeight =
        Portable.log((1 - SHARE_FROM_COMMUNITY) / SHARE_FROM_COMMUNITY)
            + Special.logGamma((FREEDOM + intercept) / 2)
            - Special.logGamma(FREEDOM / 2)
            - 0.5 * intercept * Portable.log(FREEDOM * T_SCALE * T_SCALE / 2);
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
    double wanted = Math.min(STEPS_FOR_UNIT_ROUGHNESS * roughness, Math.sqrt(roughness));
    int steps = (int) (Math.min(MOST_STEPS, wanted) + rng.uniform());
    if (steps == 0) {
      return;
    }
    members.get(species, current);
    double share = likelihood.meanOccupancy(current);
    double logWeight = logStudentWeight - conditionals.logVolume(species, species + 1, intercept);
    for (int j = 0; j < intercept; j++) {
      logWeight += Portable.log(community.spread(j));
    }
    double density = logProposal(species, current, logWeight, community, conditionals);
    for (int step = 0; step < steps; step++) {
      System.arraycopy(current, 0, proposed, 0, current.length);
      boolean scaling = rng.uniform() < SHARE_OF_SCALINGS;
      double logRatio = scaling ? scaleOccupancy(rng) : density;
      if (!scaling) {
        drawOccupancy(species, community, conditionals, rng);
      }
      double proposedDensity = logProposal(species, proposed, logWeight, community, conditionals);
      double proposedShare = likelihood.meanOccupancy(proposed);
      logRatio += scaleDetection(share / proposedShare) - (scaling ? 0 : proposedDensity);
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
          density = proposedDensity;
        }
      }
    }
    members.set(species, current);
  }

  /** Returns the log Jacobian. */
  private double scaleOccupancy(Rng rng) {
    double logFactor = LOG_SCALING_SPREAD * rng.normal();
    double factor = Portable.exp(logFactor);
    for (int j = 0; j < intercept; j++) {
      proposed[j] *= factor;
    }
    return intercept * logFactor;
  }

  private void drawOccupancy(
      int species, SpeciesDistribution community, Conditionals conditionals, Rng rng) {
    if (rng.uniform() < SHARE_FROM_COMMUNITY) {
      for (int j = 0; j < intercept; j++) {
        proposed[j] = community.point()[j] + community.spread(j) * rng.normal();
      }
    } else {
      double spread = T_SCALE * Math.sqrt(FREEDOM / (2 * Variates.gamma(rng, FREEDOM / 2)));
      conditionals.draw(species, spread, rng, proposed, intercept);
    }
  }

  /** The log density of {@link #drawOccupancy}, given the t's log height over the community's. */
  private double logProposal(
      int species,
      double[] coefficients,
      double logWeight,
      SpeciesDistribution community,
      Conditionals conditionals) {
    double squares = 0;
    for (int j = 0; j < intercept; j++) {
      double white = (coefficients[j] - community.point()[j]) / community.spread(j);
      squares += white * white;
    }
    double distance = conditionals.squaredDistance(species, coefficients, intercept);
    return Portable.logSumExp(
        -squares / 2,
        logWeight
            - (FREEDOM + intercept) / 2 * Portable.log1p(distance / (FREEDOM * T_SCALE * T_SCALE)));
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
