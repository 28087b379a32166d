package org.unseen.internal.closed;

import org.unseen.internal.additive.Climber;
import org.unseen.internal.additive.Penalty;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;

/**
 * Repeats EM steps, and leaps along each pair of them where that gains more (Varadhan and Roland
 * 2008, Scandinavian Journal of Statistics 35, 335). A small step says little when EM is slow, so
 * the end is judged by the gain that the observed information says is left.
 */
final class EmClimber implements Climber {
  private static final int MOST_CYCLES = 300;
  private static final double SETTLED_GAIN = 1e-8;

  /**
   * Steps stall once rounding hides their gains. With no more than this left, they have arrived.
   */
  private static final double HIDDEN_GAIN = 1e-4;

  /** What is left is not worth finding while a cycle still gains this much. */
  private static final double BRISK_GAIN = 1e-6;

  /** Longer leaps, on the link's scale, can land on a plateau that EM takes for ever to leave. */
  private static final double LONGEST_LEAP = 1;

  private final EmStep step;
  private final LogDensity likelihood;

  EmClimber(EmStep step, LogDensity likelihood) {
    this.step = step;
    this.likelihood = likelihood;
  }

  @Override
  public Newton.Result climb(Penalty penalty, double[] start) {
    LogDensity objective = penalty.scaledObjective(likelihood);
    double[] point = penalty.toScaled(start);
    double[] information = new double[point.length * point.length];
    double value = objective.value(point);
    for (int cycle = 1; ; cycle++) {
      double[] next = Double.isFinite(value) ? cycle(objective, penalty, point) : point;
      double reached = objective.value(next);
      boolean last = !(reached > value) || cycle == MOST_CYCLES;
      boolean slow = reached - value < BRISK_GAIN;
      if (reached > value) {
        point = next;
        value = reached;
      }
      if ((last || slow)
          && gainLeft(objective, point, information) < (last ? HIDDEN_GAIN : SETTLED_GAIN)) {
        return penalty.fromScaled(new Newton.Result(point, value, information, true));
      }
      if (last) {
        // EM only crawls along a ridge. Newton's method finds out whether it leads to infinity.
        return penalty.fromScaled(Newton.maximise(objective, point));
      }
    }
  }

  private double[] cycle(LogDensity objective, Penalty penalty, double[] point) {
    double[] first = stepFrom(point, penalty);
    double[] second = stepFrom(first, penalty);
    double pace = 0;
    double turn = 0;
    for (int i = 0; i < point.length; i++) {
      double bend = second[i] - 2 * first[i] + point[i];
      pace += (first[i] - point[i]) * (first[i] - point[i]);
      turn += bend * bend;
    }
    double floor = objective.value(second);
    double longest = Math.min(Math.sqrt(pace / turn), LONGEST_LEAP / Math.sqrt(pace));
    for (double reach = longest; reach > 1 && Double.isFinite(reach); reach /= 4) {
      double[] leap = new double[point.length];
      for (int i = 0; i < point.length; i++) {
        double bend = second[i] - 2 * first[i] + point[i];
        leap[i] = point[i] + 2 * reach * (first[i] - point[i]) + reach * reach * bend;
      }
      if (Double.isFinite(objective.value(leap))) {
        double[] landed = stepFrom(leap, penalty);
        if (objective.value(landed) > floor) {
          return landed;
        }
      }
    }
    return second;
  }

  private double[] stepFrom(double[] scaled, Penalty penalty) {
    return penalty.toScaled(step.from(penalty.fromScaled(scaled), penalty));
  }

  /** What a Newton step would gain; NaN if it cannot be found. Fills in the information. */
  private static double gainLeft(LogDensity objective, double[] point, double[] information) {
    double[] gradient = new double[point.length];
    objective.value(point, gradient);
    objective.information(point, information);
    double[] factor = Newton.dampedFactor(information, point.length);
    if (factor == null) {
      return Double.NaN;
    }
    Cholesky.solveLower(factor, point.length, gradient);
    double squares = 0;
    for (double whitened : gradient) {
      squares += whitened * whitened;
    }
    return squares / 2;
  }
}
