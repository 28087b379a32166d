package org.unseen.internal.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.Outcomes;

/**
 * A model's outcomes as functions of the other parameters, with the effects following at their
 * mode. The effects' own errors add to each variance.
 */
final class ModalOutcomes implements Outcomes {
  /** So many directions are tried, which is all of them if there are no more effects. */
  private static final int PROBES = 48;

  /** In standard errors. */
  private static final double STEP = 1e-3;

  /** Within this of the maximum, the mode moves in a straight line. */
  private static final double NEAR = 0.01;

  private final Outcomes conditional;
  private final MarginalLikelihood likelihood;
  private final double[][] slopes;
  private final double[] centre;
  private final int first;

  /**
   * Joint points a step away, along directions whose outer products add to the effects' covariance.
   */
  private final List<double[]> probes = new ArrayList<>();

  /** For the point that the likelihood has just valued. */
  ModalOutcomes(Outcomes conditional, MarginalLikelihood likelihood, double[][] slopes) {
    this.conditional = conditional;
    this.likelihood = likelihood;
    this.slopes = slopes;
    centre = likelihood.joint();
    int effects = likelihood.pattern().size();
    first = centre.length - effects;
    for (double[] direction : effects > PROBES ? sampled(effects) : axes(effects)) {
      likelihood.factor().colour(direction);
      double[] probe = centre.clone();
      for (int e = 0; e < effects; e++) {
        probe[first + e] += STEP * centre[likelihood.owner(e)] * direction[e];
      }
      probes.add(probe);
    }
  }

  private static List<double[]> axes(int effects) {
    double[][] axes = new double[effects][effects];
    for (int e = 0; e < effects; e++) {
      axes[e][e] = 1;
    }
    return List.of(axes);
  }

  /**
   * A total feels most a shift of all a term's effects, so those are exact, and the rest is random.
   */
  private List<double[]> sampled(int effects) {
    List<double[]> shifts = new ArrayList<>();
    for (int deviation = likelihood.owner(0); deviation < likelihood.dimension(); deviation++) {
      int term = deviation;
      double[] shift = new double[effects];
      Arrays.setAll(shift, e -> likelihood.owner(e) == term ? 1 : 0);
      likelihood.factor().whiten(shift);
      remove(shifts, shift);
      double length = Math.sqrt(ScalarKernels.dot(shift, shift));
      Arrays.setAll(shift, e -> shift[e] / length);
      shifts.add(shift);
    }
    List<double[]> all = new ArrayList<>(shifts);
    Rng signs = Rng.seeded(1);
    for (int probe = 0; probe < PROBES; probe++) {
      double[] direction = new double[effects];
      Arrays.setAll(direction, e -> (2 * signs.nextInt(2) - 1) / Math.sqrt(PROBES));
      remove(shifts, direction);
      all.add(direction);
    }
    return all;
  }

  private static void remove(List<double[]> units, double[] vector) {
    for (double[] unit : units) {
      ScalarKernels.INSTANCE
          .vectors()
          .axpy(-ScalarKernels.dot(unit, vector), unit, vector, vector.length);
    }
  }

  /** A new array of a point with the effects at their mode. */
  double[] joint(double[] point) {
    double[] joint = centre.clone();
    for (int j = 0; j < point.length; j++) {
      double gap = point[j] - centre[j];
      if (Math.abs(gap) > NEAR) {
        likelihood.value(point);
        return likelihood.joint();
      }
      joint[j] = point[j];
      for (int e = 0; e < slopes[j].length; e++) {
        joint[first + e] += gap * slopes[j][e];
      }
    }
    return joint;
  }

  @Override
  public void draw(double[] point, Rng rng, double[] row) {
    throw new IllegalStateException("A likelihood fit makes no draws");
  }

  @Override
  public double mean(int outcome, double[] point) {
    return conditional.mean(outcome, joint(point));
  }

  @Override
  public double variance(int outcome, double[] point) {
    double variance = conditional.variance(outcome, joint(point));
    double mean = conditional.mean(outcome, centre);
    for (double[] probe : probes) {
      double slope = (conditional.mean(outcome, probe) - mean) / STEP;
      variance += slope * slope;
    }
    return variance;
  }
}
