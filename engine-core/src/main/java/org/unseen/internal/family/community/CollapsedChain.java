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
 * species have much data or little. Where many species go unseen, a last move changes their number
 * with the community. An iteration is as many sweeps as warm-up found it needs.
 */
final class CollapsedChain implements Chain {
  /** The shares of warm-up at which everything is learnt afresh. */
  private static final double[] WINDOW_ENDS = {0.05, 0.15, 0.4, 0.9};

  private static final int LEAST_SWEEPS = 2;
  private static final int MOST_SWEEPS = 32;

  /** From this length, a warm-up on costly likelihoods takes one sweep for an iteration. */
  private static final int LONG_WARMUP = 1000;

  /** An iteration aims at this share of the sweeps that an effective draw takes. */
  private static final double SHARE_OF_A_DRAW = 0.6;

  /** Large data get fewer sweeps: about this many terms of the likelihood in each kind of move. */
  private static final long TERMS_IN_AN_ITERATION = 2_000_000;

  private final CommunityData data;
  private final Rng rng;
  private final SpeciesLikelihood likelihood;
  private final CommunityState state;
  private final SpeciesMoves moves;
  private final NeverSeen neverSeen;
  private final CommunityMoves communityMoves;
  private final @Nullable RichnessMove richness;
  private final LoneSpecies scores;
  private Surrogate[] surrogates;
  private int sweeps = LEAST_SWEEPS;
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
    neverSeen = data.neverSeen(likelihood, kernels);
    communityMoves = new CommunityMoves(data.hyperprior(), moves, surrogates, kernels);
    Padding padding = data.padding();
    richness =
        padding == null
            ? null
            : new RichnessMove(data, padding, moves, likelihood, neverSeen, kernels);
    scores = new LoneSpecies(data, kernels);
  }

  private void sweep(boolean tuning) {
    Members members = state.members();
    SpeciesDistribution community = state.community();
    state.updateCommunity(rng, tuning);
    Padding padding = data.padding();
    if (padding != null) {
      neverSeen.replace(members, padding, community, rng);
    }
    moves.begin(members, community, rng);
    acceptance += moves.moveSpecies(members, community, rng, tuning);
    sweepsMade++;
    communityMoves.move(members, community, rng, tuning);
    if (richness != null) {
      richness.move(members, community, rng, tuning);
    }
  }

  @Override
  public void warmUp(int iterations, Heartbeat heartbeat) {
    int pace = data.tallies() == null && iterations >= LONG_WARMUP ? 1 : LEAST_SWEEPS;
    long length = (long) pace * iterations;
    for (double share : WINDOW_ENDS) {
      WarmupWindow window =
          new WarmupWindow(data, scores, (int) ((long) (share * length) - sweepsMade));
      while (sweepsMade < (long) (share * length)) {
        tune(pace, heartbeat);
        window.add(state);
      }
      learn(window);
      if (share == WINDOW_ENDS[WINDOW_ENDS.length - 1]) {
        settle(window);
      }
    }
    while (sweepsMade < length) {
      tune(pace, heartbeat);
    }
    acceptance = 0;
    sweepsMade = 0;
  }

  private void tune(int pace, Heartbeat heartbeat) {
    sweep(true);
    if (sweepsMade % pace == 0) {
      heartbeat.tick();
    }
  }

  /** Chooses the sweeps in an iteration, and the precision. */
  private void settle(WarmupWindow window) {
    long affordable = Math.min(MOST_SWEEPS, TERMS_IN_AN_ITERATION / data.terms());
    long wanted = Math.round(SHARE_OF_A_DRAW * window.sweepsForADraw());
    sweeps = (int) Math.max(LEAST_SWEEPS, Math.min(affordable, wanted));

    if (inSingle && !window.likelihoodsWereExact()) {
      inSingle = false;
      likelihood.useSingle(null);
      likelihood.evaluate(state.members(), data.detections().species());
    }
  }

  boolean isInSingle() {
    return inSingle;
  }

  private void learn(WarmupWindow window) {
    surrogates = window.refit(surrogates);
    moves.use(surrogates);
    communityMoves.learn(window, surrogates);
    if (richness != null) {
      richness.learn(window, surrogates);
    }
  }

  @Override
  public void step() {
    for (int i = 0; i < sweeps; i++) {
      sweep(false);
    }
    state.drawInclusion(rng);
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
