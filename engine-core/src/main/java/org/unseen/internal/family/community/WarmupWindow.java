package org.unseen.internal.family.community;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.math.Portable;
import org.unseen.internal.sampler.RunningCovariance;

/** What a stretch of warm-up shows about each species and about the community. */
final class WarmupWindow {
  private static final int LEAST_DRAWS_FOR_EACH_COEFFICIENT = 8;
  private static final int LEAST_DRAWS = 40;

  /** The autocorrelation of lying above the mean that leaves about half of the draws effective. */
  private static final double WANTED_PERSISTENCE = 0.27;

  private static final double MOST_GROWTH = 4;

  /** A quantity that is nearly always on one side of its mean says little about mixing. */
  private static final double LEAST_SIDE_VARIANCE = 0.1;

  /**
   * A regression on the gradient has little noise, so a long window scores only about so many
   * draws.
   */
  private static final int SCORED_FOR_EACH_COEFFICIENT = 16;

  private static final int LEAST_SCORED = 96;

  /** Of a log-likelihood: half of what is allowed, to leave room for errors that are not seen. */
  private static final double TOLERANCE = 5e-4;

  private final LoneSpecies scores;
  private final Hyperprior prior;
  private final int size;
  private final RunningCovariance[] species;
  private final double[] coefficients;
  private final double[] gradient;
  private final double[] both;

  /** The community's point with roots for its log spreads, followed by the number of members. */
  private final double[] summary;

  private final RunningCovariance community;
  private final double[] centre;
  private final boolean[] above;
  private final int[] timesAbove;
  private final int[] crossings;
  private final int stride;
  private int added;
  private double largestError;

  WarmupWindow(
      CommunityData data, LoneSpecies scores, int length, @Nullable WarmupWindow previous) {
    this.scores = scores;
    prior = data.hyperprior();
    size = data.size();
    stride = Math.max(1, length / Math.max(LEAST_SCORED, SCORED_FOR_EACH_COEFFICIENT * size));
    species = new RunningCovariance[data.detections().species() + 1];
    Arrays.setAll(species, k -> new RunningCovariance(2 * size, true));
    coefficients = new double[size];
    gradient = new double[size];
    both = new double[2 * size];
    summary = new double[data.hyperprior().dimension() + 1];
    community = new RunningCovariance(summary.length, true);
    centre = previous == null ? new double[summary.length] : previous.community.mean();
    above = new boolean[summary.length];
    timesAbove = new int[summary.length];
    crossings = new int[summary.length];
  }

  private void score(Members members) {
    double error = 0;
    for (int k = 0; k < Math.min(members.count(), species.length); k++) {
      members.get(k, coefficients);
      double gap = scores.score(k, coefficients, gradient) - members.logLikelihoods()[k];
      // The first species never seen stands for them all, whose errors are independent.
      error += k < species.length - 1 ? gap : gap * Math.sqrt(members.count() - k);
      System.arraycopy(coefficients, 0, both, 0, size);
      System.arraycopy(gradient, 0, both, size, size);
      species[k].add(both, 1);
    }
    largestError = Math.max(largestError, Math.abs(error));
  }

  /** Whether enough draws were scored, and the chain's log-likelihood was right at them all. */
  boolean likelihoodsWereExact() {
    return added >= LEAST_DRAWS && largestError < TOLERANCE;
  }

  void add(CommunityState state) {
    Members members = state.members();
    if (added++ % stride == 0) {
      score(members);
    }
    System.arraycopy(state.community().point(), 0, summary, 0, summary.length - 1);
    for (int j = size; j < 2 * size; j++) {
      summary[j] = CommunityProposal.root(summary[j]);
    }
    summary[summary.length - 1] = members.count();
    community.add(summary, 1);
    for (int i = 0; i < summary.length; i++) {
      boolean high = summary[i] > centre[i];
      timesAbove[i] += high ? 1 : 0;
      crossings[i] += high == above[i] ? 0 : 1;
      above[i] = high;
    }
  }

  /** New surrogates, where the window is enough to make them. */
  Surrogate[] refit(Surrogate[] former) {
    Surrogate[] fitted = former.clone();
    for (int k = 0; k < fitted.length; k++) {
      if (species[k].total() >= Math.max(LEAST_DRAWS, LEAST_DRAWS_FOR_EACH_COEFFICIENT * size)) {
        Surrogate regressed = Surrogate.regressed(species[k].mean(), species[k].covariance());
        fitted[k] = regressed == null ? former[k] : regressed.after(former[k]);
      }
    }
    return fitted;
  }

  void teach(CommunityProposal[] proposals, Surrogate[] surrogates) {
    if (community.total() >= LEAST_DRAWS) {
      double[] mean = community.mean();
      double[] covariance = community.covariance();
      for (int j = 0; j < size; j++) {
        int diagonal = j * summary.length + j;
        covariance[diagonal] =
            Math.max(
                covariance[diagonal],
                leastVariance(j, CommunityProposal.variance(mean[size + j]), surrogates));
      }
      for (CommunityProposal proposal : proposals) {
        proposal.learn(mean, covariance, mean[summary.length - 1]);
      }
    }
  }

  /**
   * What the surrogates say of a mean. Under a tiny spread, the window will not have explored it.
   */
  private double leastVariance(int j, double speciesVariance, Surrogate[] surrogates) {
    double precision = prior.meanPrecision(j);
    for (Surrogate surrogate : surrogates) {
      double information = surrogate.information()[j * size + j];
      precision += information / (1 + information * speciesVariance);
    }
    return 1 / precision;
  }

  /**
   * By what factor the sweeps in an iteration should grow, judging by how often the slowest
   * parameter crosses its mean. Unlike a correlation, that is not swayed by one long excursion.
   */
  double shortfall() {
    double draws = community.total();
    double slowest = 0;
    for (int i = 0; i < summary.length; i++) {
      double variance = timesAbove[i] / draws * (1 - timesAbove[i] / draws);
      if (variance > LEAST_SIDE_VARIANCE) {
        slowest = Math.max(slowest, 1 - crossings[i] / (2 * variance * draws));
      }
    }
    return draws < LEAST_DRAWS || slowest <= WANTED_PERSISTENCE
        ? 1
        : Math.min(MOST_GROWTH, Portable.log(WANTED_PERSISTENCE) / Portable.log(slowest));
  }
}
