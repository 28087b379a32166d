package org.unseen.internal.family.community;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Chain;
import org.unseen.internal.sampler.ChainReport;
import org.unseen.internal.sampler.Heartbeat;

/**
 * Samples a community with presence summed out. A sweep draws the community given its members, the
 * never-seen species given the community, each seen species, and then the community again with its
 * members carried along. Interweaving the first and last (Yu and Meng 2011) mixes well whether
 * species have much data or little. An iteration is as many sweeps as warm-up found it needs.
 */
final class CollapsedChain implements Chain {
  /** The shares of warm-up at which everything is learnt afresh. */
  private static final double[] WINDOW_ENDS = {0.05, 0.15, 0.4, 0.9};

  private static final int FIRST_SWEEPS = 2;
  private static final int MOST_SWEEPS = 32;

  /** Large data get fewer sweeps: about this many terms of the likelihood in each kind of move. */
  private static final long TERMS_IN_AN_ITERATION = 2_000_000;

  private final CommunityData data;
  private final Rng rng;
  private final SpeciesLikelihood likelihood;
  private final CommunityState state;
  private final SpeciesMoves moves;
  private final NeverSeen neverSeen;
  private final CommunityProposal[] proposals;
  private final SpeciesDistribution candidate;
  private final LoneSpecies scores;
  private Surrogate[] surrogates;
  private int sweeps = FIRST_SWEEPS;
  private boolean inSingle;
  private double acceptance;
  private long sweepsMade;

  /**
   * Starts in single precision if it is given the data so, and keeps it if warm-up finds it exact
   * enough.
   */
  CollapsedChain(
      CommunityData data,
      @Nullable SingleSurvey single,
      Surrogate[] surrogates,
      Kernels kernels,
      Rng rng) {
    this.data = data;
    this.surrogates = surrogates;
    this.rng = rng;
    likelihood = data.likelihood(kernels);
    likelihood.useSingle(single);
    inSingle = single != null;
    state = new CommunityState(data, surrogates, kernels, rng);
    likelihood.evaluate(state.members(), state.members().count());
    moves = new SpeciesMoves(data, likelihood, surrogates, kernels);
    neverSeen = data.neverSeen(likelihood);
    proposals = CommunityProposal.all(data.hyperprior());
    candidate = new SpeciesDistribution(data.hyperprior());
    scores = new LoneSpecies(data, kernels);
  }

  private void sweep(boolean tuning) {
    Members members = state.members();
    SpeciesDistribution community = state.community();
    state.updateGivenMembers(rng);
    Padding padding = data.padding();
    if (padding != null) {
      neverSeen.replace(members, padding.bound(), state.inclusion(), community, rng);
    }
    moves.begin(members, community, rng);
    acceptance += moves.moveSpecies(members, community, rng, tuning);
    sweepsMade++;
    for (CommunityProposal proposal : proposals) {
      if (proposal.isUseful()) {
        double correction = proposal.propose(community, candidate, rng);
        boolean accepted =
            Double.isFinite(correction)
                && moves.moveCommunity(members, community, candidate, correction, rng);
        if (tuning) {
          proposal.tune(accepted);
        }
      }
    }
  }

  private void iterate(boolean tuning) {
    for (int i = 0; i < sweeps; i++) {
      sweep(tuning);
    }
  }

  @Override
  public void warmUp(int iterations, Heartbeat heartbeat) {
    int done = 0;
    WarmupWindow window = null;
    for (double share : WINDOW_ENDS) {
      window = new WarmupWindow(data, scores, (int) (share * iterations) - done, window);
      for (; done < (int) (share * iterations); done++) {
        iterate(true);
        window.add(state);
        heartbeat.tick();
      }
      learn(window, share > WINDOW_ENDS[1]);
      if (inSingle
          && share == WINDOW_ENDS[WINDOW_ENDS.length - 1]
          && !window.likelihoodsWereExact()) {
        inSingle = false;
        likelihood.useSingle(null);
        likelihood.evaluate(state.members(), data.detections().species());
      }
    }
    for (; done < iterations; done++) {
      iterate(true);
      heartbeat.tick();
    }
    acceptance = 0;
    sweepsMade = 0;
  }

  boolean isInSingle() {
    return inSingle;
  }

  private void learn(WarmupWindow window, boolean settled) {
    surrogates = window.refit(surrogates);
    moves.use(surrogates);
    window.teach(proposals, surrogates);
    if (settled) {
      long affordable = Math.min(MOST_SWEEPS, TERMS_IN_AN_ITERATION / data.terms());
      sweeps =
          (int)
              Math.max(FIRST_SWEEPS, Math.min(affordable, Math.rint(sweeps * window.shortfall())));
    }
  }

  @Override
  public void step() {
    iterate(false);
  }

  @Override
  public void record(double[] row) {
    state.record(row);
  }

  @Override
  public ChainReport report() {
    return new ChainReport("interweaving", acceptance / sweepsMade, 0, 0, 0);
  }
}
