package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Axis;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.RowPredictor;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.Surface;

/** Each site's chance of being occupied in each season, from its first and the steps between. */
record Projection(Surface initial, Surface gain, Surface loss) {
  /** Null unless the surfaces hold all three parts, with the steps over seasons. */
  static @Nullable Projection of(List<Surface> surfaces) {
    Surface initial = find(surfaces, Part.OCCUPANCY);
    Surface gain = find(surfaces, Part.COLONISATION);
    Surface loss = find(surfaces, Part.EXTINCTION);
    return initial == null || gain == null || loss == null || gain.axis() != Axis.SEASON
        ? null
        : new Projection(initial, gain, loss);
  }

  private static @Nullable Surface find(List<Surface> surfaces, Part part) {
    return surfaces.stream().filter(surface -> surface.part() == part).findFirst().orElse(null);
  }

  /**
   * A quantity for each season, over the sites. Its inputs are the first season, then each step's
   * two.
   */
  Quantities quantities() {
    int sites = initial.design().rows();
    int seasons = gain.design().rows() / sites;
    List<RowPredictor> inputs = new ArrayList<>(List.of(RowPredictor.of(initial)));
    for (int t = 0; t < seasons - 1; t++) {
      int season = t;
      int[] rows = IntStream.range(0, sites).map(site -> site * seasons + season).toArray();
      inputs.add(RowPredictor.of(gain).select(rows));
      inputs.add(RowPredictor.of(loss).select(rows));
    }
    Scale link = initial.scale();
    Quantities.Combination forward =
        (parameters, linear, rows) -> {
          for (int row = 0; row < rows; row++) {
            double present = link.natural(linear[0][row]);
            double empty = link.natural(-linear[0][row]);
            linear[0][row] = Portable.log(present / empty);
            for (int t = 1; t < seasons; t++) {
              double arrive = linear[2 * t - 1][row];
              double leave = linear[2 * t][row];
              double next = present * link.natural(-leave) + empty * link.natural(arrive);
              empty = present * link.natural(leave) + empty * link.natural(-arrive);
              present = next;
              linear[t][row] = Portable.log(present / empty);
            }
          }
        };
    return new Quantities(
        inputs, Collections.nCopies(seasons, Scale.LOGIT), new int[0], () -> forward);
  }

  /** The seasons' values over sites, as one row at site * seasons + season. */
  static Intervals bySiteAndSeason(List<Intervals> bySeason) {
    int seasons = bySeason.size();
    Intervals all = Intervals.missing(seasons * bySeason.get(0).rows());
    for (int row = 0; row < all.rows(); row++) {
      Intervals season = bySeason.get(row % seasons);
      int site = row / seasons;
      all.set(row, season.estimate()[site], season.lower()[site], season.upper()[site]);
    }
    return all;
  }
}
