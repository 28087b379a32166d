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

  /** Between nodes, in standard deviations at the mode. */
  private static final double SPACING = 0.5;

  /** For each effect, its value and the log of its density at each node. */
  private final double[][] values;

  private final double[][] logs;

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
    double[] point = mode.clone();
    double[] scores = new double[mode.length];
    double[] before = new double[effects];
    for (int node = 0; node <= 2 * NODES; node++) {
      for (int e = 0; e < effects; e++) {
        double spread = mode[marginal.owner(e)] / Math.sqrt(Math.max(1, marginal.factor().at(e)));
        values[e][node] =
            mode[first + e] + (tree.heights[e] > 0 ? 0 : node - NODES) * SPACING * spread;
        point[first + e] = values[e][node];
      }
      conditional.value(point, scores);
      for (int e = 0; e < effects; e++) {
        double deviation = mode[marginal.owner(e)];
        double score = scores[first + e] - values[e][node] / (deviation * deviation);
        if (node > 0) {
          logs[e][node] =
              logs[e][node - 1] + (values[e][node] - values[e][node - 1]) * (score + before[e]) / 2;
        }
        before[e] = score;
      }
    }
  }

  /** A derivative by the log of the prior's deviation is a covariance with the squared score. */
  Moments of(int effect, double deviation) {
    double[] at = values[effect];
    double[] weights =
        Arrays.stream(logs[effect]).map(log -> Portable.exp(log - logs[effect][NODES])).toArray();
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
    double prior = 1 / (deviation * deviation);
    return new Moments(
        mean,
        second,
        third,
        prior * (third + 2 * mean * second),
        prior * (fourth - second * second + 2 * mean * third) / (2 * second));
  }
}
