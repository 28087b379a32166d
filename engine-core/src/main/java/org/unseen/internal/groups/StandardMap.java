package org.unseen.internal.groups;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.prior.Prior;

/**
 * Turns the coordinates of a {@link Standardisation} into the parameters and the effects. A point
 * has one for each parameter, then for each smooth's deviation, then for each effect. A workspace.
 */
final class StandardMap {
  /** The usual posterior deviation of the log of a smooth's standard deviation. */
  private static final double SMOOTH_SCALE = 0.7;

  private final Kernels kernels;
  private final Standardisation plan;
  private final Standardisation.Step[] steps;
  private final Prior[] priors;
  private final int fixed;
  private final int size;
  private final int first;
  private final int firstCoordinate;
  private final double[] joint;

  /** The groups' standard deviations and then the smooths', and the gradient by their logs. */
  private final double[] deviations;

  private final double[] deviationSlopes;
  private final double[] gaps;
  private final double[] stepMeans;
  private final double[] stepSpreads;

  /** Each effect's standard deviation. */
  private final double[] scales;

  /** Over that: the part of its mean that shrinks, before other effects move it; and its spread. */
  private final double[] means;

  private final double[] spreads;

  /** Over that again, the whole of such a mean, and how much it keeps of the others' pull. */
  private final double[] bases;

  private final double[] shrinkages;
  private final double[] standard;
  private final double[] carried;

  /**
   * The part of such a mean that the coefficients give, and the spread once that has stretched it.
   */
  private final double[] shifts;

  private final double[] stretches;
  private final double[] widths;
  private final double[] fades;
  private final double[] moved;
  private final double[] pulls;
  private final double[] centres;

  // At the centre: each effect's mean times its precision, and the precision of its response.
  private final double[] centralPulls;
  private final double[] centralResponses;

  StandardMap(Kernels kernels, Standardisation plan) {
    this.kernels = kernels;
    this.plan = plan;
    priors = plan.priors.toArray(new Prior[0]);
    steps = plan.steps.toArray(new Standardisation.Step[0]);
    fixed = plan.effectSlopes.length;
    size = steps.length;
    int effects = plan.owners.length;
    first = plan.centre.length - effects;
    firstCoordinate = fixed + priors.length;
    joint = new double[plan.centre.length];
    deviations = new double[priors.length];
    deviationSlopes = new double[priors.length];
    gaps = new double[size];
    stepMeans = new double[size];
    stepSpreads = new double[size];
    scales = new double[effects];
    means = new double[effects];
    bases = new double[effects];
    shrinkages = new double[effects];
    standard = new double[effects];
    carried = new double[effects];
    spreads = new double[effects];
    shifts = new double[effects];
    stretches = new double[effects];
    fades = new double[effects];
    widths = new double[effects];
    moved = new double[effects];
    pulls = new double[effects];
    centres = Arrays.copyOfRange(plan.centre, first, joint.length);
    centralPulls = new double[effects];
    centralResponses = new double[effects];
    for (int e = 0; e < effects; e++) {
      double prior = precision(plan.centre[plan.owners[e]]);
      centralPulls[e] = centres[e] * (plan.effectWeights[e] + prior);
      centralResponses[e] = plan.responseWeights[e] + prior;
    }
  }

  private static double precision(double deviation) {
    return 1 / (deviation * deviation);
  }

  int dimension() {
    return firstCoordinate + means.length;
  }

  /** Where the effects begin in a point. */
  int firstCoordinate() {
    return firstCoordinate;
  }

  /** The point of the family's likelihood, in an array that each move overwrites. */
  double[] joint() {
    return joint;
  }

  /** Each effect over its standard deviation, likewise. */
  double[] standard() {
    return standard;
  }

  /** Makes the joint point. Returns the priors that the family lacks, with the log Jacobian. */
  double moveTo(double[] point) {
    double total = moveParameters(point);
    moveEffects(point);
    return total - kernels.vectors().dot(standard, standard, standard.length) / 2;
  }

