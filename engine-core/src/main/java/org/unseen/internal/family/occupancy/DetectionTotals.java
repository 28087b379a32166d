package org.unseen.internal.family.occupancy;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.PreparedSurvey;

/** The sum of the log odds of each owner's detections, which is linear in a point. Immutable. */
final class DetectionTotals {
  private final int first;
  private final double[][] columns;
  private final double[] offsets;

  // How many of an owner's detections have the effect at a place.
  private final int[] effectOwners;
  private final int[] effectPlaces;
  private final int[] effectCounts;

  /** With a constant added to each owner's. */
  DetectionTotals(PreparedSurvey prepared, int[] owners, double[] constants) {
    Coordinates.Linear part = prepared.coordinates().part(Part.DETECTION);
    int visits = prepared.survey().visits();
    int[] rows =
        IntStream.range(0, owners.length * visits)
            .filter(row -> prepared.designs().usable(row / visits, row % visits))
            .filter(row -> prepared.survey().count(0, row / visits, row % visits) > 0)
            .toArray();
    first = part.design().first();
    double[][] working = part.regression().columns(rows);
    double[] offset = part.regression().offset(rows);
    columns = new double[working.length][constants.length];
    offsets = constants.clone();
    Map<Long, Integer> counts = new TreeMap<>();
    for (int i = 0; i < rows.length; i++) {
      int owner = owners[rows[i] / visits];
      offsets[owner] += offset[i];
      for (int j = 0; j < columns.length; j++) {
        columns[j][owner] += working[j][i];
      }
      for (int k = 0; k < part.effects().size(); k++) {
        int level = part.regression().design().groups().get(k).codes()[rows[i]];
        counts.merge(
            (long) owner << Integer.SIZE | (part.effects().get(k).first() + level),
            1,
            Integer::sum);
      }
    }
    long[] keys = counts.keySet().stream().mapToLong(Long::longValue).toArray();
    effectOwners = Arrays.stream(keys).mapToInt(key -> (int) (key >> Integer.SIZE)).toArray();
    effectPlaces = Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    effectCounts = counts.values().stream().mapToInt(Integer::intValue).toArray();
  }

  void fill(VectorKernels vectors, double[] point, double[] totals) {
    vectors.linearPredictor(columns, point, first, offsets, totals, offsets.length);
    for (int i = 0; i < effectOwners.length; i++) {
      totals[effectOwners[i]] += effectCounts[i] * point[effectPlaces[i]];
    }
  }
}
