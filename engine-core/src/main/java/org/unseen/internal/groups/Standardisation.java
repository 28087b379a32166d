package org.unseen.internal.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.sitewise.Curves;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyLikelihood;

/**
 * The constants of coordinates in which the posterior is nearly a standard normal, for weak and
 * strong groups alike. Each value is its conditional mean under a normal stand-in for the
 * likelihood, given those made before it, plus its conditional deviation times a coordinate. The
 * standard deviations are made first, then the coefficients, the smooths' curves, and the effects.
 * Immutable.
 */
final class Standardisation {
  /** The most of a coefficient's variance that is put down to the groups. */
  private static final double LARGEST_SHARE = 0.95;

  /** An effect whose variance the data cut by less than this share is nearly its prior. */
  private static final double LEAST_SHARE = 0.02;

  private static final double LEAST_STRETCH = 0.75;
  private static final double MOST_STRETCH = 2.5;

  /** A wide prior's deviation, in {@link EffectMoments#unit units}. */
  private static final double FAR = 3;

  /** An effect whose spread under that prior is this many times a normal's has a level side. */
  private static final double LEVELLED = 1.1;

  /**
   * How one coefficient, scalar or log deviation is made.
   *
   * @param at its place in a point
   * @param weights how its mean moves with each value that is made before it
   * @param smooth whose curve it is; -1 if none
   * @param information for a curve, what the data give; otherwise its whole precision at the centre
   * @param shares the part of its variance that grows with each group's variance
   */
  record Step(int at, double[] weights, int smooth, double information, double[] shares) {}

  /** The joint point about which all is laid. */
  final double[] centre;

  final double[] smoothDeviations;

  /** Of the groups' standard deviations, and then of the smooths'. */
  final List<Prior> priors;

  /** Where each random intercept's effects begin, and where the last ends. */
  final int[] termStarts;

  /** In the order of making. */
  final List<Step> steps = new ArrayList<>();

  final EffectPattern pattern;
  final EffectTree tree;

  /** For each effect, the place of its standard deviation. */
  final int[] owners;

  /**
   * On the diagonal the data's information, and below it how an effect's mean moves with later
   * ones.
   */
  final double[] effectWeights;

  /** For each coefficient or scalar, how each effect's mean moves with it. */
  final double[][] effectSlopes;

  /**
   * The part of each effect's mean that stands still while its standard deviation is near the
   * centre.
   */
  final double[] effectOffsets;

  /** How the log of each effect's spread moves with the mean that the coefficients give it. */
  final double[] effectStretches;

  /** The information by which each effect's response to the others shrinks with its prior. */
  final double[] responseWeights;

  /**
   * What quadrature found of each effect: its skewness, and its spread over that which its weight
   * gives.
   */
  final double[] effectSkewnesses;

  final double[] effectWidths;

  /** What each effect's mean and spread gain as its standard deviation grows, over that. */
  final double[] farMeans;

  final double[] farWidths;

  /** Those of the marginal posterior. The highest is the centre. */
  final Peaks peaks;

  Standardisation(Kernels kernels, PreparedSurvey prepared, List<Prior> priors) {
    GroupSearch search = new GroupSearch(kernels, prepared, priors);
    int fixed = prepared.coordinates().fixed();
    peaks = search.peaks();
    this.priors = priors;
    MarginalLikelihood likelihood = search.likelihood();
    Newton.Result peak = peaks.best();
    likelihood.value(peak.point());
    MarginalLikelihood.Response response = likelihood.response();
    centre = likelihood.joint();
    pattern = likelihood.pattern();
    owners = new int[pattern.size()];
    Arrays.setAll(owners, likelihood::owner);
    termStarts =
        IntStream.rangeClosed(0, owners.length)
            .filter(e -> e == 0 || e == owners.length || owners[e] != owners[e - 1])
            .toArray();
    smoothDeviations = new double[search.smooths().size()];
    Arrays.setAll(smoothDeviations, search::smoothDeviation);
    effectWeights = new double[pattern.entries()];
    effectSlopes = new double[fixed][pattern.size()];
    effectOffsets = new double[pattern.size()];
    effectStretches = new double[pattern.size()];
    effectSkewnesses = new double[pattern.size()];
    effectWidths = new double[pattern.size()];
    Arrays.fill(effectWidths, 1);
    farMeans = new double[pattern.size()];
    farWidths = new double[pattern.size()];
    layEffects(likelihood.factor(), response.slopes());
    responseWeights = Arrays.copyOf(effectWeights, pattern.size());
    tree = new EffectTree(pattern, prepared.regression());
    EffectMoments quadrature =
        new EffectMoments(new SurveyLikelihood(kernels, prepared.regression()), likelihood, tree);
    for (int step = 0; step < owners.length; step++) {
      if (tree.heights[pattern.order[step]] == 0) {
        allowForSkew(step, quadrature, likelihood.factor());
        allowForLevelling(pattern.order[step], quadrature);
      }
    }
    int size = likelihood.dimension();
    double[] information =
        peak.isSharp()
            ? peak.information()
            : QuasiNewton.definite(search.density().penalise(response.information()), size);
    laySteps(search.smooths(), information, size, response.slopes());
  }

  private void layEffects(EffectFactor factor, double[][] slopes) {
    int first = centre.length - owners.length;
    for (int step = 0; step < owners.length; step++) {
      int e = pattern.order[step];
      double deviation = centre[owners[e]];
      effectWeights[e] =
          information(factor.at(e) / (deviation * deviation), centre[first + e], deviation);
      for (int j = 0; j < effectSlopes.length; j++) {
        effectSlopes[j][e] = slopes[j][e];
      }
      for (int at = pattern.starts[step]; at < pattern.starts[step + 1]; at++) {
        int other = pattern.rows[at];
        effectWeights[at] = -factor.at(at) * deviation / centre[owners[other]];
        for (int j = 0; j < effectSlopes.length; j++) {
          effectSlopes[j][e] -= effectWeights[at] * slopes[j][other];
        }
      }
    }
  }

