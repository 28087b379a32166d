package org.unseen.internal.sitewise;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.math.Portable;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.regression.MaximumLikelihood;

/**
 * The maxima reached from several starts. Few animals, easily seen, can explain data nearly as well
 * as many that are hard to see, and the ridge between the two may have more than one peak.
 *
 * @param best the highest
 * @param rivals the others that are distinct from it
 */
public record Modes(Newton.Result best, List<Newton.Result> rivals) {
  /** Searches that end closer than this in value, or on every axis, found the same maximum. */
  private static final double SAME_VALUE = 1e-3;

  private static final double SAME_PLACE = 0.05;

  public static Modes find(LogDensity objective, List<double[]> starts) {
    List<Newton.Result> found = new ArrayList<>();
    Newton.Result best = Newton.maximise(objective, starts.get(0));
    found.add(best);
    for (double[] start : starts.subList(1, starts.size())) {
      Newton.Result mode = Newton.maximise(objective, start);
      found.add(mode);
      if (mode.value() > best.value() + SAME_VALUE || !Double.isFinite(best.value())) {
        best = mode;
      }
    }
    List<Newton.Result> rivals = new ArrayList<>();
    for (Newton.Result mode : found) {
      if (mode.converged() && apart(mode.point(), best.point())) {
        rivals.add(mode);
      }
    }
    return new Modes(best, rivals);
  }

  private static boolean apart(double[] one, double[] other) {
    for (int i = 0; i < one.length; i++) {
      if (Math.abs(one[i] - other[i]) > SAME_PLACE) {
        return true;
      }
    }
    return false;
  }

  /** The point of a rival that has at least this share of the best's mass; empty if none has. */
  double[] rivalWithShare(double share) {
    double least = MaximumLikelihood.logIntegral(best) + Portable.log(share);
    for (Newton.Result rival : rivals) {
      if (MaximumLikelihood.logIntegral(rival) > least) {
        return rival.point();
      }
    }
    return new double[0];
  }
}
