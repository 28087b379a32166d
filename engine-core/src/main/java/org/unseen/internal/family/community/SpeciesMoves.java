package org.unseen.internal.family.community;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.random.Rng;

/**
 * The Metropolis-Hastings moves that change species' coefficients, with presence summed out. Both
 * work on coefficients standardised by {@link Conditionals}.
 *
 * <p>One moves each species given the community. The other moves the community and carries every
 * species along, holding its standardised coefficients fixed: a species with rich data barely moves
 * and one with poor data follows the community, so each is centred as far as suits it
 * (Papaspiliopoulos, Roberts and Sköld 2007).
 */
final class SpeciesMoves {
  private final Hyperprior prior;
  private final SpeciesLikelihood likelihood;
  private final Kernels kernels;
  private final int seen;

  private final @Nullable RidgeWalk ridges;
  private final SpeciesSteps steps;
  private final Members proposed;
  private final double[][] white;
  private final double[][] proposedWhite;
  private Conditionals conditionals;
  private Conditionals proposedConditionals;
  private double[] logRatios = new double[0];
  private final GammaStock exponentials;

  /** The log posterior in standardised coefficients, if it is known for so many members. */
  private double height;

  private int heightCovers;
  private double proposedHeight;

  SpeciesMoves(
      CommunityData data, SpeciesLikelihood likelihood, Surrogate[] surrogates, Kernels kernels) {
    prior = data.hyperprior();
    ridges =
        data.survey().designs().detection().hasIntercept()
            ? new RidgeWalk(data, likelihood, kernels)
            : null;
    this.likelihood = likelihood;
    this.kernels = kernels;
    seen = surrogates.length - 1;

    steps = new SpeciesSteps(data, kernels);
    proposed = new Members(prior.size(), seen);
    white = new double[prior.size()][0];
    exponentials = new GammaStock(1, kernels);
    proposedWhite = new double[prior.size()][LaneSums.padded(seen)];
    conditionals = new Conditionals(surrogates, kernels);
    proposedConditionals = new Conditionals(surrogates, kernels);
  }

  void use(Surrogate[] surrogates) {
    conditionals.use(surrogates);
    proposedConditionals.use(surrogates);
  }

  /**
   * Must follow anything else that changes the members or the community. It walks the ridges too.
   */
  void begin(Members members, SpeciesDistribution community, Rng rng) {
    int n = members.count();
    Members.room(white, n);
    logRatios = Members.room(logRatios, n);
    conditionals.prepare(community, n);
    for (int k = 0; ridges != null && k < seen; k++) {
      ridges.move(k, members, community, conditionals, rng);
    }
    conditionals.whiten(members.coefficients(), white, n);
  }

  /** Tries to move each species of the data, and returns the share that moved. */
  double moveSpecies(Members members, SpeciesDistribution community, Rng rng, boolean tuning) {
    VectorKernels vectors = kernels.vectors();
    int lanes = LaneSums.padded(seen);
    steps.propose(white, proposedWhite, logRatios, rng);

    proposed.resize(seen);
    conditionals.colour(proposedWhite, proposed.coefficients(), seen);
    likelihood.evaluate(proposed, seen);
    vectors.add(logRatios, proposed.logLikelihoods(), logRatios, lanes);
    vectors.subtract(logRatios, members.logLikelihoods(), logRatios, lanes);
    community.addLogKernels(kernels, 1, proposed.coefficients(), logRatios, lanes);
    community.addLogKernels(kernels, -1, members.coefficients(), logRatios, lanes);
    heightCovers = 0;
    int moved = 0;
    for (int k = 0; k < seen; k++) {
      boolean accepted = logRatios[k] > -exponentials.next(rng);
      if (accepted) {
        moved++;
        members.take(k, proposed, k);
        for (int j = 0; j < white.length; j++) {
          white[j][k] = proposedWhite[j][k];
        }
      }
      if (tuning) {
        steps.tune(k, accepted);
      }
    }
    return (double) moved / seen;
  }

  /**
   * Carries the first n members to a candidate for the community, and returns the log of the ratio
   * of the posterior densities, with the Jacobian.
   */
  double carry(
      Members members, int n, SpeciesDistribution community, SpeciesDistribution candidate) {
    proposed.resize(n);
    proposedConditionals.prepare(candidate, n);
    proposedConditionals.colour(white, proposed.coefficients(), n);
    likelihood.evaluate(proposed, seen);
    if (heightCovers != n) {
      heightCovers = n;
      height = logPosterior(members, n, community, conditionals);
    }
    proposedHeight = logPosterior(proposed, n, candidate, proposedConditionals);
    return proposedHeight - height;
  }

  private double logPosterior(
      Members list, int n, SpeciesDistribution community, Conditionals map) {
    VectorKernels vectors = kernels.vectors();
    int lanes = LaneSums.padded(n);
    System.arraycopy(list.logLikelihoods(), 0, logRatios, 0, n);
    community.addLogKernels(kernels, 1, list.coefficients(), logRatios, lanes);
    Arrays.fill(logRatios, n, lanes, 0);
    return vectors.sum(logRatios, lanes)
        + n * community.logNormaliser()
        + prior.logDensity(community.point())
        + map.logVolume(n);
  }

  /** Accepts the last {@link #carry}. Any members that it did not carry are dropped. */
  void keepCarried(Members members, SpeciesDistribution community, SpeciesDistribution candidate) {
    height = proposedHeight;
    community.copy(candidate);
    members.copy(proposed);
    Conditionals former = conditionals;
    conditionals = proposedConditionals;
    proposedConditionals = former;
  }
}
