package org.unseen.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.math.Portable;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.random.Rng;

/**
 * Fits the independence sampler's proposal during warm-up, and decides whether it can be trusted.
 *
 * <p>Let w be the posterior density over the proposal's. A chain stays about w iterations at a
 * point, so the proposal is judged by the posterior mean of w and by the largest w found. Its own
 * draws cannot reveal a region that it misses, so a short NUTS run scouts the posterior as well,
 * starting from the worst point known.
 */
final class Pilot {
  private static final int SMALLEST_ROUND = 200;
  private static final int LARGEST_ROUND = 20_000;
  private static final int MOST_ROUNDS = 7;
  private static final int MOST_COMPONENTS = 5;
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
   * @param logEvidence the log of the target's integral, which puts weights on the scale of w
   */
  record Approved(Proposal proposal, double logEvidence) {}

  private final LogDensity target;
  private final Rng rng;
  private final Heartbeat heartbeat;
  private final int round;
  private final PilotSample sample = new PilotSample();
  private final List<double[]> scouted = new ArrayList<>();
  private final List<Double> scoutedLogTargets = new ArrayList<>();

  private double meanWeight;
  private double worstWeight;
  private double[] worstPoint = {};

  Pilot(LogDensity target, SamplerContext context) {
    this.target = target;
    rng = context.rng();
    heartbeat = context.heartbeat();
    Schedule schedule = context.schedule();
    // A longer run reaches further into the tails, so its proposal is vetted further too.
    double wanted =
        Math.max(schedule.warmup(), 0.1 * schedule.chains() * schedule.draws() * schedule.thin());
    round = (int) Math.min(LARGEST_ROUND, Math.max(SMALLEST_ROUND, wanted));
  }

  /** Adapts the first proposal; null if no mixture fits well enough. */
  @Nullable Approved run(Proposal first) {
    Proposal proposal = first;
    for (int rounds = 1; ; rounds++) {
      sample.add(proposal, round, target, rng, heartbeat);
      if (sample.effectiveSize() < 2 || sample.size() < 4 * target.dimension()) {
        return null;
      }
      Moments posterior = sample.moments();
      if (rounds > 1) {
        boolean last = rounds == MOST_ROUNDS;
        if (passes(
            proposal,
            posterior,
            last ? TOLERABLE_MEAN : GOOD_MEAN,
            last ? TOLERABLE_WORST : GOOD_WORST)) {
          return new Approved(proposal, sample.logEvidence());
        }
        if (last || (rounds > 2 && meanWeight > HOPELESS_MEAN)) {
          return null;
        }
        if (proposal.size() < MOST_COMPONENTS) {
          proposal = proposal.grownAt(worstPoint, posterior);
        }
      }
      for (int step = proposal.size() == 1 ? 1 : EM_STEPS; step > 0; step--) {
        proposal = proposal.refitted(sample, posterior);
      }
    }
  }

  private boolean passes(
      Proposal proposal, Moments posterior, double meanLimit, double worstLimit) {
    meanWeight = 0;
    worstWeight = -1;
    for (int i = 0; i < sample.size(); i++) {
      meanWeight += sample.weight(i) * weigh(proposal, sample.point(i), sample.logTarget(i));
    }
    if (!(meanWeight <= meanLimit && worstWeight <= worstLimit)) {
      return false;
    }
    scout(posterior);
    for (int i = 0; i < scouted.size(); i++) {
      weigh(proposal, scouted.get(i), scoutedLogTargets.get(i));
    }
    return worstWeight <= worstLimit;
  }

  private double weigh(Proposal proposal, double[] point, double logTarget) {
    double weight = Portable.exp(logTarget - proposal.logDensity(point) - sample.logEvidence());
    if (weight > worstWeight) {
      worstWeight = weight;
      worstPoint = point;
    }
    return weight;
  }

  private void scout(Moments posterior) {
    Nuts nuts =
        new Nuts(target, worstPoint, Metric.dense(posterior.covariance(), target.dimension()));
    StepSize size = new StepSize(nuts.step(), 0.8);
    for (int i = 0; i < Math.max(30, round / DRAWS_PER_SCOUT_STEP); i++) {
      nuts.tune(nuts.metric(), size.next(nuts.transition(rng)));
      scouted.add(nuts.position().clone());
      scoutedLogTargets.add(nuts.logDensity());
      heartbeat.tick();
    }
  }
}
