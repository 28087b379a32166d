package org.unseen.internal.family.occupancy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Part;
import org.unseen.internal.regression.SurveyDesigns;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.PreparedSurvey;

/**
 * A logit occupancy model with random intercepts, in {@link GroupPanels}. It includes the seasons
 * in which a site was not visited, as the totals do. Immutable.
 */
final class GroupedLayout {
  /** Past this many lanes of work for each site, the plain layout is as quick. */
  private static final int MOST_WASTE = 8;

  /** The odds of a detection at a site must have room to grow in a float. */
  private static final double HIGHEST_ODDS = 1e18;

  /**
   * One row of a panel.
   *
   * @param blank 0 where the species was seen, and otherwise 1
   * @param doubtful the lanes of sites where it was not
   * @param scales bring each site's likelihood near 1
   */
  record Strip(
      int season,
      SinglePredictor occupancy,
      SinglePredictor[] visits,
      float[] blank,
      int[] doubtful,
      float[] scales) {}

  /** Each panel's rows, and its lanes' owners. */
  final Strip[][] strips;

  final int[][] laneOwners;
  final Coordinates coordinates;
  final DetectionTotals detections;
  final PredictorBound occupancyBound;
  final PredictorBound detectionBound;

  /** For each season that is reported: its sites, and those of them where the species was seen. */
  final int[] sites;

  final int[] seen;

  /** From the first of those seasons to the last. */
  final int steps;

  private final PreparedSurvey prepared;
  private final double[] written;
  private final double[] constants;
  private double highestOdds;

  private GroupedLayout(
      PreparedSurvey prepared,
      int[][] bySeason,
      List<GroupPanels.Panel> panels,
      int[] owners,
      double[] centre) {
    this.prepared = prepared;
    coordinates = prepared.coordinates();
    SurveyDesigns designs = prepared.designs();
    written = new double[centre.length];
    coordinates.toWritten(centre, written);
    constants =
        new double[centre.length - prepared.regression().groups().get(0).places().first() + 1];
    sites = Arrays.stream(bySeason).mapToInt(units -> units.length).toArray();
    seen =
        Arrays.stream(bySeason)
            .mapToInt(units -> Arrays.stream(units).map(designs.totals()::largest).sum())
            .toArray();
    steps = bySeason[bySeason.length - 1][0] % designs.stack() - bySeason[0][0] % designs.stack();
    strips = panels.stream().map(this::strips).toArray(Strip[][]::new);
    laneOwners = panels.stream().map(GroupPanels.Panel::owners).toArray(int[][]::new);
    detections = new DetectionTotals(prepared, owners, constants);
    occupancyBound =
        new PredictorBound(
            coordinates.part(Part.OCCUPANCY),
            Arrays.stream(bySeason).flatMapToInt(Arrays::stream).toArray());
    detectionBound =
        new PredictorBound(
            coordinates.part(Part.DETECTION),
            IntStream.range(0, designs.detection().rows())
                .filter(designs.detection()::used)
                .toArray());
  }

  /** Null if the data do not suit it. The arguments are a quickener's. */
  static @Nullable GroupedLayout of(PreparedSurvey prepared, int[] owners, double[] centre) {
    SurveyDesigns designs = prepared.designs();
    int stack = designs.stack();
    int[][] bySeason = designs.bySeason();
    List<GroupPanels.Unit> units = new ArrayList<>();
    for (int season = 0; season < bySeason.length; season++) {
      for (int site : bySeason[season]) {
        // Without a visit its likelihood is 1, and it may as well lie with its other seasons.
        int visited = owners[site] >= 0 ? site : site - site % stack;
        while (owners[visited] < 0) {
          visited++;
        }
        units.add(new GroupPanels.Unit(site, season, owners[visited]));
      }
    }
    List<GroupPanels.Panel> panels = GroupPanels.of(units);
    if (GroupPanels.cost(panels) > (long) MOST_WASTE * units.size()) {
      return null;
    }
    GroupedLayout layout = new GroupedLayout(prepared, bySeason, panels, owners, centre);
    return layout.highestOdds < HIGHEST_ODDS ? layout : null;
  }

  private Strip[] strips(GroupPanels.Panel panel) {
    List<SinglePredictor> occupancies = new ArrayList<>();
    List<SinglePredictor> visits = new ArrayList<>();
    List<Strip> made = new ArrayList<>();
    for (GroupPanels.Row row : panel.rows()) {
      int[] own = row.sites();
      occupancies.add(new SinglePredictor(coordinates.part(Part.OCCUPANCY), own, occupancies));
      int[][] usable = Arrays.stream(own).mapToObj(this::usableVisits).toArray(int[][]::new);
      int firstVisit = visits.size();
      for (int k = 0;
          k < Arrays.stream(usable).mapToInt(rows -> rows.length).max().orElse(0);
          k++) {
        int layer = k;
        int[] rows =
            Arrays.stream(usable).mapToInt(at -> layer < at.length ? at[layer] : -1).toArray();
        visits.add(new SinglePredictor(coordinates.part(Part.DETECTION), rows, visits));
      }
      float[] blank = new float[own.length];
      float[] scales = new float[own.length];
      for (int lane = 0; lane < own.length; lane++) {
        boolean detected = own[lane] >= 0 && prepared.designs().totals().largest(own[lane]) > 0;
        blank[lane] = detected ? 0 : 1;
        scales[lane] = detected ? scale(usable[lane], panel.owners()[lane]) : 1;
      }
      made.add(
          new Strip(
              row.season(),
              occupancies.get(occupancies.size() - 1),
              visits.subList(firstVisit, visits.size()).toArray(new SinglePredictor[0]),
              blank,
              IntStream.range(0, own.length)
                  .filter(lane -> own[lane] >= 0 && blank[lane] > 0)
                  .toArray(),
              scales));
    }
    return made.toArray(new Strip[0]);
  }

  /** A site's rows in the design of detection. */
  private int[] usableVisits(int site) {
    int visits = prepared.survey().visits();
    return site < 0
        ? new int[0]
        : IntStream.range(site * visits, (site + 1) * visits)
            .filter(prepared.designs().detection()::used)
            .toArray();
  }

  /**
   * One over the chance, at the centre, that these visits all miss. Its log is owed by the owner.
   */
  private float scale(int[] rows, int owner) {
    double odds = 1;
    for (int row : rows) {
      odds /= 1 - coordinates.part(Part.DETECTION).natural(written, row);
    }
    highestOdds = Math.max(highestOdds, odds);
    constants[owner] -= Portable.log((float) odds);
    return (float) odds;
  }
}
