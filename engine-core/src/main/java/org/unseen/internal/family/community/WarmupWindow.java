package org.unseen.internal.family.community;

import java.util.Arrays;
import java.util.Objects;
import org.unseen.internal.math.Portable;
import org.unseen.internal.sampler.Moments;

/** What a stretch of warm-up shows about each species and about the community. */
final class WarmupWindow {
  private static final int LEAST_DRAWS_FOR_EACH_COEFFICIENT = 8;
  private static final int LEAST_DRAWS = 40;

  /** The autocorrelation between iterations that leaves about half of the draws effective. */
  private static final double WANTED_AUTOCORRELATION = 0.3;

  private final LoneSpecies scores;
  private final int size;
  private final Moments[] species;
  private final Moments community;
  private final double[] coefficients;
  private final double[] gradient;
  private final double[] both;

  /** The community's point and the number of members, now and one iteration ago. */
  private final double[] lagged;

  private boolean started;

  WarmupWindow(CommunityData data, LoneSpecies scores) {
    this.scores = scores;
    size = data.size();
    species = new Moments[data.detections().species() + 1];
    Arrays.setAll(species, k -> new Moments(2 * size, true));
    coefficients = new double[size];
    gradient = new double[size];
    both = new double[2 * size];
    lagged = new double[2 * (data.hyperprior().dimension() + 1)];
    community = new Moments(lagged.length, true);
  }

  void add(CommunityState state) {
    Members members = state.members();
    for (int k = 0; k < Math.min(members.count(), species.length); k++) {
      members.get(k, coefficients);
      scores.score(k, coefficients, gradient);
      System.arraycopy(coefficients, 0, both, 0, size);
      System.arraycopy(gradient, 0, both, size, size);
      species[k].add(both, 1);
    }
    int half = lagged.length / 2;
    System.arraycopy(lagged, 0, lagged, half, half);
    System.arraycopy(state.community().point(), 0, lagged, 0, half - 1);
    lagged[half - 1] = members.count();
    community.add(lagged, started ? 1 : 0);
    started = true;
  }

  /** New surrogates, where the window is enough to make them. */
  Surrogate[] refit(Surrogate[] former) {
    Surrogate[] fitted = former.clone();
    for (int k = 0; k < fitted.length; k++) {
      if (species[k].total() >= Math.max(LEAST_DRAWS, LEAST_DRAWS_FOR_EACH_COEFFICIENT * size)) {
        fitted[k] =
            Objects.requireNonNullElse(
                Surrogate.regressed(species[k].mean(), species[k].covariance()), former[k]);
      }
    }
    return fitted;
  }

  void teach(CommunityProposal[] proposals) {
    if (community.total() >= LEAST_DRAWS) {
      double[] mean = community.mean();
      double[] covariance = community.covariance();
      for (CommunityProposal proposal : proposals) {
        proposal.learn(mean, covariance, mean[lagged.length / 2 - 1]);
      }
    }
  }

  /** By what factor the sweeps in an iteration should grow, judging by the slowest parameter. */
  double shortfall() {
    if (community.total() < LEAST_DRAWS) {
      return 1;
    }
    double[] covariance = community.covariance();
    double slowest = WANTED_AUTOCORRELATION;
    for (int i = 0; i < lagged.length / 2; i++) {
      int before = lagged.length / 2 + i;
      double spread =
          Math.sqrt(
              covariance[i * lagged.length + i] * covariance[before * lagged.length + before]);
      if (spread > 0) {
        slowest = Math.max(slowest, covariance[i * lagged.length + before] / spread);
      }
    }
    return Portable.log(WANTED_AUTOCORRELATION) / Portable.log(Math.min(slowest, 0.99));
  }
}
