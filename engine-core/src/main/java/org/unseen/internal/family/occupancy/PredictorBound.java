package org.unseen.internal.family.occupancy;

import java.util.Arrays;
import org.unseen.internal.sitewise.Coordinates;

/** Tells whether one part's log odds at some rows suit single precision. Immutable. */
final class PredictorBound {
  private static final double HIGHEST = 40;

  private final int first;
  private final double[] largest;
  private final double offset;

  // Where each random intercept's effects begin and end in a point.
  private final int[] starts;
  private final int[] ends;

  PredictorBound(Coordinates.Linear part, int[] rows) {
    first = part.design().first();
    largest =
        Arrays.stream(part.regression().columns(rows)).mapToDouble(PredictorBound::size).toArray();
    offset = size(part.regression().offset(rows));
    starts = part.effects().stream().mapToInt(places -> places.first()).toArray();
    ends = new int[starts.length];
    Arrays.setAll(
        ends, k -> starts[k] + part.regression().design().groups().get(k).levels().size());
  }

  private static double size(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  boolean holds(double[] point) {
    double bound = offset;
    for (int j = 0; j < largest.length; j++) {
      bound += largest[j] * Math.abs(point[first + j]);
    }
    for (int k = 0; k < starts.length; k++) {
      double most = 0;
      for (int place = starts[k]; place < ends[k]; place++) {
        if (Math.abs(point[place]) > most) {
          most = Math.abs(point[place]);
        }
      }
      bound += most;
    }
    return bound <= HIGHEST;
  }
}