  /** The first half of {@link #moveTo}, which returns all but the effects' own prior. */
  double moveParameters(double[] point) {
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
    return total + layEffects();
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

  private double layEffects() {
    int n = means.length;
    for (int k = 0; k + 1 < plan.termStarts.length; k++) {
      Arrays.fill(scales, plan.termStarts[k], plan.termStarts[k + 1], deviations[k]);
      // An offset must fade with its deviation, or a small one would lie in a funnel.
      double fade = 2 / (plan.centre[fixed + k] * (1 + growth(k)));
      Arrays.fill(fades, plan.termStarts[k], plan.termStarts[k + 1], fade);
    }
    kernels.vectors().linearPredictor(plan.effectSlopes, gaps, 0, null, shifts, n);
    // Over the standard deviation, so that the prior's constant is in the Jacobian.
    findSpreads(plan.effectWeights, scales, spreads);
    findShrinkages(plan.responseWeights, centralResponses, scales, shrinkages);
    for (int e = 0; e < n; e++) {
      means[e] = centralPulls[e] * scales[e] * spreads[e] * spreads[e];
    }
    VectorKernels vectors = kernels.vectors();
    vectors.multiply(shifts, shrinkages, shifts, n);
    vectors.multiply(shifts, scales, stretches, n);
    vectors.multiply(stretches, plan.effectStretches, stretches, n);
    findWidths(spreads, stretches, widths);
    vectors.multiply(widths, plan.effectWidths, widths, n);
    vectors.multiply(plan.effectOffsets, fades, bases, n);
    vectors.add(bases, means, bases, n);
    vectors.add(bases, shifts, bases, n);
    return vectors.sumOfLogs(widths, n);
  }

  private static void findSpreads(double[] weights, double[] scales, double[] spreads) {
    for (int e = 0; e < spreads.length; e++) {
      spreads[e] = 1 / Math.sqrt(1 + weights[e] * scales[e] * scales[e]);
    }
  }

  private static void findShrinkages(
      double[] weights, double[] central, double[] scales, double[] shrinkages) {
    for (int e = 0; e < shrinkages.length; e++) {
      shrinkages[e] = central[e] * scales[e] / (1 + weights[e] * scales[e] * scales[e]);
    }
  }

  /** A stretch is levelled off, so that it can never turn a width negative. */
  private static void findWidths(double[] spreads, double[] stretches, double[] widths) {
    for (int e = 0; e < widths.length; e++) {
      widths[e] = spreads[e] * (1 + stretches[e] / (1 + 2 * Math.abs(stretches[e])));
    }
  }

  /** The second half, which alone is needed while the parameters stand still. */
  void moveEffects(double[] point) {
    int n = means.length;
    System.arraycopy(point, firstCoordinate, standard, 0, n);
    for (int e = 0; e < n; e++) {
      standard[e] = bases[e] + widths[e] * standard[e];
    }
    EffectPattern pattern = plan.pattern;
    if (pattern.pairs.length == 0) {
      kernels.vectors().multiply(standard, scales, moved, n);
      System.arraycopy(moved, 0, joint, first, n);
      return;
    }
    for (int step = n - 1; step >= 0; step--) {
      int e = pattern.order[step];
      double pull = 0;
      for (int at = pattern.starts[step]; at < pattern.starts[step + 1]; at++) {
        pull += plan.effectWeights[at] * moved[pattern.rows[at]];
      }
      carried[e] = pull * shrinkages[e];
      standard[e] += carried[e];
      joint[first + e] = scales[e] * standard[e];
      moved[e] = joint[first + e] - centres[e];
    }
  }

  /**
   * Carries a gradient back through the values, in the reverse of their making, and adds that of
   * what {@link #moveTo} returned.
   *
   * @param slopes by the joint point; spoiled
   */
  void pullBack(double[] point, double[] slopes, double[] gradient) {
    for (int k = 0; k < priors.length; k++) {
      deviationSlopes[k] = priors[k].slope(deviations[k]) * deviations[k] + 1;
    }
    unmakeEffects(point, slopes, gradient);
    for (int i = size - 1; i >= 0; i--) {
      gradient[steps[i].at()] = unmake(steps[i], point[steps[i].at()], slopes);
    }
    for (int k = size; k < firstCoordinate; k++) {
      gradient[k] = SMOOTH_SCALE * deviationSlopes[k - fixed];
    }
  }

  private void unmakeEffects(double[] point, double[] slopes, double[] gradient) {
    EffectPattern pattern = plan.pattern;
    for (int step = 0; step < means.length; step++) {
      int e = pattern.order[step];
      double noise = widths[e] * point[firstCoordinate + e];
      double slope = slopes[first + e] * scales[e] - standard[e];
      double share = spreads[e] * spreads[e];
      gradient[firstCoordinate + e] = slope * widths[e];
      double levelling = 1 + 2 * Math.abs(stretches[e]);
      double byStretch = (slope * noise + 1) / (levelling * (levelling + stretches[e]));
      deviationSlopes[plan.owners[e] - fixed] +=
          slope * share * (2 * means[e] + noise)
              + standard[e] * standard[e]
              + share
              - 1
              + 2
                  * shrinkages[e]
                  / (centralResponses[e] * scales[e])
                  * (slope * (shifts[e] + carried[e]) + stretches[e] * byStretch);
      deviationSlopes[plan.owners[e] - fixed] +=
          slope * plan.effectOffsets[e] * fades[e] * (fades[e] * plan.centre[plan.owners[e]] - 1);
      double pull = slope * shrinkages[e];
      pulls[e] = pull + byStretch * plan.effectStretches[e] * scales[e] * shrinkages[e];
      for (int at = pattern.starts[step]; at < pattern.starts[step + 1]; at++) {
        slopes[first + pattern.rows[at]] += plan.effectWeights[at] * pull;
      }
    }
    for (int j = 0; j < fixed; j++) {
      slopes[j] += kernels.vectors().dot(plan.effectSlopes[j], pulls, pulls.length);
    }
  }

  private double unmake(Standardisation.Step step, double coordinate, double[] slopes) {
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

  /** The smooths' deviations come last of all, so that the family's row keeps its places. */
  void recordSmooths(double[] row) {
    System.arraycopy(deviations, size - fixed, row, joint.length, plan.smoothDeviations.length);
  }
}
