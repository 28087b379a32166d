package org.unseen.internal.family.community;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.diagnostics.Summariser;
import org.unseen.internal.math.Portable;
import org.unseen.internal.sampler.RunningCovariance;

/** What a stretch of warm-up shows about each species and about the community. */
final class WarmupWindow {
  private static final int LEAST_DRAWS_FOR_EACH_COEFFICIENT = 8;
  private static final int LEAST_DRAWS = 40;

  /** Mixing is judged from the last so many sweeps. */
  private static final int LONGEST_TRACE = 4096;

  /**
   * A regression on the gradient has little noise, so a long window scores only about so many
   * draws.
   */
  private static final int SCORED_FOR_EACH_COEFFICIENT = 16;

  private static final int LEAST_SCORED = 96;
  private static final int WITNESSES = 4;

  /** Of a log-likelihood: half of what is allowed, to leave room for errors that are not seen. */
  private static final double TOLERANCE = 5e-4;

  private final LoneSpecies scores;
  private final Hyperprior prior;
  private final int size;
  private final RunningCovariance[] species;
  private final @Nullable RunningCovariance beingSeen;
  private final double[] coefficients;
  private final double[] gradient;
  private final double[] both;

  private final double[] summary;

  private final RunningCovariance community;
  private final double[][] trace;
  private final int untraced;
  private final int stride;
  private int added;
  private double largestError;

  WarmupWindow(CommunityData data, LoneSpecies scores, int length) {
    this.scores = scores;
    prior = data.hyperprior();
    size = data.size();
    stride = Math.max(1, length / Math.max(LEAST_SCORED, SCORED_FOR_EACH_COEFFICIENT * size));
    species = new RunningCovariance[data.detections().species() + 1];
    Arrays.setAll(species, k -> new RunningCovariance(2 * size, true));
    beingSeen = data.padding() == null ? null : new RunningCovariance(2 * size, true);
    coefficients = new double[size];
    gradient = new double[size];
    both = new double[2 * size];
    summary = new double[data.hyperprior().dimension() + 1];
    community = new RunningCovariance(summary.length, true);
    untraced = Math.max(0, length - LONGEST_TRACE);
    trace = new double[summary.length][length - untraced];
  }

  private void score(Members members) {
    double error = 0;
    for (int k = 0; k < Math.min(members.count(), species.length); k++) {
      members.get(k, coefficients);
      double gap = scores.score(k, coefficients, gradient) - members.logLikelihoods()[k];
      // The first species never seen stands for them all, whose errors are independent.
      error += k < species.length - 1 ? gap : gap * Math.sqrt(members.count() - k);
      add(species[k], 1);
    }
    largestError = Math.max(largestError, Math.abs(error));
    for (int i = 0; beingSeen != null && i < WITNESSES; i++) {
      // The species of the data take turns as a sample of those that get seen.
      members.get((int) beingSeen.total() % (species.length - 1), coefficients);
      double logMissed = scores.score(species.length - 1, coefficients, gradient);
      add(beingSeen, -1 / Portable.expm1(-logMissed));
    }
  }

  private void add(RunningCovariance sample, double gradientFactor) {
    for (int j = 0; j < size; j++) {
      both[j] = coefficients[j];
      both[size + j] = gradientFactor * gradient[j];
    }
    sample.add(both, 1);
  }

  /** Whether enough draws were scored, and the chain's log-likelihood was right at them all. */
  boolean likelihoodsWereExact() {
    return added >= LEAST_DRAWS && largestError < TOLERANCE;
  }

  void add(CommunityState state) {
    Members members = state.members();
    if (added % stride == 0) {
      score(members);
    }
    state.community().summarise(members.count(), summary);
    community.add(summary, 1);
    for (int i = 0; added >= untraced && i < summary.length; i++) {
      trace[i][added - untraced] = summary[i];
    }
    added++;
  }

  /** New surrogates, where the window is enough to make them. */
  Surrogate[] refit(Surrogate[] former) {
    Surrogate[] fitted = former.clone();
    Arrays.setAll(fitted, k -> refit(species[k], former[k]));
    return fitted;
  }

  /** The same for the chance that a species is seen at all. */
  Surrogate refitBeingSeen(Surrogate former) {
    return beingSeen == null ? former : refit(beingSeen, former);
  }

  private Surrogate refit(RunningCovariance sample, Surrogate former) {
    if (sample.total() < Math.max(LEAST_DRAWS, LEAST_DRAWS_FOR_EACH_COEFFICIENT * size)) {
      return former;
    }
    Surrogate regressed = Surrogate.regressed(sample.mean(), sample.covariance());
    return regressed == null ? former : regressed.after(former);
  }

  /** Teaches proposals whose moves keep the number of members, or else change it. */
  void teach(Surrogate[] surrogates, boolean keepMembers, CommunityProposal... proposals) {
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
        proposal.learn(mean, covariance, community.total(), summary.length - (keepMembers ? 0 : 1));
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

  /** The correlation of two places in the community's point. */
  double correlation(int i, int j) {
    double[] covariance = community.covariance();
    int width = summary.length;
    return covariance[i * width + j]
        / Math.sqrt(covariance[i * width + i] * covariance[j * width + j]);
  }

  double meanMembers() {
    return community.mean()[summary.length - 1];
  }

  /** How many sweeps the slowest of the community's parameters takes for an effective draw. */
  double sweepsForADraw() {
    Summariser summariser = new Summariser();
    double slowest = 1;
    for (double[] values : trace) {
      double sweeps =
          values.length < LEAST_DRAWS
              ? 1
              : values.length / summariser.summarise(values, 1).essBulk();
      // What is constant has no ESS.
      slowest = sweeps > slowest ? sweeps : slowest;
    }
    return slowest;
  }
}
