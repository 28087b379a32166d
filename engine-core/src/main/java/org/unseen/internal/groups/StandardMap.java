package org.unseen.internal.groups;

import org.unseen.internal.kernel.Kernels;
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
  private final EffectMap effects;
  private final Prior[] priors;
  private final int fixed;
  private final int size;
  private final int firstCoordinate;
  private final double[] joint;

  /** The groups' standard deviations and then the smooths', and the gradient by their logs. */
  private final double[] deviations;

  private final double[] deviationSlopes;
  private final double[] gaps;
  private final double[] stepMeans;
  private final double[] stepSpreads;

  StandardMap(Kernels kernels, Standardisation plan) {
    this.kernels = kernels;
    this.plan = plan;
    priors = plan.priors.toArray(new Prior[0]);
    steps = plan.steps.toArray(new Standardisation.Step[0]);
    fixed = plan.effectSlopes.length;
    size = steps.length;
    firstCoordinate = fixed + priors.length;
    joint = new double[plan.centre.length];
    deviations = new double[priors.length];
    deviationSlopes = new double[priors.length];
    gaps = new double[size];
    stepMeans = new double[size];
    stepSpreads = new double[size];
    effects = new EffectMap(kernels, plan);
  }

  private static double precision(double deviation) {
    return 1 / (deviation * deviation);
  }

  int dimension() {
    return firstCoordinate + plan.owners.length;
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
    return effects.standard();
  }

  /** Makes the joint point. Returns the priors that the family lacks, with the log Jacobian. */
  double moveTo(double[] point) {
    double total = moveParameters(point);
    moveEffects(point);
    return total - kernels.vectors().dot(standard(), standard(), plan.owners.length) / 2;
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
    return total + effects.lay(deviations, gaps);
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

  /** The second half, which alone is needed while the parameters stand still. */
  void moveEffects(double[] point) {
    effects.move(point, joint);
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
    effects.pullBack(point, slopes, deviationSlopes, gradient);
    for (int i = size - 1; i >= 0; i--) {
      gradient[steps[i].at()] = unmake(steps[i], point[steps[i].at()], slopes);
    }
    for (int k = size; k < firstCoordinate; k++) {
      gradient[k] = SMOOTH_SCALE * deviationSlopes[k - fixed];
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
