package org.unseen.internal.family.community;

import org.jspecify.annotations.Nullable;
import org.unseen.Link;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.multispecies.Detections;
import org.unseen.internal.multispecies.MultispeciesSurvey;

/**
 * A community model's prepared data and priors. Immutable.
 *
 * @param survey the checked data; in a richness model, of the species seen alone
 * @param detections the same, laid out with working columns
 * @param tallies the same in brief, if neither part has covariates
 * @param link of both parts
 * @param hyperprior the priors of the community's parameters
 * @param padding the species never seen, in a richness model
 * @param report the map between working coordinates and what is reported
 */
record CommunityData(
    MultispeciesSurvey survey,
    Detections detections,
    @Nullable Tallies tallies,
    Link link,
    Hyperprior hyperprior,
    @Nullable Padding padding,
    CommunityRow report) {
  /**
   * Costly candidates for never-seen species come in about this many batches, so few are wasted.
   */
  private static final int BATCHES = 4;

  /** The number of a species' coefficients. */
  int size() {
    return hyperprior.size();
  }

  /** Where those of detection start. */
  int detectionFirst() {
    return detections.occupancy().columns().length;
  }

  /** About how many terms the likelihoods of all species have. */
  long terms() {
    return detections.species()
        * (tallies == null ? detections.terms() : 2 + tallies.efforts().length);
  }

  SpeciesLikelihood likelihood(Kernels kernels) {
    return tallies == null
        ? new SitewiseLikelihood(this, kernels)
        : new TalliedLikelihood(tallies, link, kernels);
  }

  NeverSeen neverSeen(SpeciesLikelihood likelihood, Kernels kernels) {
    int seen = detections.species();
    return new NeverSeen(
        likelihood,
        size(),
        tallies == null ? 1 + seen / BATCHES : LaneSums.padded(2 + seen),
        kernels);
  }
}
