package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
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

/** Offers the other columns of a survey's tables as covariates, without reading them yet. */
final class SurveyCovariates {
  private final Scan scan;
  private final Placement placed;
  private final boolean[] made;
  private final int visits;
  private final List<Offer> offers = new ArrayList<>();
  private final Map<String, Integer> byKey = new HashMap<>();
  private final List<String> dated = new ArrayList<>();

  /** A name, the table that it is from, and what it means to formulas about sites and visits. */
  private record Offer(
      String name, String source, Covariate forSites, Covariate forVisits, boolean listed) {}

  SurveyCovariates(Scan scan, Placement placed, boolean[] made) {
    this.scan = scan;
    this.placed = placed;
    this.made = made;
    visits = placed.slots().visits();
  }

  /** Adds every column of the data but the species and the counts. */
  void addData(SurveyColumns columns) {
    Set<Integer> taken = set(columns.species, columns.counts);
    Set<Integer> labels = set(columns.site, columns.visit);
    if (columns.isLong() && coversVisits()) {
      addTall(scan, placed, taken, labels);
      return;
    }
    // A list of detections has no value for a visit without one, so it can describe only sites.
    if (columns.isLong()) {
      taken.addAll(set(columns.visit));
    }
    int perRow = columns.visitsInRow();
    Stem counts = columns.countStem();
    addWide(
        scan,
        placed.rows(),
        bySite(placed.sites()::code),
        byVisit(cell -> placed.slots().slot(cell / perRow, cell % perRow)),
        columns.isLong() ? List.of() : columns.visitLabels,
        counts == null ? List.of() : counts.numbers(),
        taken,
        labels);
  }

  /** Adds the columns of a table with a row for each visit. */
  void addVisits(Scan list, Placement listed, int[] site, int[] visit) {
    addTall(list, listed, Set.of(), set(site, visit));
  }

  /** Adds the columns of a table of sites. */
  void addSites(Scan sites, SiteJoin join) {
    addWide(
        sites,
        join.rows,
        bySite(site -> site),
        byVisit(cell -> cell),
        placed.slots().shared(),
        List.of(),
        set(join.key),
        Set.of());
  }

  /** Adds a covariate with a cell for each visit, in the survey's order. */
  void addMatrix(String name, Block cells) {
    addForVisits(name, "--visit-data", cells, byVisit(cell -> cell));
  }

  /** The covariates of visits that look like dates. */
  List<String> dated() {
    return dated;
  }

