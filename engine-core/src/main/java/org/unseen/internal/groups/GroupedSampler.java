package org.unseen.internal.groups;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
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
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyLikelihood;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * Samples a model with random intercepts by NUTS, in coordinates laid about the posterior's peak.
 */
final class GroupedSampler implements Sampler {
  private static final int MOST_START_ATTEMPTS = 20;

  /** A peak that is lower by more than this is under 1% as high. */
  private static final double NOTABLE_FALL = 4.6;

  /** So many levels pin their standard deviation down, and longer steps are safe. */
  private static final int MANY_LEVELS = 100;

  private static final double BOLD_ACCEPTANCE = 0.75;

  private final Kernels kernels;
  private final PreparedSurvey prepared;
  private final List<Prior> priors;
  private final Standardisation plan;
  private final Peaks peaks;

  /** The priors are of the groups' standard deviations, and then of the smooths'. */
  GroupedSampler(Kernels kernels, PreparedSurvey prepared, List<Prior> priors) {
    this.kernels = kernels;
    this.prepared = prepared;
    this.priors = priors;
    GroupSearch search = new GroupSearch(kernels, prepared, priors);
    plan =
        new Standardisation(
            search,
            new SurveyLikelihood(kernels, prepared.regression()),
            prepared.coordinates().fixed());
    peaks = search.peaks();
  }

  /** A new workspace. */
  GroupedPosterior target() {
    return new GroupedPosterior(kernels, prepared, plan, priors);
  }

  @Override
  public Chain newChain(Rng rng) {
    GroupedPosterior target = target();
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
    boolean regular =
        peaks.best().isSharp()
            && prepared.regression().groups().stream()
                .allMatch(group -> group.levels() >= MANY_LEVELS);
    return new NutsChain(
        target,
        start,
        Metric.diagonal(variances),
        regular ? BOLD_ACCEPTANCE : NutsWarmup.TARGET_ACCEPTANCE,
        rng);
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
