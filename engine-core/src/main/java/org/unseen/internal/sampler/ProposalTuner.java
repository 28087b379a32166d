package org.unseen.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.optimise.LogDensity;

/**
 * Fits the independence sampler's proposal during warm-up, and decides whether it can be trusted.
 *
 * <p>Let w be the posterior density over the proposal's. A chain stays about w iterations at a
 * point, so the proposal is judged by the posterior mean of w and by the largest w found. Its own
 * draws cannot reveal a region that it misses, so a short NUTS run scouts the posterior as well,
 * starting from the worst point known.
 */
final class ProposalTuner {

  private static final int LARGEST_ROUND = 20_000;

  /** A run this short cannot repay much tuning, nor see what only a scout would find. */
  private static final int BRIEF_RUN = 1000;

  /** The largest w of a proposal that is trusted with a brief run unscouted. */
  private static final double CALM_WORST = 4;

  private static final int MOST_ROUNDS = 7;
  private static final int MOST_ADDED = 4;
  private static final int EM_STEPS = 4;
  private static final int DRAWS_PER_SCOUT_STEP = 20;

  private static final double GOOD_MEAN = 1.4;
  private static final double GOOD_WORST = 8;
  private static final double TOLERABLE_MEAN = 3;
  private static final double TOLERABLE_WORST = 40;
  private static final double HOPELESS_MEAN = 30;

  /**
   * A proposal that passed.
   *
   * @param proposal the proposal
   * @param logPeak the target's value at the proposal's origin
   * @param logScale w is the target's density over the proposal's, over the exponential of both
   */
  record Approved(Proposal proposal, double logPeak, double logScale) {}

  private final LogDensity target;
  private final SamplerContext context;
  private final Proposal first;
  private final Scratch scratch;
  private final double logPeak;
  private final boolean brief;
  private final int round;
  private final PilotSample sample;
  private final List<PilotSample.Batch> scouted = new ArrayList<>();
  private final double[] density = new double[Points.COUNT];
  private final double[] ratios = new double[Points.COUNT];
  private final double[] worstPoint;
  private double meanWeight;
  private double worstWeight;

  ProposalTuner(
      LogDensity target,
      @Nullable BatchTarget quick,
      double logPeak,
      Proposal first,
      SamplerContext context) {
    this.target = target;
    this.first = first;
    this.logPeak = logPeak;
    this.context = context;
    scratch = new Scratch(context.kernels());
    sample = new PilotSample(target, quick, logPeak, context, scratch);
    worstPoint = new double[target.dimension()];
    Schedule schedule = context.schedule();
    double iterations = (double) schedule.chains() * schedule.draws() * schedule.thin();
    brief = iterations <= BRIEF_RUN;
    // A longer run reaches further into the tails, so its proposal is vetted further too.
    double wanted = Math.max(Math.min(schedule.warmup(), iterations), 0.1 * iterations);
    round = (int) Math.min(LARGEST_ROUND, Math.max(Points.COUNT, wanted));
  }

  /** Adapts the first proposal; null if no mixture fits well enough. */
  @Nullable Approved run() {
    Proposal proposal = first;
    for (int rounds = 1; ; rounds++) {
      sample.add(proposal, (round + Points.COUNT - 1) / Points.COUNT);
      if (sample.effectiveSize() < 2 || sample.size() < 4 * target.dimension()) {
        return null;
      }
      BatchCovariance posterior = sample.cloud();
      if (rounds > 1) {
        boolean last = rounds == MOST_ROUNDS;
        if (passes(
            proposal,
            posterior,
            last ? TOLERABLE_MEAN : GOOD_MEAN,
            last ? TOLERABLE_WORST : GOOD_WORST)) {
          return new Approved(proposal, logPeak, sample.logScale());
        }
        if (last || (rounds > 2 && meanWeight > HOPELESS_MEAN)) {
          return null;
        }
        if (canGrow(proposal)) {
          proposal = proposal.grownAt(worstPoint, posterior);
        }
      }
      proposal = refitted(proposal, posterior);
      // A proposal is judged on the points that it was fitted to only if those are plenty.
      if ((brief || rounds == 1)
          && sample.effectiveSize() > 8.0 * target.dimension() * target.dimension()) {
        judge(proposal);
        if (brief && worstWeight > CALM_WORST && canGrow(proposal)) {
          proposal = refitted(proposal.grownAt(worstPoint, posterior), posterior);
          judge(proposal);
        }
        if (meanWeight <= GOOD_MEAN
            && worstWeight <= CALM_WORST
            && (brief || survivesScout(proposal, posterior, GOOD_WORST))) {
          return new Approved(proposal, logPeak, sample.logScale());
        }
      }
    }
  }

  private boolean canGrow(Proposal proposal) {
    return proposal.size() < first.size() + MOST_ADDED;
  }

  private Proposal refitted(Proposal proposal, BatchCovariance posterior) {
    Proposal fitted = proposal;
    for (int step = proposal.size() == 1 ? 1 : brief ? EM_STEPS / 2 : EM_STEPS; step > 0; step--) {
      fitted = fitted.refitted(sample, posterior, scratch);
    }
    return fitted;
  }

  /** Whether the batch's scores proved close enough to the exact density to be used. */
  boolean isAccurate() {
    return sample.isAccurate();
  }

  private boolean passes(
      Proposal proposal, BatchCovariance posterior, double meanLimit, double worstLimit) {
    judge(proposal);
    return meanWeight <= meanLimit
        && worstWeight <= worstLimit
        && survivesScout(proposal, posterior, worstLimit);
  }

  private boolean survivesScout(Proposal proposal, BatchCovariance posterior, double worstLimit) {
    scout(posterior);
    for (PilotSample.Batch batch : scouted) {
      weigh(proposal, batch);
    }
    return worstWeight <= worstLimit;
  }

  private void judge(Proposal proposal) {
    meanWeight = 0;
    worstWeight = -1;
    for (PilotSample.Batch batch : sample.batches()) {
      weigh(proposal, batch);
    }
  }

  private void weigh(Proposal proposal, PilotSample.Batch batch) {
    proposal.density(batch.points(), density, scratch);

    sample.ratios(batch, density, ratios);
    meanWeight += scratch.vectors().dot(batch.weights(), ratios, Points.COUNT);
    int worst = BatchLoops.largest(ratios);
    if (ratios[worst] > worstWeight) {
      worstWeight = ratios[worst];
      batch.points().get(worst, worstPoint);
    }
  }

  private void scout(BatchCovariance posterior) {
    Nuts nuts =
        new Nuts(
            target, worstPoint.clone(), Metric.dense(posterior.covariance(), target.dimension()));
    StepSize size = new StepSize(nuts.step(), 0.8);
    for (int i = 0; i < Math.max(30, round / DRAWS_PER_SCOUT_STEP); i++) {
      nuts.tune(nuts.metric(), size.next(nuts.transition(context.rng())));
      if (i % Points.COUNT == 0) {
        scouted.add(PilotSample.Batch.empty(first.origin()));
      }
      PilotSample.Batch batch = scouted.get(scouted.size() - 1);
      batch.points().set(i % Points.COUNT, nuts.position());
      batch.heights()[i % Points.COUNT] = sample.height(nuts.logDensity());
      context.heartbeat().tick();
    }
  }
}
