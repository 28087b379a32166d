package org.unseen.internal.groups;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;

/**
 * The effects' half of a {@link StandardMap}. Each is a base, plus a width times its coordinate,
 * plus what coarser effects carry to it. All these are over its standard deviation, so that the
 * prior's constant is in the Jacobian. A workspace.
 */
final class EffectMap {
  private final Kernels kernels;
  private final Standardisation plan;
  private final int size;
  private final int fixed;

  /** Where the effects begin in a joint point. */
  private final int first;

  // At the centre: each effect, that times its precision, and the precision of its response.
  private final double[] centres;
  private final double[] centralPulls;
  private final double[] centralResponses;

  // For each term, from its standard deviation.
  private final double[] fades;
  private final double[] ramps;
  private final double[] rampSlopes;

  /** Each effect's standard deviation. */
  private final double[] scales;

  /** The share of its prior's spread that a normal likelihood would leave. */
  private final double[] spreads;

  /** How far it follows the coefficients and the coarser effects. */
  private final double[] shrinkages;

  // The parts of its mean that are its own, and that the coefficients and other effects give it.
  private final double[] means;
  private final double[] shifts;
  private final double[] carried;

  private final double[] stretches;
  private final double[] nearWidths;
  private final double[] widths;
  private final double[] bases;
  private final double[] standard;
  private final double[] moved;
  private final double[] pulls;
  private final double[] spare;

  EffectMap(Kernels kernels, Standardisation plan) {
    this.kernels = kernels;
    this.plan = plan;
    size = plan.owners.length;
    fixed = plan.effectSlopes.length;
    first = plan.centre.length - size;
    centres = Arrays.copyOfRange(plan.centre, first, plan.centre.length);
    centralPulls = new double[size];
    centralResponses = new double[size];
    for (int e = 0; e < size; e++) {
      double prior = 1 / (plan.centre[plan.owners[e]] * plan.centre[plan.owners[e]]);
      centralPulls[e] = centres[e] * (plan.effectWeights[e] + prior);
      centralResponses[e] = plan.responseWeights[e] + prior;
    }
    fades = new double[plan.termStarts.length - 1];
    ramps = new double[fades.length];
    rampSlopes = new double[fades.length];
    scales = new double[size];
    spare = new double[size];
    spreads = new double[size];
    shrinkages = new double[size];
    means = new double[size];
    shifts = new double[size];
    carried = new double[size];
    stretches = new double[size];
    nearWidths = new double[size];
    widths = new double[size];
    bases = new double[size];
    standard = new double[size];
    moved = new double[size];
    pulls = new double[size];
  }

  /** Over a deviation, the share of an offset that is left. Without it, a small one is a funnel. */
  static double fade(double deviation, double central) {
    return 2 * central / (central * central + deviation * deviation);
  }

  /** Rises smoothly from 0 at the central deviation towards 1. */
  static double ramp(double deviation, double central) {
    double root = rampRoot(deviation, central);
    return root * root;
  }

  private static double rampRoot(double deviation, double central) {
    double unit = EffectMoments.unit(central);
    double square = deviation * deviation;
    return Math.max(0, square - central * central) / (square + unit * unit);
  }

  /** Each effect over its standard deviation, in an array that each move overwrites. */
  double[] standard() {
    return standard;
  }

  /**
   * Finds the bases and the widths, and returns the log Jacobian.
   *
   * @param gaps of the coefficients from the centre
   */
  double lay(double[] deviations, double[] gaps) {
    VectorKernels vectors = kernels.vectors();
    for (int k = 0; k < fades.length; k++) {
      double central = plan.centre[fixed + k];
      double square = deviations[k] * deviations[k];
      double unit = EffectMoments.unit(central);
      double root = rampRoot(deviations[k], central);
      fades[k] = fade(deviations[k], central);
      ramps[k] = root * root;
      rampSlopes[k] = 4 * root * (1 - root) * square / (square + unit * unit);
    }
    spreadOut(deviations, scales);
    findSpreads(plan.effectWeights, scales, spreads);
    findShrinkages(plan.responseWeights, centralResponses, scales, shrinkages);
    findMeans(centralPulls, scales, spreads, means);
    vectors.linearPredictor(plan.effectSlopes, gaps, 0, null, shifts, size);
    vectors.multiply(shifts, shrinkages, shifts, size);
    vectors.multiply(shifts, scales, stretches, size);
    vectors.multiply(stretches, plan.effectStretches, stretches, size);
    findWidths(spreads, stretches, nearWidths);
    vectors.multiply(nearWidths, plan.effectWidths, nearWidths, size);
    vectors.add(means, shifts, bases, size);
    vectors.addProduct(plan.effectOffsets, spreadOut(fades, spare), bases, size);
    vectors.addProduct(plan.farMeans, spreadOut(ramps, spare), bases, size);
    vectors.multiply(plan.farWidths, spare, widths, size);
    vectors.add(widths, nearWidths, widths, size);
    return vectors.sumOfLogs(widths, size);
  }

