package org.unseen.internal.regression;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.math.Special;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.random.Rng;

/** Explores a maximum that has flat directions, in working coordinates. */
final class PlateauSearch {
  private static final double SAME_HEIGHT = 1e-3;
  private static final double SHORTEST_TRIP = 3;
  private static final int MOST_BEARINGS = 3;
  private static final int MOST_HALVINGS = 3;
  private static final int BISECTIONS = 11;
  private static final int MOST_PROFILE_STEPS = 12;

  /** A point this far along the flat directions was on its way to infinity. */
  private static final double FAR = 6;

  private final LogDensity objective;
  private final Newton.Result maximum;
  private final Curvature curvature;

  /** The part of the maximum that lies along the flat directions. */
  private final double[] escape;

  PlateauSearch(LogDensity objective, Newton.Result maximum, Curvature curvature) {
    this.objective = objective;
    this.maximum = maximum;
    this.curvature = curvature;
    escape = project(curvature.flat(), maximum.point());
  }

  boolean escaped() {
    return ScalarKernels.dot(escape, escape) > FAR * FAR;
  }

  /** Where searches end that start far off on either side, if they end as high. */
  List<double[]> ties() {
    List<double[]> ties = new ArrayList<>();
    double trip = Math.max(SHORTEST_TRIP, Math.sqrt(ScalarKernels.dot(escape, escape)));
    for (double[] bearing : bearings()) {
      addTie(bearing, trip, ties);
      addTie(bearing, -trip, ties);
    }
    return ties;
  }

  /** The flat directions, or if they are many, a few mixtures of them all in unlike proportions. */
  private List<double[]> bearings() {
    List<double[]> flat = curvature.flat();
    if (flat.size() <= MOST_BEARINGS) {
      return flat;
    }
    List<double[]> bearings = new ArrayList<>();
    Rng weights = Rng.seeded(1);
    while (bearings.size() < MOST_BEARINGS) {
      double[] bearing = new double[escape.length];
      for (double[] direction : flat) {
        bearing = Reporting.moved(bearing, direction, weights.normal() / Math.sqrt(flat.size()));
      }
      bearings.add(bearing);
    }
    return bearings;
  }

  private void addTie(double[] bearing, double trip, List<double[]> ties) {
    for (int halving = 0; halving <= MOST_HALVINGS; halving++) {
      double[] start = Reporting.moved(maximum.point(), bearing, trip / (1 << halving));
      Newton.Result end = Newton.maximise(objective, start);
      if (Math.abs(end.value() - maximum.value()) < SAME_HEIGHT) {
        ties.add(end.point());
        return;
      }
    }
  }

  /**
   * The point on the way back from the boundary at which the profile likelihood has fallen to the
   * 95% limit. In sparse data that lies beyond the origin, so the search goes as far again.
   */
  double[] edge() {
    double floor = maximum.value() - Special.Z95 * Special.Z95 / 2;
    double[] edge = maximum.point();
    double inside = 0;
    double outside = 2;
    for (int i = 0; i < BISECTIONS; i++) {
      double share = (inside + outside) / 2;
      double[] point = raisedAbove(floor, Reporting.moved(edge, escape, inside - share));
      if (point == null) {
        outside = share;
      } else {
        inside = share;
        edge = point;
      }
    }
    return edge;
  }

  /** Climbs in the sharp directions, by the maximum's curvature; null if the floor is not met. */
  private double @Nullable [] raisedAbove(double floor, double[] start) {
    double[] point = start;
    double[] gradient = new double[point.length];
    double value = objective.value(point, gradient);
    for (int step = 0; step < MOST_PROFILE_STEPS && !(value > floor); step++) {
      double before = value;
      point = Reporting.moved(point, project(curvature.errors(), gradient), 1);
      value = objective.value(point, gradient);
      if (!(value > before + SAME_HEIGHT)) {
        break;
      }
    }
    return value > floor ? point : null;
  }

  private static double[] project(List<double[]> directions, double[] vector) {
    double[] sum = new double[vector.length];
    for (double[] direction : directions) {
      sum = Reporting.moved(sum, direction, ScalarKernels.dot(direction, vector));
    }
    return sum;
  }
}
