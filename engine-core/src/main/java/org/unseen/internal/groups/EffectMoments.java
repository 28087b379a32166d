package org.unseen.internal.groups;

import java.util.Arrays;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.sitewise.SurveyLikelihood;

/**
 * The conditional posterior of each leaf of the tree of effects, by quadrature. That of a group
 * with no detection is skewed, and its mode misleads. Immutable.
 */
final class EffectMoments {
  /** Nodes on each side of the mode. */
  private static final int NODES = 16;

  /** Between the central nodes, in standard deviations at the mode. */
  private static final double SPACING = 0.45;

  // The outer nodes spread out to so many units, but to no more of those standard deviations.
  private static final double REACH = 11;
  private static final double MOST_SPREADS = 45;

  /** For each effect and node: its value, its log-likelihood, and the room that it stands for. */
  private final double[][] values;

  private final double[][] logs;
  private final double[][] rooms;

  /**
   * How an effect's mean and standard deviation move with the log of its prior's.
   *
   * @param drift the derivative of the mean
   * @param stretch that of the log of the standard deviation
   * @param third the third central moment
   */
  record Moments(double mean, double variance, double third, double drift, double stretch) {}

  /**
   * Integrates each one's score along its own axis, moving all at once from the likelihood's mode.
   */
  EffectMoments(SurveyLikelihood conditional, MarginalLikelihood marginal, EffectTree tree) {
    double[] mode = marginal.joint();
    int effects = marginal.pattern().size();
    int first = mode.length - effects;
    values = new double[effects][2 * NODES + 1];
    logs = new double[effects][2 * NODES + 1];
    rooms = new double[effects][2 * NODES + 1];
    for (int e = 0; e < effects; e++) {
      double deviation = mode[marginal.owner(e)];
      double spread = deviation / Math.sqrt(Math.max(1, marginal.factor().at(e)));
      placeNodes(e, mode[first + e], tree.heights[e] > 0 ? 0 : spread, unit(deviation));
    }
    double[] central = new double[mode.length];
    conditional.value(mode, central);
    double[] point = mode.clone();
    for (int side = -1; side <= 1; side += 2) {
      double[] before = central;
      for (int node = NODES + side; node >= 0 && node <= 2 * NODES; node += side) {
        for (int e = 0; e < effects; e++) {
          point[first + e] = values[e][node];
        }
        double[] scores = new double[mode.length];
        conditional.value(point, scores);
        for (int e = 0; e < effects; e++) {
          double step = values[e][node] - values[e][node - side];
          double log = logs[e][node - side] + step * (scores[first + e] + before[first + e]) / 2;
          logs[e][node] = Double.isFinite(log) ? log : Double.NEGATIVE_INFINITY;
        }
        before = scores;
      }
    }
  }

  /** The scale on which a likelihood can level off, unless the prior is wider. */
  static double unit(double deviation) {
    return Math.max(1, deviation);
  }

  private void placeNodes(int effect, double mode, double spread, double unit) {
    double reach = Math.min(REACH * unit, MOST_SPREADS * spread);
    double linear = SPACING * spread;
    double cubic = Math.max(0, reach - linear * NODES) / (NODES * NODES * NODES);
    for (int k = -NODES; k <= NODES; k++) {
      values[effect][NODES + k] = mode + (linear + cubic * k * k) * k;
      rooms[effect][NODES + k] = linear + 3 * cubic * k * k;
    }
  }

  /** A derivative by the log of the prior's deviation is a covariance with the squared score. */
  Moments of(int effect, double deviation) {
    double[] at = values[effect];
    double prior = 1 / (deviation * deviation);
    double[] weights = new double[at.length];
    for (int node = 0; node < at.length; node++) {
      double fall = prior * (at[node] * at[node] - at[NODES] * at[NODES]) / 2;
      weights[node] = rooms[effect][node] * Portable.exp(logs[effect][node] - fall);
    }
    double total = Arrays.stream(weights).sum();
    double mean = ScalarKernels.dot(weights, at) / total;
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (int node = 0; node < at.length; node++) {
      double gap = at[node] - mean;
      double term = weights[node] / total * gap * gap;
      second += term;
      third += term * gap;
      fourth += term * gap * gap;
    }
    return new Moments(
        mean,
        second,
        third,
        prior * (third + 2 * mean * second),
        prior * (fourth - second * second + 2 * mean * third) / (2 * second));
  }
}
