package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Covariate;
import org.unseen.internal.data.Dates;
import org.unseen.internal.data.LongCovariate;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.SurveyGrid;
import org.unseen.internal.data.Table;
import org.unseen.internal.data.TextCovariate;
import org.unseen.internal.reading.CovariateOffers.Offer;
import org.unseen.internal.text.Words;

/** Offers the other columns of a survey's tables as covariates, without reading them yet. */
final class SurveyCovariates {
  private final Scan scan;
  private final Placement placed;
  private final boolean[] made;
  private final int visits;
  private final int seasons;
  private final CovariateOffers offers = new CovariateOffers();
  private final List<String> dated = new ArrayList<>();

  /** The header of the column that is offered by {@link #addSeasons}, and so by no table. */
  private String seasonHeader = "";

  SurveyCovariates(Scan scan, Placement placed, int seasons, boolean[] made) {
    this.scan = scan;
    this.placed = placed;
    this.made = made;
    this.seasons = seasons;
    visits = placed.visits();
  }

  /** Adds the seasons' own column, which has its value in each whether or not it was surveyed. */
  void addSeasons(String header) {
    seasonHeader = header;
    Table.Builder labels = Table.builder(scan.table.source(), List.of(header));
    placed.units().shared().forEach(labels::add);
    Covariate cells = new TextCovariate(header, new Block(labels.build(), Block.upTo(seasons), 0));
    int[] season = new int[made.length];
    Arrays.setAll(season, slot -> slot / placed.slots().width() % seasons);
    Covariate refused =
        new Covariate.Refused(
            Words.format(
                "{}: {} changes within each site, but this formula is about sites.",
                scan.table.source(),
                header));
    Covariate forVisits = new Covariate.Spread(cells, season, Axis.SEASON);
    offers.add(new Offer(header, scan.table.source(), refused, forVisits, true));
  }

  /** Adds every column of the data but the species and the counts. */
  void addData(SurveyColumns columns) {
    Set<Integer> taken = set(columns.species, columns.counts);
    Set<Integer> labels = set(columns.site, columns.season, columns.visit);
    if (columns.isLong() && coversVisits()) {
      addTall(scan, placed, taken, labels);
      return;
    }
    // A list of detections has no value for a visit without one, so it can describe only sites.
    if (columns.isLong()) {
      taken.addAll(set(columns.visit));
    }
    int perRow = columns.visitsInRow();
    boolean bySeason = columns.season.length > 0;
    WideRows wide =
        new WideRows(
            scan,
            placed.rows(),
            bySeason ? placed.units()::slot : placed.sites()::code,
            bySeason,
            cell -> placed.slots().slot(cell / perRow, cell % perRow),
            columns.isLong() ? List.of() : columns.visitLabels);
    addWide(
        wide,
        columns.isLong()
            ? new int[0]
            : Arrays.copyOf(columns.counts, Math.min(perRow, columns.counts.length)),
        taken,
        labels);
  }

  /** Adds the columns of a table with a row for each visit. */
  void addVisits(Scan list, Placement listed, Placement.Keys keys) {
    addTall(list, listed, Set.of(), set(keys.site(), keys.season(), keys.visit()));
  }

  /** Adds the columns of a table of sites. */
  void addSites(Scan sites, UnitJoin join) {
    addWide(WideRows.joined(sites, join, placed), new int[0], set(join.last().key), Set.of());
  }

  /**
   * Adds a matrix with a column for each visit, or for each season.
   *
   * @param headers what the data's columns of counts are called, if they are its visits
   */
  void addMatrix(String name, Scan matrix, UnitJoin join, List<String> headers) {
    WideRows wide = WideRows.joined(matrix, join, placed);
    int[] columns = VisitMatrix.values(matrix, join.last().key, join.group());
    if (isOnePerSeason(wide, columns.length)) {
      addForSeasons(name, wide, columns);
    } else {
      addForVisits(name, wide, VisitMatrix.paired(matrix, columns, wide.visitLabels(), headers));
    }
  }

  /** The covariates of visits that look like dates. */
  List<String> dated() {
    return dated;
  }

  SurveyGrid grid() {
    SurveyGrid.Builder grid =
        new SurveyGrid.Builder(scan.table.source(), placed.sites().size(), visits);
    offers.addTo(grid);
    // This lets ~ factor(visit) mean in every layout what it means beside a column of that name.
    if (!offers.has("visit")) {
      List<String> shared = placed.slots().shared();
      int width = Math.max(1, visits / seasons);
      List<String> labels =
          shared.size() == width ? WideRows.numbers(shared) : Names.numbered(width);
      double[] numbers = new double[visits];
      Arrays.setAll(numbers, visit -> Cells.number(labels.get(visit % width)));
      grid.addVisitNumber(numbers);
    }
    return grid.build(placed.sites().names(), placed.slots().labels());
  }

  private boolean coversVisits() {
    boolean[] occupied = placed.occupied();
    for (int slot = 0; slot < made.length; slot++) {
      if (made[slot] && !occupied[slot]) {
        return false;
      }
    }
    return true;
  }

  private void addTall(Scan from, Placement rows, Set<Integer> taken, Set<Integer> labels) {
    Gathered.Units bySite = bySite(rows.sites()::code);
    Gathered.Units byVisit = byVisit(rows.slots()::slot);
    for (int column : offered(from, taken, labels)) {
      String name = from.header(column);
      Block cells = new Block(from.table, rows.rows(), column);
      Gathered forSites = new Gathered(name, cells, bySite);
      Covariate forVisits = new LongCovariate(forSites.by(byVisit), made, Axis.SITE, visits);
      boolean listed = isListed(name, labels.contains(column));
      offers.add(new Offer(name, from.table.source(), forSites, forVisits, listed));
      noteDates(name, cells);
    }
  }

