package org.unseen.internal.family.community;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.random.Rng;

/**
 * Moves the community's intercepts and the number unseen at once. Given the species never seen,
 * either can take only small steps, so sparse surveys would otherwise mix very slowly.
 *
 * <p>It is the exchange algorithm (Murray, Ghahramani and MacKay 2006). Species are simulated from
 * a candidate community until one more would have been seen than the survey saw. Those missed are
 * the new unseen species. The others are witnesses, whose density stands in for the chance of being
 * seen, which has no formula. Witnesses are carried between the two communities as members are.
 */
final class RichnessMove {
  /** The move is worth its cost if N averages this multiple of the number seen. */
  private static final double LEAST_EXCESS = 1.1;

  private static final int MOST_GROWTH = 8;

  private final Padding padding;
  private final SpeciesMoves species;
  private final SpeciesLikelihood likelihood;
  private final NeverSeen neverSeen;
  private final Kernels kernels;
  private final CommunityProposal proposal;
  private final SpeciesDistribution candidate;
  private final Members witnesses;
  private final Members carried;
  private final Members white;
  private final double[] logRatios;
  private final Conditionals conditionals;
  private Surrogate surrogate;
  private boolean useful;

  RichnessMove(
      CommunityData data,
      Padding padding,
      SpeciesMoves species,
      SpeciesLikelihood likelihood,
      NeverSeen neverSeen,
      Kernels kernels) {
    this.padding = padding;
    this.species = species;
    this.likelihood = likelihood;
    this.neverSeen = neverSeen;
    this.kernels = kernels;
    proposal = CommunityProposal.ofIntercepts(data.hyperprior());
    candidate = new SpeciesDistribution(data.hyperprior());
    int count = padding.bound().seen() + 1;
    witnesses = new Members(data.size(), count);
    carried = new Members(data.size(), count);
    white = new Members(data.size(), count);
    logRatios = new double[LaneSums.padded(count)];
    surrogate = Surrogate.flat(data.size());
    conditionals = new Conditionals(new Surrogate[] {surrogate}, kernels);
  }

  void learn(WarmupWindow window, Surrogate[] surrogates) {
    surrogate = window.refitBeingSeen(surrogate);
    conditionals.use(new Surrogate[] {surrogate});
    window.teach(surrogates, false, proposal);
    useful = proposal.isUseful() && window.meanMembers() > LEAST_EXCESS * padding.bound().seen();
  }

  void move(Members members, SpeciesDistribution community, Rng rng, boolean tuning) {
    if (!useful) {
      return;
    }
    int seen = padding.bound().seen();
    int unseen = members.count() - seen;
    double logRatio = proposal.propose(community, members.count(), candidate, rng);
    Members missed =
        Double.isFinite(logRatio)
            ? neverSeen.drawUntilSeen(
                seen + 1,
                witnesses,
                Math.min(padding.bound().padding(), farthest(unseen)),
                candidate,
                rng)
            : null;
    boolean accepted = false;
    if (missed != null && unseen <= farthest(missed.count())) {
      logRatio +=
          species.carry(members, seen, community, candidate)
              + carryWitnesses(community)
              + padding.logWeight(missed.count())
              - padding.logWeight(unseen);
      accepted = Double.isFinite(logRatio) && logRatio > -rng.exponential();
      if (accepted) {
        species.keepCarried(members, community, candidate);
        members.append(missed);
      }
    }
    if (tuning) {
      proposal.tune(accepted);
    }
  }

  /** A move may multiply or divide N by only so much, which limits the cost of a wild candidate. */
  private int farthest(int unseen) {
    return MOST_GROWTH * (unseen + carried.count());
  }

  /** The log of the witnesses' density under the community over that under the candidate. */
  private double carryWitnesses(SpeciesDistribution community) {
    int n = witnesses.count();
    conditionals.prepare(candidate, n);
    conditionals.whiten(witnesses.coefficients(), white.coefficients(), n);
    double logVolume = conditionals.logVolume(n);
    conditionals.prepare(community, n);
    conditionals.colour(white.coefficients(), carried.coefficients(), n);
    likelihood.evaluate(carried, 0);
    double logRatio = logChanceOfBeingSeen(carried) - logChanceOfBeingSeen(witnesses);
    Arrays.fill(logRatios, 0);
    VectorKernels vectors = kernels.vectors();
    community.addLogKernels(kernels, 1, carried.coefficients(), logRatios, logRatios.length);
    candidate.addLogKernels(kernels, -1, witnesses.coefficients(), logRatios, logRatios.length);
    return logRatio
        + vectors.sum(logRatios, n)
        + n * (community.logNormaliser() - candidate.logNormaliser())
        + (conditionals.logVolume(n) - logVolume);
  }

  private double logChanceOfBeingSeen(Members list) {
    VectorKernels vectors = kernels.vectors();
    vectors.exp(list.logLikelihoods(), logRatios, logRatios.length);
    vectors.affine(-1, logRatios, 1, logRatios, logRatios.length);
    Arrays.fill(logRatios, list.count(), logRatios.length, 1);
    return vectors.sumOfLogs(logRatios, logRatios.length);
  }
}
