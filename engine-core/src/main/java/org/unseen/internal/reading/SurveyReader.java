package org.unseen.internal.reading;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Counts;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.Origin;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyBuilder;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.SurveyGrid;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/** Reads some rows in the wide or long layout. The two differ in how many visits a row holds. */
final class SurveyReader {

  private final Scan scan;
  private final Table table;
  private final SurveyColumns columns;
  private final Group group;
  private final @Nullable VisitList list;
  private final Placement placed;
  private final Seasons seasons;

  /**
   * Finds each row's site and visits.
   *
   * @param all the table's rows, of which the group's are a part
   * @param sortSites whether sites are put in order of name, or left in the table's
   */
  SurveyReader(
      Scan scan, SurveyColumns columns, int[] all, int[] rows, Group group, boolean sortSites) {
    this.scan = scan;
    this.columns = columns;
    this.group = group;
    table = scan.table;
    Table visits = scan.reading.visitList();
    list = visits == null ? null : new VisitList(scan.beside(visits), scan, columns, group);
    if (list != null) {
      placed = list.place(scan, columns, rows);
    } else if (columns.site.length == 0) {
      if (sortSites) {
        scan.note("There is no site column, so the sites were numbered in the order of the rows.");
      }
      placed = Placement.numbered(scan, all, rows, columns.keys());
    } else {
      placed = Placement.named(scan, rows, columns.keys(), sortSites);
    }
    seasons = MiddleLevel.seasons(scan, placed);
  }

  SurveyData survey(Sought sought) {
    int[] rows = placed.rows();
    VisitSlots slots = placed.slots();
    Labels species = species();
    int visits = slots.size();
    int[] counts = new int[SurveySize.cells(scan, placed, species.size(), columns.counts.length)];
    Arrays.fill(counts, SurveyData.MISSING);
    int[] sources = new int[counts.length];
    Arrays.fill(sources, -1);
    boolean[] made = list == null ? new boolean[visits] : list.made();
    CountCells cells = new CountCells(scan, rows, columns.counts, sought);
    cells.questionBlanks();
    int perRow = columns.visitsInRow();
    for (int i = 0; i < rows.length; i++) {
      for (int c = 0; c < Math.max(1, columns.counts.length); c++) {
        int count = columns.counts.length == 0 ? 1 : cells.read(rows[i], columns.counts[c]);
        int slot = slots.slot(i, c % perRow);
        int k = species.code(columns.speciesInColumns.isEmpty() ? i : c / perRow);
        slot = slot >= 0 && (list == null || made[slot]) ? slot : -1;
        if (slot < 0 || k < 0) {
          // A row with no species records a visit on which nothing was seen.
          requireNothingSeen(i, c, count, slot);
        } else {
          int cell = k * visits + slot;
          counts[cell] = sources[cell] < 0 ? count : sum(i, sources[cell], counts[cell], count);
          sources[cell] = rows[i];
        }
        if (slot >= 0) {
          made[slot] |= count != SurveyData.MISSING;
        }
      }
    }
    fillAbsences(counts, sources, made, cells);
    if (sought == Sought.DETECTIONS || (sought.isPresence() && list != null)) {
      reduceToDetections(counts, cells);
    } else if (sought == Sought.COUNTS) {
      questionNines(counts);
    }
    SurveyCovariates covariates = covariates(made, counts);
    SurveyGrid grid = covariates.grid();
    SurveyData survey =
        new SurveyData(origin(), grid, species.names(), counts, places(grid, species, sources));
    return SurveyReview.of(split(survey), covariates.dated());
  }

  /** The sites, visits and covariates alone, with every count missing. */
  SurveyData withoutCounts() {
    boolean[] made = list == null ? placed.occupied() : list.made();
    int[] counts = new int[made.length];
    Arrays.fill(counts, SurveyData.MISSING);
    SurveyGrid grid = covariates(made, counts).grid();
    return split(SurveyData.checked(origin(), grid, SurveyBuilder.UNNAMED, counts));
  }

  private SurveyData split(SurveyData survey) {
    return seasons.count() > 1 || scan.reading.expectsMiddle() ? survey.split(seasons) : survey;
  }

  private Labels species() {
    if (!columns.speciesInColumns.isEmpty()) {
      List<String> names = columns.speciesInColumns;
      Names.distinct(table.source(), "species", names, names.size());
      Spellings.warnOfLookalikes(scan, names, "species");
      return Labels.of(names.size(), names::get).sorted();
    }
    int[] rows = placed.rows();
    if (columns.species.length == 0) {
      return Labels.of(Math.max(1, rows.length), i -> SurveyBuilder.UNNAMED.get(0));
    }
    return Spellings.unified(
        scan, Labels.of(rows.length, i -> Labels.name(table, rows[i], columns.species)).sorted());
  }

  private void requireNothingSeen(int i, int c, int count, int slot) {
    int row = placed.rows()[i];
    // A blank that stands for zero says nothing about whether its visit was made.
    boolean blank =
        columns.counts.length > 0 && Cells.isMissing(table.cell(row, columns.counts[c]));
    if (slot < 0 && list != null && !blank) {
      throw list.unlisted(
          table.describeRow(row),
          placed.sites().name(i),
          columns.isLong()
              ? Labels.name(table, row, columns.visit)
              : columns.visitLabels.get(c % columns.visitsInRow()));
    } else if (slot >= 0 && count > 0 && columns.counts.length > 0) {
      throw Labels.unnamed(table, row, columns.species[0], "species");
    }
  }

  /** Only records add up. In any other table, a second row for one visit is a mistake. */
  private int sum(int i, int earlier, int first, int second) {
    if (list == null || !columns.isLong()) {
      throw doubled(i, earlier);
    }
    int sum = Math.max(first, 0) + Math.max(second, 0);
    if (sum > Limits.COUNT) {
      throw Counts.refuse(table.describeRow(placed.rows()[i]), Integer.toString(sum), sum);
    }
    return sum == 0 ? Math.max(first, second) : sum;
  }