  private double[] spreadOut(double[] byTerm, double[] byEffect) {
    for (int k = 0; k < fades.length; k++) {
      Arrays.fill(byEffect, plan.termStarts[k], plan.termStarts[k + 1], byTerm[k]);
    }
    return byEffect;
  }

  // Each of these loops is plain enough for the JIT compiler to vectorise.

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

  private static void findMeans(double[] pulls, double[] scales, double[] spreads, double[] means) {
    for (int e = 0; e < means.length; e++) {
      means[e] = pulls[e] * scales[e] * spreads[e] * spreads[e];
    }
  }

  /** A stretch is levelled off, so that it can never turn a width negative. */
  private static void findWidths(double[] spreads, double[] stretches, double[] widths) {
    for (int e = 0; e < widths.length; e++) {
      widths[e] = spreads[e] * (1 + stretches[e] / (1 + 2 * Math.abs(stretches[e])));
    }
  }

  /** Writes the effects into a joint point, from their coordinates at the end of a point. */
  void move(double[] point, double[] joint) {
    VectorKernels vectors = kernels.vectors();
    System.arraycopy(point, point.length - size, standard, 0, size);
    vectors.multiply(standard, widths, standard, size);
    vectors.add(standard, bases, standard, size);
    EffectPattern pattern = plan.pattern;
    if (pattern.pairs.length == 0) {
      vectors.multiply(standard, scales, moved, size);
      System.arraycopy(moved, 0, joint, first, size);
      return;
    }
    for (int step = size - 1; step >= 0; step--) {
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
   * Fills in the gradient by the effects' coordinates, with their prior and the Jacobian, and
   * passes the rest on.
   *
   * @param slopes by the joint point, to whose coefficients it adds
   * @param deviationSlopes by the deviations' logs, to which it adds
   */
  void pullBack(double[] point, double[] slopes, double[] deviationSlopes, double[] gradient) {
    EffectPattern pattern = plan.pattern;
    int firstCoordinate = point.length - size;
    for (int step = 0; step < size; step++) {
      int e = pattern.order[step];
      double slope = slopes[first + e] * scales[e] - standard[e];
      gradient[firstCoordinate + e] = slope * widths[e];
      double byWidth = slope * point[firstCoordinate + e] + 1 / widths[e];
      double levelling = 1 + 2 * Math.abs(stretches[e]);
      double byStretch = byWidth * nearWidths[e] / (levelling * (levelling + stretches[e]));
      deviationSlopes[plan.owners[e] - fixed] +=
          slopes[first + e] * scales[e] * standard[e] + byDeviation(e, slope, byWidth, byStretch);
      double pull = slope * shrinkages[e];
      pulls[e] = pull + byStretch * plan.effectStretches[e] * scales[e] * shrinkages[e];
      for (int at = pattern.starts[step]; at < pattern.starts[step + 1]; at++) {
        slopes[first + pattern.rows[at]] += plan.effectWeights[at] * pull;
      }
    }
    for (int j = 0; j < fixed; j++) {
      slopes[j] += kernels.vectors().dot(plan.effectSlopes[j], pulls, size);
    }
  }

  /** What reaches the log of an effect's deviation through its base, its width and its stretch. */
  private double byDeviation(int e, double byBase, double byWidth, double byStretch) {
    int term = plan.owners[e] - fixed;
    double share = spreads[e] * spreads[e];
    double followed = 2 * shrinkages[e] / (centralResponses[e] * scales[e]);
    double base =
        (2 * share - 1) * means[e]
            + (followed - 1) * (shifts[e] + carried[e])
            + plan.effectOffsets[e] * fades[term] * (fades[term] * plan.centre[plan.owners[e]] - 2)
            + plan.farMeans[e] * rampSlopes[term];
    double width = (share - 1) * nearWidths[e] + plan.farWidths[e] * rampSlopes[term];
    return byBase * base + byWidth * width + byStretch * followed * stretches[e];
  }
}
