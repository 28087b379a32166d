package org.unseen.internal.groups;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Chain;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sampler.Metric;
import org.unseen.internal.sampler.NutsChain;
import org.unseen.internal.sampler.NutsWarmup;
import org.unseen.internal.sampler.Review;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyModel;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * Samples a model with random intercepts, in coordinates laid about the posterior's peak: by a
 * {@link StagedChain} if a trial run mixes well, and otherwise by NUTS.
 */
final class GroupedSampler implements Sampler {
  private static final int MOST_START_ATTEMPTS = 20;

  /** A peak that is lower by more than this is under 1% as high. */
  private static final double NOTABLE_FALL = 4.6;

  private final Kernels kernels;
  private final PreparedSurvey prepared;
  private final @Nullable SweepPlan sweeps;
  private final Standardisation plan;
  private final Peaks peaks;
  private final UnaryOperator<EffectShares> quickened;

  /** The priors are of the groups' standard deviations, and then of the smooths'. */
  GroupedSampler(SamplerContext context, SurveyModel base, List<Prior> priors) {
    kernels = context.kernels();
    prepared = base.prepared();
    plan = new Standardisation(kernels, prepared, priors);
    peaks = plan.peaks;
    quickened =
        base instanceof EffectShares.Quickener model && !context.schedule().nutsOnly()
            ? model.quicken(kernels, plan.tree.ownersBySite(prepared), plan.centre)
            : UnaryOperator.identity();
    sweeps = context.schedule().nutsOnly() ? null : SweepTuner.tune(state(), plan, context);
  }

  private SweepState state() {
    return new SweepState(
        kernels,
        prepared.coordinates(),
        plan,
        quickened.apply(new SitewiseShares(kernels, prepared, plan.tree)));
  }

  @Override
  public Chain newChain(Rng rng) {
    return sweeps == null ? nutsChain(rng) : StagedChain.dispersed(state(), sweeps, rng);
  }

  private Chain nutsChain(Rng rng) {
    GroupedPosterior target = new GroupedPosterior(kernels, prepared, plan);
    double[] start = new double[target.dimension()];
    double floor = target.value(start) - 10.0 * (start.length + 2);
    for (int attempt = 0; attempt < MOST_START_ATTEMPTS; attempt++) {
      double width = 1.0 / (attempt + 1);
      Arrays.setAll(start, i -> width * rng.normal());
      if (target.value(start) > floor) {
        break;
      }
    }
    double[] variances = new double[start.length];
    Arrays.fill(variances, 1);
    return new NutsChain(
        target, start, Metric.diagonal(variances), NutsWarmup.TARGET_ACCEPTANCE, rng);
  }

  /** The chains make no jumps, so a rival peak that lies outside the draws has been missed. */
  @Override
  public Review review(Draws draws) {
    Coordinates coordinates = prepared.coordinates();
    double[] row = new double[coordinates.dimension()];
    for (Newton.Result rival : peaks.rivals()) {
      coordinates.toWritten(rival.point(), row);
      for (int j = 0;
          j < coordinates.fixed() && rival.value() > peaks.best().value() - NOTABLE_FALL;
          j++) {
        DoubleSummaryStatistics range = Arrays.stream(draws.of(j)).summaryStatistics();
        if (row[j] < range.getMin() || row[j] > range.getMax()) {
          String warning =
              Words.format(
                  "The posterior has a second peak, near {} = {}, which the chains did not reach. A covariate that is in two formulas often does this: leave it out of one, or give a --prior that says which way it acts.",
                  coordinates.parameters().get(j).name(),
                  Numbers.rounded(row[j], 3));
          return new Review(List.of(warning), false);
        }
      }
    }
    return Review.CLEAN;
  }
}
