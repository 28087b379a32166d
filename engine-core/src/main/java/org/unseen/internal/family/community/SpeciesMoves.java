package org.unseen.internal.family.community;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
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
  private final StudentStep[] steps;
  private final Members proposed;
  private final double[][] white;
  private final double[][] proposedWhite;
  private Conditionals conditionals;
  private Conditionals proposedConditionals;
  private double[] logRatios = new double[0];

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
    steps = new StudentStep[seen];
    Arrays.setAll(steps, k -> new StudentStep(prior.size()));
    proposed = new Members(prior.size(), seen);
    white = new double[prior.size()][0];
    proposedWhite = new double[prior.size()][seen];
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
    for (int k = 0; k < seen; k++) {
      logRatios[k] = propose(k, rng);
    }
    int lanes = LaneSums.padded(seen);
    Arrays.fill(logRatios, seen, lanes, 1);
    kernels.vectors().log(logRatios, logRatios, lanes);
    kernels.vectors().affine(steps[0].power(), logRatios, 0, logRatios, lanes);
    proposed.resize(seen);
    conditionals.colour(proposedWhite, proposed.coefficients(), seen);
    addGains(members, community, community);
    int moved = 0;
    for (int k = 0; k < seen; k++) {
      boolean accepted = logRatios[k] > -rng.exponential();
      if (accepted) {
        moved++;
        members.take(k, proposed, k);
        for (int j = 0; j < white.length; j++) {
          white[j][k] = proposedWhite[j][k];
        }
      }
      if (tuning) {
        steps[k].tune(accepted);
      }
    }
    return (double) moved / seen;
  }

  private double propose(int species, Rng rng) {
    StudentStep step = steps[species];
    double squares = 0;
    for (double[] row : white) {
      squares += row[species] * row[species];
    }
    double noise = step.drawNoise(squares, rng);
    double proposedSquares = 0;
    for (int j = 0; j < white.length; j++) {
      double value = step.persistence() * white[j][species] + noise * rng.normal();
      proposedWhite[j][species] = value;
      proposedSquares += value * value;
    }
    return StudentStep.base(squares, proposedSquares);
  }

  /**
   * Tries to move the community to a candidate, with all its members.
   *
   * @param correction what the candidate's proposal adds to the log acceptance ratio
   */
  boolean moveCommunity(
      Members members,
      SpeciesDistribution community,
      SpeciesDistribution candidate,
      double correction,
      Rng rng) {
    int n = members.count();
    proposed.resize(n);
    proposedConditionals.prepare(candidate, n);
    proposedConditionals.colour(white, proposed.coefficients(), n);
    Arrays.fill(logRatios, 0, n, 0);
    addGains(members, community, candidate);
    double logRatio =
        correction
            + kernels.vectors().sum(logRatios, n)
            + n * (candidate.logNormaliser() - community.logNormaliser())
            + (prior.logDensity(candidate.point()) - prior.logDensity(community.point()))
            + (proposedConditionals.logVolume(n) - conditionals.logVolume(n));
    boolean accepted = Double.isFinite(logRatio) && logRatio > -rng.exponential();
    if (accepted) {
      community.copy(candidate);
      members.copy(proposed);
      Conditionals former = conditionals;
      conditionals = proposedConditionals;
      proposedConditionals = former;
    }
    return accepted;
  }

  /** Adds what each proposed species gains in likelihood, and in density under the community. */
  private void addGains(
      Members members, SpeciesDistribution community, SpeciesDistribution candidate) {
    int n = proposed.count();
    likelihood.evaluate(proposed, seen);
    double[] gained = proposed.logLikelihoods();
    double[] held = members.logLikelihoods();
    for (int k = 0; k < n; k++) {
      logRatios[k] += gained[k] - held[k];
    }
    candidate.addLogKernels(1, proposed.coefficients(), n, logRatios);
    community.addLogKernels(-1, members.coefficients(), n, logRatios);
  }
}
