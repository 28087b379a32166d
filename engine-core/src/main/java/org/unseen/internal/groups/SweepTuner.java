package org.unseen.internal.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.PosteriorSummary;
import org.unseen.internal.diagnostics.Summariser;
import org.unseen.internal.sampler.SamplerContext;

/** Finds the stages and the warps that all chains share, by a trial run, and judges them. */
final class SweepTuner {
  /** The most coordinates that a unit starts with. */
  private static final int WIDEST = 12;

  /** A stage that is accepted less often than this is halved. */
  private static final double LEAST_ACCEPTANCE = 0.45;

  private static final int MOST_HALVINGS = 2;

  /** A sampler that needs more sweeps than this to forget is not to be trusted. */
  private static final int MOST_SWEEPS = 12;

  // The effective draws that each kept one must be worth: in the bulk and in the tails of every
  // parameter, and for every effect.
  private static final double LEAST_BULK = 0.4;
  private static final double LEAST_TAIL = 0.22;
  private static final double LEAST_FOR_EFFECTS = 0.15;

  /** With fewer levels, a deviation has a far tail that the trial may not have met. */
  private static final int FEW_LEVELS = 10;

  private static final double CAUTION = 2;

  /** The passes that a transition of NUTS would cost, over the fourth root of its dimension. */
  private static final double TRAJECTORY = 10;

  private static final int SHORT_ROUND = 60;
  private static final int ROUND = 150;

  /** The last round has as many sweeps as the warm-up asked for, and at least these. */
  private static final int LEAST_LAST_ROUND = 400;

  private final SweepState state;
  private final EffectTree tree;
  private final SamplerContext context;
  private final double[] skewnesses;

  /** The trunk of the tree, and then the parameters. */
  private final int[] core;

  private final double mostPasses;
  private final double caution;

  private List<Stage> stages = new ArrayList<>();

  /** The share of each stage's proposals that the latest round refused. */
  private double[] refusals = new double[0];

  private Warps warps;

  private SweepTuner(SweepState state, Standardisation plan, SamplerContext context) {
    this.state = state;
    this.context = context;
    tree = plan.tree;
    skewnesses = new double[state.dimension()];
    System.arraycopy(plan.effectSkewnesses, 0, skewnesses, state.parameters(), tree.size());
    warps = Warps.standard(skewnesses);
    core =
        IntStream.concat(
                Arrays.stream(tree.trunk()).map(e -> state.parameters() + e),
                IntStream.range(0, state.parameters()))
            .toArray();
    mostPasses = TRAJECTORY * state.speed() * Math.sqrt(Math.sqrt(state.dimension()));
    int[] starts = plan.termStarts;
    boolean few =
        IntStream.range(1, starts.length).anyMatch(k -> starts[k] - starts[k - 1] < FEW_LEVELS);
    caution = few ? CAUTION : 1;
  }

  /** Null if the sweeps would not beat NUTS. */
  static @Nullable SweepPlan tune(SweepState state, Standardisation plan, SamplerContext context) {
    return new SweepTuner(state, plan, context).plan();
  }

  private @Nullable SweepPlan plan() {
    int levels = tree.levels() + state.parameters();
    // So many stages would each need more than one sweep.
    if (levels > WIDEST * mostPasses / 3) {
      return null;
    }
    cutStages(levels);
    run(SHORT_ROUND, newMoments());
    run(SHORT_ROUND, newMoments());
    TrialMoments moments = newMoments();
    for (int round = 0; round < 3; round++) {
      run(ROUND, moments);
    }
    for (int halving = 0; halving < MOST_HALVINGS && halveRefused(); halving++) {
      run(ROUND, moments);
    }
    int length = Math.max(LEAST_LAST_ROUND, context.schedule().warmup());
    long before = state.passes();
    run(length, moments);
    double passes = (double) (state.passes() - before) / length;
    double sweeps = Math.ceil(caution * sweepsNeeded(moments, length));
    return sweeps <= MOST_SWEEPS && sweeps * passes <= mostPasses
        ? new SweepPlan(List.copyOf(stages), refusals, warps, (int) sweeps)
        : null;
  }

  /** Each stage takes as many levels as it can. */
  private void cutStages(int levels) {
    for (int from = 0; from < levels; ) {
      Stage stage = stage(from, from + 1);
      while (stage.to < levels) {
        Stage wider = stage(from, stage.to + 1);
        if (wider.width() > WIDEST) {
          break;
        }
        stage = wider;
      }
      stages.add(stage);
      from = stage.to;
    }
  }

  private Stage stage(int from, int to) {
    return new Stage(tree, state.parameters(), from, to);
  }

  private TrialMoments newMoments() {
    return new TrialMoments(state.point(), core, skewnesses);
  }

  /** Runs on from the state's point, and fits the warps to what has been seen. */
  private void run(int sweeps, TrialMoments moments) {
    if (refusals.length != stages.size()) {
      refusals = new double[stages.size()];
      Arrays.fill(refusals, 1);
    }
    state.start(warps, warps.scores(state.point()));
    StagedChain chain =
        new StagedChain(state, new SweepPlan(stages, refusals, warps, 1), context.rng());
    for (int sweep = 0; sweep < sweeps; sweep++) {
      chain.step();
      moments.add(state.point());
      context.heartbeat().tick();
    }
    warps = moments.warps();
    Arrays.setAll(refusals, s -> 1 - chain.acceptance(s));
  }

  /** Returns whether any stage was halved. */
  private boolean halveRefused() {
    List<Stage> finer = new ArrayList<>();
    for (int s = 0; s < stages.size(); s++) {
      Stage stage = stages.get(s);
      if (1 - refusals[s] >= LEAST_ACCEPTANCE || stage.to == stage.from + 1) {
        finer.add(stage);
        continue;
      }
      boolean mixed = stage.top && stage.from < tree.levels();
      int middle = mixed ? tree.levels() : (stage.from + stage.to) / 2;
      finer.add(stage(stage.from, middle));
      finer.add(stage(middle, stage.to));
    }
    boolean halved = finer.size() > stages.size();
    stages = finer;
    return halved;
  }

  /** For one draw, to judge by so many of the latest. It is NaN if a parameter never moved. */
  private double sweepsNeeded(TrialMoments moments, int latest) {
    double memory = moments.memory(state.parameters(), state.dimension());
    double needed = Math.max(1, LEAST_FOR_EFFECTS * (1 + memory) / (1 - memory));
    Summariser summariser = new Summariser();
    for (int k = core.length - state.parameters(); k < core.length; k++) {
      PosteriorSummary summary = summariser.summarise(moments.latestDraws(k, latest), 1);
      needed = Math.max(needed, LEAST_BULK * latest / summary.essBulk());
      needed = Math.max(needed, LEAST_TAIL * latest / summary.essTail());
    }
    return needed;
  }
}
