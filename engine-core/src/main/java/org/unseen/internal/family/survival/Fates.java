package org.unseen.internal.family.survival;

import org.unseen.internal.data.Limits;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.marked.AnimalKinds;

/**
 * All that the likelihood needs of the data, at kind * intervals + interval.
 *
 * @param alive the animals known to have lived through the interval
 * @param missed those of them that were not caught at its end
 * @param vanished those released at its start and never seen again
 */
record Fates(double[] alive, double[] missed, double[] vanished) {
  static Fates of(AnimalKinds kinds, OccasionGrid grid) {
    int rows = Limits.cells(kinds.data().source(), 1, kinds.count(), grid.steps());
    Fates fates = new Fates(new double[rows], new double[rows], new double[rows]);
    kinds
        .captures()
        .forEach(
            (capture, animals) -> {
              int start = capture.kind() * grid.steps();
              int last = capture.last();
              for (int t = capture.first(); t < last; t++) {
                fates.alive[start + t] += animals;
                fates.missed[start + t] += capture.on(t + 1) ? 0 : animals;
              }
              if (last < capture.end()) {
                fates.vanished[start + last] += animals;
              }
            });
    return fates;
  }

  /** Whether each row comes after the first release of its kind. */
  boolean[] followed(int steps) {
    boolean[] followed = new boolean[alive.length];
    for (int row = 0; row < followed.length; row++) {
      followed[row] = alive[row] + vanished[row] > 0 || (row % steps > 0 && followed[row - 1]);
    }
    return followed;
  }
}
