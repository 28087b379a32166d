package org.unseen.internal.family.huggins;

import org.unseen.internal.data.Limits;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.marked.AnimalKinds;

/**
 * All that the likelihood needs of the data, at the rows of an {@link OccasionGrid}.
 *
 * @param exposed the animals that could have been caught
 * @param caught those that were
 */
record Exposures(double[] exposed, double[] caught) {
  static Exposures of(AnimalKinds kinds, OccasionGrid grid) {
    int rows = Limits.cells(kinds.data().source(), 1, kinds.count(), grid.visits());
    Exposures exposures = new Exposures(new double[rows], new double[rows]);
    kinds
        .captures()
        .forEach(
            (capture, animals) -> {
              int first = capture.first();
              int end = capture.end();
              for (int t = 0; t <= end; t++) {
                int row = grid.row(capture.kind(), t, t > first);
                exposures.exposed[row] += animals;
                exposures.caught[row] += capture.on(t) ? animals : 0;
              }
            });
    return exposures;
  }
}
