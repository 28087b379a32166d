package org.unseen.internal.groups;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.CollapsedTarget;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyPosterior;

/**
 * The joint posterior of the parameters and the effects in the coordinates of a {@link
 * Standardisation}, up to a constant. A point has one for each parameter, then for each smooth's
 * deviation, then for each effect. A workspace for one chain.
 */
final class GroupedPosterior implements CollapsedTarget {
  /** The usual posterior deviation of the log of a smooth's standard deviation. */
  private static final double SMOOTH_SCALE = 0.7;

  private final Kernels kernels;
  private final SurveyPosterior conditional;
  private final Standardisation plan;
  private final Standardisation.Step[] steps;
  private final Prior[] priors;
  private final int fixed;
  private final int size;
  private final int first;
  private final int firstCoordinate;
  private final double[] joint;
  private final double[] slopes;

  /** The groups' standard deviations and then the smooths', and the gradient by their logs. */
  private final double[] deviations;

  private final double[] deviationSlopes;
  private final double[] gaps;
  private final double[] stepMeans;
  private final double[] stepSpreads;
  private final double[] means;
  private final double[] spreads;
  private final double[] pulls;

  /** Each effect's information and prior precision together, at the centre. */
  private final double[] central;

  GroupedPosterior(
      Kernels kernels, PreparedSurvey prepared, Standardisation plan, List<Prior> priors) {
    this.kernels = kernels;
    this.plan = plan;
    this.priors = priors.toArray(new Prior[0]);
    conditional = new SurveyPosterior(kernels, prepared);
    steps = plan.steps.toArray(new Standardisation.Step[0]);
    fixed = prepared.coordinates().fixed();
    size = steps.length;
    int effects = plan.owners.length;
    first = plan.centre.length - effects;
    firstCoordinate = fixed + priors.size();
    joint = new double[plan.centre.length];
    slopes = new double[joint.length];
    deviations = new double[priors.size()];
    deviationSlopes = new double[priors.size()];
    gaps = new double[size];
    stepMeans = new double[size];
    stepSpreads = new double[size];
    means = new double[effects];
    spreads = new double[effects];
    pulls = new double[effects];
    central = new double[effects];
    Arrays.setAll(central, e -> plan.effectWeights[e] + precision(plan.centre[plan.owners[e]]));
  }

  private static double precision(double deviation) {
    return 1 / (deviation * deviation);
  }

  @Override
  public int dimension() {
    return firstCoordinate + means.length;
  }

  /** Makes the joint point. Returns the priors that the family lacks, with the log Jacobian. */
  private double moveTo(double[] point) {
    for (int k = 0; k < plan.smoothDeviations.length; k++) {
      deviations[size - fixed + k] =
          plan.smoothDeviations[k] * Portable.exp(SMOOTH_SCALE * point[size + k]);
    }
    double total = 0;
    for (Standardisation.Step step : steps) {
      total += make(step, point[step.at()]);
    }
    for (int k = 0; k < priors.length; k++) {
      total += priors[k].logKernel(deviations[k]) + Portable.log(deviations[k]);
    }
    return total + makeEffects(point);
  }

  private double make(Standardisation.Step step, double coordinate) {
    int at = step.at();
    if (at >= fixed) {
      stepSpreads[at] = 1 / Math.sqrt(step.information());
      deviations[at - fixed] = plan.centre[at] * Portable.exp(stepSpreads[at] * coordinate);
      joint[at] = deviations[at - fixed];
      gaps[at] = joint[at] - plan.centre[at];
      return 0;
    }
    double mean = plan.centre[at];
    for (int j = 0; j < size; j++) {
      mean += step.weights()[j] == 0 ? 0 : step.weights()[j] * gaps[j];
    }
    boolean curve = step.smooth() >= 0;
    double deviation = curve ? deviations[size - fixed + step.smooth()] : 1;
    double variance =
        curve
            ? 1 / (step.information() + precision(deviation))
            : widening(step) / step.information();
    stepSpreads[at] = Math.sqrt(variance);
    stepMeans[at] = mean * shrinkage(step);
    joint[at] = stepMeans[at] + stepSpreads[at] * coordinate;
    gaps[at] = joint[at] - plan.centre[at];
    return Portable.log(stepSpreads[at] / deviation)
        - (curve ? joint[at] * joint[at] * precision(deviation) / 2 : 0);
  }

  /** A curve's conditional mean over what it would be at the central smoothness. */
  private double shrinkage(Standardisation.Step step) {
    double spread = stepSpreads[step.at()];
    return step.smooth() < 0
        ? 1
        : (step.information() + precision(plan.smoothDeviations[step.smooth()])) * spread * spread;
  }

