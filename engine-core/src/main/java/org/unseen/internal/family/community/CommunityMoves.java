package org.unseen.internal.family.community;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.random.Rng;

/**
 * Moves the community with its members carried along, for each coefficient that needs it.
 *
 * <p>The likelihood is nearly normal in detection's slopes. So their proposals are first tried on
 * the surrogates, which takes no likelihood, and the point that they reach is then accepted or
 * rejected once on the true posterior.
 */
final class CommunityMoves {
  /** Below this, the two intercepts trade off along a ridge, and they also get a move together. */
  private static final double RIDGE_CORRELATION = -0.2;

  private final Hyperprior prior;
  private final SpeciesMoves species;
  private final int seen;
  private final CommunityProposal[] singles;
  private final CommunityProposal[] slopes;
  private final CommunityProposal intercepts;
  private boolean interceptsTogether;
  private final Conditionals conditionals;
  private final boolean[] passed;
  private SpeciesDistribution reached;
  private SpeciesDistribution candidate;
  private CommunityProposal[] joint = {};

  CommunityMoves(Hyperprior prior, SpeciesMoves species, Surrogate[] surrogates, Kernels kernels) {
    this.prior = prior;
    this.species = species;
    seen = surrogates.length - 1;
    singles = CommunityProposal.ofOccupancy(prior);
    slopes = CommunityProposal.ofDetectionSlopes(prior);
    intercepts = CommunityProposal.ofIntercepts(prior);
    conditionals = new Conditionals(surrogates, kernels);
    passed = new boolean[slopes.length];
    reached = new SpeciesDistribution(prior);
    candidate = new SpeciesDistribution(prior);
  }

  void learn(WarmupWindow window, Surrogate[] surrogates) {
    conditionals.use(surrogates);
    window.teach(surrogates, true, singles);
    window.teach(surrogates, true, slopes);
    window.teach(surrogates, true, intercepts);
    int detection = singles.length - 1;
    boolean ridge =
        singles[detection].isUseful() || window.correlation(0, detection) < RIDGE_CORRELATION;
    interceptsTogether = intercepts.isUseful() && singles[0].isUseful() && ridge;
    List<CommunityProposal> useful = new ArrayList<>();
    for (CommunityProposal proposal : slopes) {
      if (proposal.isUseful()) {
        useful.add(proposal);
      }
    }
    joint = useful.toArray(new CommunityProposal[0]);
  }

  void move(Members members, SpeciesDistribution community, Rng rng, boolean tuning) {
    for (CommunityProposal proposal : singles) {
      if (proposal.isUseful()) {
        moveSingly(proposal, members, community, rng, tuning);
      }
    }
    if (interceptsTogether) {
      moveSingly(intercepts, members, community, rng, tuning);
    }
    if (joint.length == 1) {
      moveSingly(joint[0], members, community, rng, tuning);
    } else if (joint.length > 1) {
      boolean accepted = decide(explore(members.count(), community, rng), members, community, rng);
      for (int i = 0; tuning && i < joint.length; i++) {
        joint[i].tune(passed[i] && accepted);
      }
    }
  }

  private void moveSingly(
      CommunityProposal proposal,
      Members members,
      SpeciesDistribution community,
      Rng rng,
      boolean tuning) {
    boolean accepted =
        decide(proposal.propose(community, members.count(), reached, rng), members, community, rng);
    if (tuning) {
      proposal.tune(accepted);
    }
  }

  /** Tries the point reached, given what the way there adds to the log acceptance ratio. */
  private boolean decide(
      double correction, Members members, SpeciesDistribution community, Rng rng) {
    if (!Double.isFinite(correction)) {
      return false;
    }
    double logRatio = correction + species.carry(members, members.count(), community, reached);
    boolean accepted = Double.isFinite(logRatio) && logRatio > -rng.exponential();
    if (accepted) {
      species.keepCarried(members, community, reached);
    }
    return accepted;
  }

  /**
   * Tries the slopes' proposals on the surrogates, forwards or backwards so as to be reversible.
   *
   * @return what that adds to the log acceptance ratio: minus infinity if none passed
   */
  private double explore(int members, SpeciesDistribution community, Rng rng) {
    reached.copy(community);
    double start = logSurrogatePosterior(community, members);
    double height = start;
    boolean moved = false;
    boolean forwards = rng.nextLong() < 0;
    for (int step = 0; step < joint.length; step++) {
      int i = forwards ? step : joint.length - 1 - step;
      double correction = joint[i].propose(reached, members, candidate, rng);
      double next =
          Double.isFinite(correction) ? logSurrogatePosterior(candidate, members) : Double.NaN;
      passed[i] = Double.isFinite(next) && next - height + correction > -rng.exponential();
      if (passed[i]) {
        SpeciesDistribution former = reached;
        reached = candidate;
        candidate = former;
        height = next;
        moved = true;
      }
    }
    return moved ? start - height : Double.NEGATIVE_INFINITY;
  }

  private double logSurrogatePosterior(SpeciesDistribution community, int members) {
    conditionals.prepare(community, seen + 1);
    return conditionals.logEvidence(members - seen)
        + members * community.logNormaliser()
        + prior.logDensity(community.point());
  }
}