  SurveyGrid grid() {
    SurveyGrid.Builder grid =
        new SurveyGrid.Builder(scan.table.source(), placed.sites().size(), visits);
    for (Offer offer : offers) {
      grid.add(offer.name(), offer.forSites(), offer.forVisits());
      if (!offer.listed()) {
        grid.unlist(offer.name());
      }
    }
    // This lets ~ factor(visit) mean in every layout what it means beside a column of that name.
    List<String> shared = placed.slots().shared();
    if (!byKey.containsKey("visit")) {
      double[] numbers = new double[visits];
      List<String> labels = numbersOf(shared.isEmpty() ? Names.numbered(visits) : shared);
      Arrays.setAll(numbers, visit -> Cells.number(labels.get(visit)));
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
    Gathered.Units byVisit = byVisit(i -> rows.slots().slot(i, 0));
    for (int column : offered(from, taken, labels)) {
      String name = from.header(column);
      Block cells = new Block(from.table, rows.rows(), column);
      Gathered forSites = new Gathered(name, cells, bySite);
      Covariate forVisits = new LongCovariate(forSites.by(byVisit), made, Axis.SITE, visits);
      add(
          new Offer(
              name, from.table.source(), forSites, forVisits, isListed(name, labels, column)));
      noteDates(name, cells);
    }
  }

  /**
   * Adds each column for sites, and for visits each stem that has the visits' numbers.
   *
   * @param allNumbers those of the stem from which the counts were chosen
   */
  private void addWide(
      Scan from,
      int[] rows,
      Gathered.Units bySite,
      Gathered.Units byVisit,
      List<String> visitLabels,
      List<String> allNumbers,
      Set<Integer> taken,
      Set<Integer> labels) {
    Set<Integer> inStems = new HashSet<>();
    Set<String> header = new HashSet<>(from.table.header());
    List<String> numbers = numbersOf(visitLabels);
    for (Stem stem : from.stems().values()) {
      if (stem.name().isEmpty()
          || header.contains(stem.name())
          || taken.containsAll(stem.columns().values())) {
        continue;
      }
      int[] columns = stem.positions(numbers);
      boolean whole = columns.length == stem.columns().size() || stem.numbers().equals(allNumbers);
      if (stem.doubled() < 0 && columns.length > 0 && whole && !taken.contains(columns[0])) {
        addForVisits(
            stem.name(), from.table.source(), new Block(from.table, rows, columns), byVisit);
        inStems.addAll(stem.columns().values());
      } else if (!Names.key(stem.name()).equals("visit")) {
        Covariate refused = new Covariate.Refused(stem.whyNotVisits(from.table, numbers));
        add(new Offer(stem.name(), from.table.source(), refused, refused, false));
      }
    }
    inStems.addAll(labels);
    for (int column : offered(from, taken, inStems)) {
      String name = from.header(column);
      Gathered forSites = new Gathered(name, new Block(from.table, rows, column), bySite);
      boolean listed =
          isListed(name, labels, column) && (labels.contains(column) || !inStems.contains(column));
      add(
          new Offer(
              name, from.table.source(), forSites, Covariate.repeated(forSites, visits), listed));
    }
  }

  private static boolean isListed(String name, Set<Integer> labels, int column) {
    return !Names.key(name).equals("site")
        && !(labels.contains(column) && Names.key(name).equals("visit"));
  }

  /** The named columns that are not taken. Those with no other part are recorded as left over. */
  private static List<Integer> offered(Scan from, Set<Integer> taken, Set<Integer> explained) {
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < from.table.columns(); column++) {
      String name = from.header(column);
      if (!taken.contains(column) && !name.isEmpty()) {
        columns.add(column);
        if (!explained.contains(column)) {
          from.leave(name);
        }
        if (Totals.isLabel(name, true)) {
          from.note("Column " + name + " looks like a total, and was not read as a visit.");
        }
      }
    }
    return columns;
  }

  private void addForVisits(String name, String source, Block cells, Gathered.Units byVisit) {
    Covariate refused = Covariate.notOfSites(scan.table.source(), name);
    add(new Offer(name, source, refused, new Gathered(name, cells, byVisit), true));
    scan.leave(name);
    noteDates(name, cells);
  }

  /** A name that two tables have is one covariate, on which they must agree. */
  private void add(Offer offer) {
    Integer at = byKey.putIfAbsent(Names.key(offer.name()), offers.size());
    Offer first = at == null ? offer : offers.get(at);
    if (at == null || first.source().equals(offer.source())) {
      offers.add(offer);
    } else if (first.forVisits() instanceof Covariate.Refused) {
      offers.set(at, offer);
    } else if (!(offer.forVisits() instanceof Covariate.Refused)) {
      String both = first.source() + " and " + offer.source();
      offers.set(
          at,
          new Offer(
              first.name(),
              both,
              new SharedCovariate(first.name(), both, first.forSites(), offer.forSites()),
              new SharedCovariate(first.name(), both, first.forVisits(), offer.forVisits()),
              first.listed()));
    }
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

  /** Labels that are numbers, or else 1, 2, and so on. */
  private static List<String> numbersOf(List<String> labels) {
    for (String label : labels) {
      if (Cells.skipDigits(label, 0) < label.length()) {
        return Names.numbered(labels.size());
      }
    }
    return labels;
  }

  private Gathered.Units bySite(IntUnaryOperator owner) {
    List<String> names = placed.sites().names();
    return new Gathered.Units(names.size(), Axis.SITE, owner, site -> "site " + names.get(site));
  }

  private Gathered.Units byVisit(IntUnaryOperator owner) {
    List<String> names = placed.sites().names();
    return new Gathered.Units(
        made.length,
        Axis.VISIT,
        owner,
        slot ->
            "site " + names.get(slot / visits) + ", visit " + placed.slots().labels().apply(slot));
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