  private void addWide(WideRows wide, int[] counts, Set<Integer> taken, Set<Integer> labels) {
    Scan from = wide.scan();
    Set<Integer> explained = new HashSet<>(labels);
    Map<String, int[]> ofVisits = VisitColumns.of(wide, counts, taken);
    for (Map.Entry<String, int[]> entry : ofVisits.entrySet()) {
      addForVisits(entry.getKey(), wide, entry.getValue());
      explained.addAll(set(entry.getValue()));
    }
    for (Stem stem : from.stems().values()) {
      if (stem.name().isEmpty()
          || ofVisits.containsKey(stem.name())
          || from.table.header().contains(stem.name())
          || taken.containsAll(stem.columns().values())
          || explained.containsAll(stem.columns().values())) {
        continue;
      }
      if (stem.doubled() < 0 && isOnePerSeason(wide, stem.columns().size())) {
        addForSeasons(stem.name(), wide, stem.positions());
        explained.addAll(stem.columns().values());
      } else if (!Names.key(stem.name()).equals("visit")) {
        Covariate refused =
            new Covariate.Refused(stem.whyNotVisits(from.table, wide.visitNumbers()));
        offers.add(new Offer(stem.name(), from.table.source(), refused, refused, false));
      }
    }
    int units = wide.bySeason() ? seasons : 1;
    Gathered.Units bySite = bySite(i -> wide.owner().applyAsInt(i) / units);
    for (int column : offered(from, taken, explained)) {
      String name = from.header(column);
      Gathered forSites = new Gathered(name, wide.cells(column), bySite);
      Covariate forVisits =
          wide.bySeason()
              ? overSeasons(forSites.by(bySeason(wide.owner())))
              : Covariate.repeated(forSites, visits);
      boolean label = labels.contains(column);
      boolean listed = isListed(name, label) && (label || !explained.contains(column));
      offers.add(new Offer(name, from.table.source(), forSites, forVisits, listed));
    }
  }

  private boolean isOnePerSeason(WideRows wide, int columns) {
    return !wide.bySeason() && seasons > 1 && columns == seasons;
  }

  private static boolean isListed(String name, boolean label) {
    return !Names.key(name).equals("site") && !(label && Names.key(name).equals("visit"));
  }

  /** The named columns that are not taken. Those with no other part are recorded as left over. */
  private List<Integer> offered(Scan from, Set<Integer> taken, Set<Integer> explained) {
    List<Integer> columns = new ArrayList<>();
    int season = seasonHeader.isEmpty() ? -1 : from.table.find(seasonHeader);
    for (int column = 0; column < from.table.columns(); column++) {
      String name = from.header(column);
      if (!taken.contains(column) && !name.isEmpty() && column != season) {
        columns.add(column);
        if (!explained.contains(column) && column != from.byColumn()) {
          from.leave(name);
        }
        if (Totals.isLabel(name, true)) {
          from.note("Column " + name + " looks like a total, and was not read as a visit.");
        }
      }
    }
    return columns;
  }

  private void addForVisits(String name, WideRows wide, int[] columns) {
    Block cells = wide.cells(columns);
    Covariate refused = Covariate.notOfSites(scan.table.source(), name);
    Covariate forVisits = new Gathered(name, cells, byVisit(wide.slot()));
    offers.add(new Offer(name, wide.scan().table.source(), refused, forVisits, true));
    scan.leave(name);
    noteDates(name, cells);
  }

  private void addForSeasons(String name, WideRows wide, int[] columns) {
    IntUnaryOperator site = cell -> wide.owner().applyAsInt(cell / seasons);
    Gathered forSites = new Gathered(name, wide.cells(columns), bySite(site));
    Gathered.Units units = bySeason(cell -> site.applyAsInt(cell) * seasons + cell % seasons);
    offers.add(
        new Offer(
            name, wide.scan().table.source(), forSites, overSeasons(forSites.by(units)), true));
    scan.leave(name);
  }

  /** A value for each season as the visits see it. It is the site's, if no season differs. */
  private Covariate overSeasons(Gathered bySeason) {
    return new LongCovariate(
        Covariate.repeated(bySeason, visits / seasons), made, Axis.SITE, visits);
  }

  private void noteDates(String name, Block cells) {
    int first = 0;
    while (first < cells.size() && Cells.isMissing(cells.cell(first))) {
      first++;
    }
    if (first < cells.size() && Dates.mayBeDate(cells.cell(first))) {
      dated.add(name);
    }
  }

  private Gathered.Units bySite(IntUnaryOperator owner) {
    List<String> names = placed.sites().names();
    return new Gathered.Units(names.size(), Axis.SITE, owner, site -> "site " + names.get(site));
  }

  /** These stand for visits, so that their level is worked out from their values. */
  private Gathered.Units bySeason(IntUnaryOperator owner) {
    List<String> names = placed.sites().names();
    return new Gathered.Units(
        names.size() * seasons, Axis.VISIT, owner, unit -> "site " + names.get(unit / seasons));
  }

  private Gathered.Units byVisit(IntUnaryOperator owner) {
    return new Gathered.Units(made.length, Axis.VISIT, owner, placed::describeVisit);
  }

  private static Set<Integer> set(int[]... parts) {
    Set<Integer> set = new HashSet<>();
    for (int[] part : parts) {
      for (int column : part) {
        set.add(column);
      }
    }
    return set;
  }
}