  /**
   * The data's part of a precision. A floor of the squared score keeps a wide prior's pull in
   * bounds.
   */
  private static double information(double precision, double value, double deviation) {
    double prior = 1 / (deviation * deviation);
    return Math.max(precision - prior, Math.min(prior, value * prior * value * prior));
  }

  private void laySteps(List<Curves> smooths, double[] information, int size, double[][] slopes) {
    int fixed = effectSlopes.length;
    int[] smoothOf = new int[size];
    Arrays.fill(smoothOf, -1);
    for (int k = 0; k < smooths.size(); k++) {
      Arrays.fill(smoothOf, smooths.get(k).from(), smooths.get(k).to(), k);
    }
    int[] order =
        IntStream.concat(
                IntStream.range(0, size).filter(i -> smoothOf[i] >= 0),
                IntStream.range(0, size).filter(i -> smoothOf[i] < 0))
            .toArray();
    double[] ordered = new double[size * size];
    Arrays.setAll(ordered, i -> information[order[i / size] * size + order[i % size]]);
    double[] factor = Objects.requireNonNull(Newton.dampedFactor(ordered, size));
    for (int i = size - 1; i >= 0; i--) {
      int at = order[i];
      double root = factor[i * size + i];
      double[] weights = new double[size];
      for (int j = i + 1; j < size && at < fixed; j++) {
        weights[order[j]] = -factor[j * size + i] / root;
      }
      double precision = root * root;
      double[] shares = new double[size - fixed];
      if (at >= fixed) {
        precision = Math.max(1, precision * centre[at] * centre[at]);
      } else if (smoothOf[at] >= 0) {
        precision = information(precision, centre[at], smoothDeviations[smoothOf[at]]);
      } else {
        share(slopes[at], information[at * size + at], shares);
      }
      steps.add(new Step(at, weights, smoothOf[at], precision, shares));
    }
  }

  /** Information that the effects' prior lends a coefficient falls as their variance grows. */
  private void share(double[] slopes, double information, double[] shares) {
    for (int e = 0; e < slopes.length; e++) {
      double standard = slopes[e] / centre[owners[e]];
      shares[owners[e] - effectSlopes.length] += standard * standard / information;
    }
    double excess = Math.max(1, Arrays.stream(shares).sum() / LARGEST_SHARE);
    Arrays.setAll(shares, k -> shares[k] / excess);
  }

  /**
   * The likelihood of a group that was found everywhere, or nowhere, is level on one side. So its
   * effect goes on spreading with its prior, and this matches its moments under a wide one.
   */
  private void allowForLevelling(int e, EffectMoments quadrature) {
    double central = centre[owners[e]];
    double far = FAR * EffectMoments.unit(central);
    EffectMoments.Moments moments = quadrature.of(e, far);
    double share = 1 / (1 + effectWeights[e] * far * far);
    double width = Math.sqrt(moments.variance()) / far;
    double nearWidth = Math.sqrt(share) * effectWidths[e];
    if (width > LEVELLED * nearWidth) {
      double pull =
          centre[centre.length - owners.length + e] * (effectWeights[e] + 1 / (central * central));
      double nearMean = pull * far * share + effectOffsets[e] * EffectMap.fade(far, central);
      farMeans[e] = (moments.mean() / far - nearMean) / EffectMap.ramp(far, central);
      farWidths[e] = (width - nearWidth) / EffectMap.ramp(far, central);
    }
  }

  /** Matches a leaf's true moments, and the rates at which they move. */
  private void allowForSkew(int step, EffectMoments quadrature, EffectFactor factor) {
    int e = pattern.order[step];
    int at = centre.length - owners.length + e;
    EffectMoments.Moments moments = quadrature.of(e, centre[owners[e]]);
    double prior = 1 / (centre[owners[e]] * centre[owners[e]]);
    double learned = 1 - moments.variance() * prior;
    double atMode = 1 - 1 / factor.at(e);
    if (!(Double.isFinite(moments.stretch() + moments.drift())
        && Math.min(learned, atMode) > LEAST_SHARE)) {
      return;
    }
    // A normal's stretch is the share of its variance that is left. A far other would not last.
    double ratio =
        Math.max(LEAST_STRETCH, Math.min(MOST_STRETCH, moments.stretch() / (1 - learned)));
    double share = Math.min(1 - LEAST_SHARE, ratio * (1 - learned));
    effectWeights[e] = (1 / share - 1) * prior;
    effectWidths[e] = Math.sqrt((1 - learned) / share);
    effectSkewnesses[e] = moments.third() / (moments.variance() * Math.sqrt(moments.variance()));
    centre[at] = moments.drift() / (2 * share);
    effectOffsets[e] = moments.mean() - centre[at];
    // A shift of the predictor tilts the posterior, whose variance then moves by its third moment.
    effectStretches[e] = -moments.third() * prior / (2 * moments.variance() * learned);
    // The response is in proportion to what was learned, and this share gives that its true rate.
    double rate = (1 - share) * (1 - learned) / learned;
    responseWeights[e] = (1 / Math.min(1 - LEAST_SHARE, rate) - 1) * prior;
    for (double[] slopes : effectSlopes) {
      slopes[e] *= learned / atMode;
    }
    for (int entry = pattern.starts[step]; entry < pattern.starts[step + 1]; entry++) {
      effectWeights[entry] *= learned / atMode;
    }
  }
}