  private double widening(Standardisation.Step step) {
    double widening = 1;
    for (int k = 0; k < step.shares().length; k++) {
      widening += step.shares()[k] * (growth(k) - 1);
    }
    return widening;
  }

  private double growth(int group) {
    double ratio = deviations[group] / plan.centre[fixed + group];
    return ratio * ratio;
  }

  private double makeEffects(double[] point) {
    EffectPattern pattern = plan.pattern;
    kernels.vectors().linearPredictor(plan.effectSlopes, gaps, 0, null, means, means.length);
    double squares = 0;
    for (int step = means.length - 1; step >= 0; step--) {
      int e = pattern.order[step];
      double mean = plan.centre[first + e] + means[e];
      for (int at = pattern.starts[step]; at < pattern.starts[step + 1]; at++) {
        int other = first + pattern.rows[at];
        mean += plan.effectWeights[at] * (joint[other] - plan.centre[other]);
      }
      double deviation = joint[plan.owners[e]];
      // Over the standard deviation, so that the prior's constant is in the Jacobian.
      spreads[e] = 1 / Math.sqrt(1 + plan.effectWeights[e] * deviation * deviation);
      double spread = spreads[e] * deviation;
      means[e] = mean * central[e] * spread * spreads[e];
      double standard =
          plan.effectOffsets[e] / deviation + means[e] + spreads[e] * point[firstCoordinate + e];
      joint[first + e] = deviation * standard;
      squares += standard * standard;
    }
    return kernels.vectors().sumOfLogs(spreads, spreads.length) - squares / 2;
  }

  @Override
  public double value(double[] point) {
    return moveTo(point) + conditional.value(joint);
  }

  /** The gradient is carried back through the values in the reverse of their making. */
  @Override
  public double value(double[] point, double[] gradient) {
    double value = moveTo(point) + conditional.value(joint, slopes);
    for (int k = 0; k < priors.length; k++) {
      deviationSlopes[k] = priors[k].slope(deviations[k]) * deviations[k] + 1;
    }
    unmakeEffects(point, gradient);
    for (int i = size - 1; i >= 0; i--) {
      gradient[steps[i].at()] = unmake(steps[i], point[steps[i].at()]);
    }
    for (int k = size; k < firstCoordinate; k++) {
      gradient[k] = SMOOTH_SCALE * deviationSlopes[k - fixed];
    }
    return value;
  }

  private void unmakeEffects(double[] point, double[] gradient) {
    EffectPattern pattern = plan.pattern;
    for (int step = 0; step < means.length; step++) {
      int e = pattern.order[step];
      double deviation = joint[plan.owners[e]];
      double noise = spreads[e] * point[firstCoordinate + e];
      double standard = joint[first + e] / deviation;
      double slope = slopes[first + e] * deviation - standard;
      double share = spreads[e] * spreads[e];
      gradient[firstCoordinate + e] = slope * spreads[e];
      deviationSlopes[plan.owners[e] - fixed] +=
          slope * share * (2 * means[e] + noise) + standard * standard + share - 1;
      pulls[e] = slope * central[e] * share * deviation;
      for (int at = pattern.starts[step]; at < pattern.starts[step + 1]; at++) {
        slopes[first + pattern.rows[at]] += plan.effectWeights[at] * pulls[e];
      }
    }
    for (int j = 0; j < fixed; j++) {
      slopes[j] += kernels.vectors().dot(plan.effectSlopes[j], pulls, pulls.length);
    }
  }

  private double unmake(Standardisation.Step step, double coordinate) {
    int at = step.at();
    double spread = stepSpreads[at];
    if (at >= fixed) {
      return spread * (deviationSlopes[at - fixed] + slopes[at] * joint[at]);
    }
    double slope = slopes[at];
    if (step.smooth() >= 0) {
      int k = size - fixed + step.smooth();
      double prior = precision(deviations[k]);
      double share = prior * spread * spread;
      slope -= prior * joint[at];
      deviationSlopes[k] +=
          slope * share * (stepMeans[at] + joint[at]) + prior * joint[at] * joint[at] + share - 1;
    }
    double stretch = (slope * spread * coordinate + 1) / widening(step);
    for (int k = 0; k < step.shares().length; k++) {
      deviationSlopes[k] += stretch * step.shares()[k] * growth(k);
    }
    double pull = slope * shrinkage(step);
    for (int j = 0; j < size; j++) {
      slopes[j] += step.weights()[j] * pull;
    }
    return slope * spread;
  }

  @Override
  public void keep() {
    conditional.keep();
  }

  /** The smooths' deviations come last of all, so that the family's row keeps its places. */
  @Override
  public void record(double[] point, Rng rng, double[] row) {
    moveTo(point);
    conditional.record(joint, rng, row);
    System.arraycopy(deviations, size - fixed, row, joint.length, plan.smoothDeviations.length);
  }
}