  private void fillAbsences(int[] counts, int[] sources, boolean[] made, CountCells cells) {
    int filled = 0;
    for (int cell = 0; cell < counts.length; cell++) {
      if (sources[cell] < 0 && made[cell % made.length]) {
        counts[cell] = 0;
        filled++;
      }
    }
    if (list != null) {
      list.explainZeros(filled, cells.hasZeros() && counts.length == made.length);
      return;
    }
    if (filled > 0) {
      scan.note(
          Words.format(
              "A species with no row for a visit that was made was read as not detected ({}).",
              Words.count(filled, "time")));
    }
    boolean gaps = filled > 0 || !cells.exceedsOne();
    for (boolean visited : made) {
      gaps |= !visited;
    }
    if (gaps && cells.lacksZeros() && (columns.isLong() || columns.species.length > 0)) {
      scan.warn(
          " has no zeros, so it may list detections only. {}, and give it as --visit-data FILE.",
          SurveyAdvice.RECORDS);
    }
  }

  /** Many forms write 99 or 999 for a visit that was not made. */
  private void questionNines(int[] counts) {
    int largest = 0;
    int next = 0;
    for (int count : counts) {
      next = count == largest ? next : Math.max(next, Math.min(count, largest));
      largest = Math.max(largest, count);
    }
    if (largest > 9 && next < largest / 4 && Integer.toString(largest).replace("9", "").isEmpty()) {
      scan.warn(
          " has counts of {}, and no others above {}. They were read as animals: if they stand for missed visits, write NA.",
          largest,
          next);
    }
  }

  private void reduceToDetections(int[] counts, CountCells cells) {
    for (int cell = 0; cell < counts.length; cell++) {
      counts[cell] = Math.min(counts[cell], 1);
    }
    if (cells.exceedsOne() && (scan.reading.has(ColumnRole.COUNT) || list != null)) {
      scan.note("Each count above 0 was read as a detection.");
    } else if (cells.exceedsOne()) {
      scan.warn(
          " has counts above 1, and each was read as a detection. If they are animals seen, confirm"
              + " it with {}. If they are codes, recode them; if they are numbers of visits, give"
              + " --visits J.",
          Reading.option(ColumnRole.COUNT, ColumnChoice.spell(scan, columns.counts)));
    }
  }

  private SurveyCovariates covariates(boolean[] made, int[] counts) {
    SurveyCovariates covariates = new SurveyCovariates(scan, placed, seasons.count(), made);
    String season = columns.season.length == 1 ? scan.header(columns.season[0]) : "";
    if (!season.isEmpty() && !placed.units().shared().isEmpty()) {
      covariates.addSeasons(season);
    }
    if (list != null) {
      list.offer(covariates);
    }
    covariates.addData(columns);
    Table siteData = scan.reading.siteData();
    if (siteData != null) {
      Scan sites = scan.beside(Headless.headedValues(siteData));
      UnitJoin join = UnitJoin.of(sites, placed, season, group, made);
      covariates.addSites(sites, join);
      if (!join.bySeason() && group.values().isEmpty()) {
        join.last().reportSpare(list == null && detectedEverywhere(counts));
      }
    }
    for (Map.Entry<String, Table> entry : scan.reading.visitMatrices().entrySet()) {
      Scan matrix = scan.beside(Headless.headedValues(entry.getValue()));
      UnitJoin join = UnitJoin.of(matrix, placed, season, group, made);
      List<String> headers = columns.isLong() ? List.of() : scan.names(columns.counts);
      covariates.addMatrix(entry.getKey(), matrix, join, headers);
    }
    return covariates;
  }

  /** Whether the data are of one species, which was found at every site. */
  private boolean detectedEverywhere(int[] counts) {
    int visits = placed.visits();
    boolean all = counts.length == placed.sites().size() * visits;
    for (int start = 0; all && start < counts.length; start += visits) {
      int most = 0;
      for (int cell = start; cell < start + visits; cell++) {
        most = Math.max(most, counts[cell]);
      }
      all = most > 0;
    }
    return all;
  }

  private Origin origin() {
    return scan.origin(columns.isLong() ? "long" : "wide");
  }

  private IntFunction<String> places(SurveyGrid grid, Labels species, int[] sources) {
    int visits = grid.visitFrame().rows();
    return cell -> {
      String name = species.names().get(cell / visits);
      boolean several = columns.species.length > 0 || species.size() > 1;
      String named = several ? ", species " + name : "";
      if (sources[cell] < 0 || list != null) {
        return grid.visitFrame().describeRow(cell % visits) + named;
      }
      int perRow = columns.visitsInRow();
      int column = Math.max(0, columns.speciesInColumns.indexOf(name)) * perRow + cell % perRow;
      return Words.format(
          "{} (site {}{})",
          table.describeCell(sources[cell], columns.counts[column]),
          grid.siteNames().get(cell % visits / grid.visits()),
          named);
    };
  }

  private InputException doubled(int i, int earlier) {
    int row = placed.rows()[i];
    int slot = placed.slots().slot(i);
    String what =
        (columns.species.length == 0
                ? ""
                : "species " + Labels.name(table, row, columns.species) + ", ")
            + (columns.isLong()
                ? placed.describeVisit(slot)
                : placed.describeUnit(placed.units().slot(i)));
    return new InputException(
        "{}: {} appears twice; it is also in row {}. {}",
        table.describeRow(row),
        what,
        table.rowNumber(earlier),
        new SurveyAdvice(scan, columns).forDoubledRows());
  }
}
