package org.unseen.internal.family.occupancy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.Link;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Numbering;
import org.unseen.internal.model.Part;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.random.Counter;
import org.unseen.internal.regression.RowPatterns;
import org.unseen.internal.regression.SiteTotals;
import org.unseen.internal.regression.SurveyDesigns;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.Shortcut;

/**
 * A survey boiled down to what its occupancy likelihood depends on. Where the species was seen,
 * that is how many sites, detections and misses there are at each distinct row of the designs. The
 * other sites share a term if they have the same season and the same rows. Immutable once built.
 */
final class OccupancyTally implements Shortcut {
  /** A row or a term here costs about as much as so many visits of a block. */
  private static final int VISITS_PER_TERM = 10;

  /** What a block costs besides, in visits. */
  private static final int BLOCK_COST = 200;

  private static final int MOST_TERMS = 4096;

  /**
   * Sites of one season with one row of occupancy and no detection, perhaps for want of a visit.
   */
  static final class Blank {
    final int season;
    final int row;

    /** The distinct rows of detection on a site's visits, and how many visits have each. */
    final int[] visitRows;

    final int[] visits;
    int copies;

    private Blank(int season, int row, int[] visitRows, int[] visits) {
      this.season = season;
      this.row = row;
      this.visitRows = visitRows;
      this.visits = visits;
    }
  }

  final PreparedSurvey prepared;
  final Link link;
  private final SiteTotals totals;
  final RowPatterns siteRows;
  final RowPatterns visitRows;

  /** The units of each season that is reported. */
  final int[][] units;

  /** The sites where the species was seen, as {@code [season][row]}. */
  final int[][] seen;

  /** Those sites' visits with a detection and without, at each row of detection. */
  final double[] hits;

  final double[] misses;

  final List<Blank> blanks = new ArrayList<>();

  private OccupancyTally(
      PreparedSurvey prepared, Link link, RowPatterns siteRows, RowPatterns visitRows) {
    this.prepared = prepared;
    this.link = link;
    totals = prepared.designs().totals();
    this.siteRows = siteRows;
    this.visitRows = visitRows;
    units = prepared.designs().bySeason();
    seen = new int[units.length][siteRows.count()];
    hits = new double[visitRows.count()];
    misses = new double[hits.length];
  }

  /** Null if it would save no work. */
  static @Nullable OccupancyTally of(PreparedSurvey prepared, Link link) {
    SurveyDesigns designs = prepared.designs();
    int most = Math.min(MOST_TERMS, (designs.detection().rows() + BLOCK_COST) / VISITS_PER_TERM);
    RowPatterns sites =
        prepared.regression().groups().isEmpty()
            ? RowPatterns.of(designs.of(Part.OCCUPANCY), most)
            : null;
    RowPatterns visits =
        sites == null ? null : RowPatterns.of(designs.detection(), most - sites.count());
    if (sites == null || visits == null) {
      return null;
    }
    OccupancyTally tally = new OccupancyTally(prepared, link, sites, visits);
    Numbering terms = new Numbering();
    for (int season = 0; season < tally.units.length; season++) {
      for (int unit : tally.units[season]) {
        tally.add(season, unit, terms);
        if (sites.count() + visits.count() + terms.count() > most) {
          return null;
        }
      }
    }
    return tally;
  }

  private void add(int season, int unit, Numbering terms) {
    int row = siteRows.at(unit);
    if (totals.detections(unit) > 0) {
      seen[season][row]++;
      addVisits(unit);
      return;
    }
    int term = terms.of(Counter.mix(visitKey(unit) + ((long) season << Integer.SIZE | row)));
    if (term == blanks.size()) {
      blanks.add(blank(season, row, unit));
    }
    blanks.get(term).copies++;
  }

  private void addVisits(int unit) {

    if (hits.length == 1) {
      hits[0] += totals.detections(unit);
      misses[0] += totals.visits(unit) - totals.detections(unit);
      return;
    }
    int width = prepared.survey().visits();
    for (int cell = unit * width; cell < (unit + 1) * width; cell++) {
      if (prepared.designs().detection().used(cell)) {
        (prepared.survey().count(cell) > 0 ? hits : misses)[visitRows.at(cell)]++;
      }
    }
  }

  /** A hash of a site's rows of detection, in any order. */
  private long visitKey(int unit) {
    if (hits.length == 1) {
      return totals.visits(unit) * Counter.STEP;
    }
    long key = 0;
    int width = prepared.survey().visits();
    for (int cell = unit * width; cell < (unit + 1) * width; cell++) {
      key +=
          prepared.designs().detection().used(cell)
              ? Counter.mix(Counter.STEP + visitRows.at(cell))
              : 0;
    }
    return key;
  }

  private Blank blank(int season, int row, int unit) {
    int width = prepared.survey().visits();
    int[] rows = new int[width];
    int[] visits = new int[width];
    int distinct = 0;
    for (int cell = unit * width; cell < (unit + 1) * width; cell++) {
      if (prepared.designs().detection().used(cell)) {
        if (distinct == 0 || rows[distinct - 1] != visitRows.at(cell)) {
          rows[distinct++] = visitRows.at(cell);
        }
        visits[distinct - 1]++;
      }
    }
    return new Blank(season, row, Arrays.copyOf(rows, distinct), Arrays.copyOf(visits, distinct));
  }

  @Override
  public LogDensity likelihood(Kernels kernels) {
    return new TallyLikelihood(kernels, this);
  }

  @Override
  public Outcomes outcomes(Kernels kernels) {
    return TallyTotals.of(this, new TallyLikelihood(kernels, this));
  }
}
