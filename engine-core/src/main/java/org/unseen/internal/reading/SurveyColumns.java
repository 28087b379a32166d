package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Dates;
import org.unseen.internal.data.Table;

/** Which columns of a wide or long table play which part. A part that is absent has none. */
final class SurveyColumns {
  private static final Set<ColumnRole> ROLES = EnumSet.complementOf(EnumSet.of(ColumnRole.FREQ));

  private final Scan scan;
  private final Table table;
  private final Reading reading;

  int[] site;
  int[] species;

  /** The labels of seasons, or of samples. */
  final int[] season;

  /** The labels of visits, which only the long layout has. */
  int[] visit;

  /** For each species that has columns of its own, or else just once, a column for each visit. */
  int[] counts = new int[0];

  /** The species that have columns of their own. */
  List<String> speciesInColumns = List.of();

  /** The wide layout's visits: the numbers of a stem, or else the headers. */
  List<String> visitLabels = List.of("1");

  private SurveyColumns(Scan scan) {
    this.scan = scan;
    table = scan.table;
    reading = scan.reading;
    reading.allowOnly(ROLES, "a survey, unless it has histories such as 0110");
    site = SiteColumns.declared(scan);
    season = MiddleLevel.columns(scan);
    visit = scan.stated(ColumnRole.VISIT);
    species = scan.stated(ColumnRole.SPECIES);
    int by = scan.byColumn();
    if (species.length == 0 && table.find("species") >= 0) {
      species = new int[] {table.find("species")};
    } else if (species.length == 0 && by >= 0 && Heading.SPECIES.matches(scan.header(by))) {
      species = new int[] {by};
    }
  }

  /** The columns of a survey to be fitted. It lacks counts only if each row is a detection. */
  static SurveyColumns of(Scan scan, Sought sought) {
    SurveyColumns columns = new SurveyColumns(scan);
    CountColumns finder = new CountColumns(scan, sought);
    boolean usual = columns.findCounts(finder);
    columns.findLabels(usual && !scan.reading.joins());

    if (!usual && !scan.reading.has(ColumnRole.COUNT) && columns.isTurned()) {
      throw scan.refusal(
          " seems to have a row for each visit and a column for each site. Transpose it, so that each site is a row. If its rows are sites after all, give {}.",
          String.join(
              " ",
              Reading.option(ColumnRole.SITE, "1"),
              Reading.option(ColumnRole.COUNT, "2:" + scan.table.columns())));
    }
    if (!usual && !scan.reading.has(ColumnRole.COUNT) && columns.namesSpecies()) {
      throw new SurveyAdvice(scan, columns).matrix(sought);
    }
    if (columns.counts.length == 0) {
      columns.guessCounts(finder, sought);
    }
    if (columns.site.length == 0 && columns.needsSites()) {
      throw new SurveyAdvice(scan, columns).noSites();
    }
    columns.arrangeCounts();
    columns.warnOfUnlabelledVisits();
    columns.record();
    return columns;
  }

  /** The columns of sites to predict for. A wide table has the visits of a covariate's stem. */
  static SurveyColumns withoutCounts(Scan scan, List<String> visitCovariates) {
    SurveyColumns columns = new SurveyColumns(scan);
    columns.counts = scan.stated(ColumnRole.COUNT);
    if (columns.counts.length == 0 && scan.table.find("visit") < 0) {
      columns.counts = new CountColumns(scan, Sought.DETECTIONS).usualStem();
    }
    // Rows of new data often share a route or a date, which does not make them visits to one site.
    if (columns.site.length > 0
        || columns.isLong()
        || columns.season.length > 0
        || scan.table.find("visit") >= 0
        || scan.reading.joins()) {
      columns.findLabels(false);
    } else {
      int[] leading = SiteColumns.leading(scan);
      columns.site = leading.length > 0 ? leading : SiteColumns.uniquePlace(scan);
    }
    if (columns.site.length == 0 && (columns.isLong() || columns.season.length > 0)) {
      throw new SurveyAdvice(scan, columns).noSites();
    }
    columns.arrangeCounts();
    if (columns.counts.length == 0 && !columns.isLong()) {
      columns.visitLabels = VisitColumns.labelsWithoutCounts(scan, visitCovariates);
    }
    return columns;
  }

  boolean isLong() {
    return visit.length > 0;
  }

  /** Whether a site has several rows, so that it must have a name. */
  boolean needsSites() {
    return isLong() || species.length > 0 || season.length > 0;
  }

  Placement.Keys keys() {
    return new Placement.Keys(site, season, visit, visitLabels);
  }

  /** How many visits a row holds. */
  int visitsInRow() {
    return isLong() ? 1 : visitLabels.size();
  }

  /** The columns in which a row might call itself a total. */
  int[] labels() {
    return join(site.length == 0 ? new int[] {0} : site, species, season, visit);
  }

  /** The columns that have a part. */
  Set<Integer> taken() {
    Set<Integer> taken = new HashSet<>();
    for (int column : join(site, species, season, visit, counts)) {
      taken.add(column);
    }
    return taken;
  }

  /** The columns that tell rows apart, with some more. */
  int[] keyWith(int... more) {
    int by = scan.byColumn();
    return join(site, species, season, visit, by < 0 ? new int[0] : new int[] {by}, more);
  }

  /** Finds counts that their names or their layout make plain; true if they are y or count. */
  private boolean findCounts(CountColumns finder) {
    counts = scan.stated(ColumnRole.COUNT);
    if (counts.length > 0) {
      return false;
    }
    boolean listsVisits = isLong() || table.find("visit") >= 0;
    counts = listsVisits ? finder.usualColumn(site) : finder.usualStem();
    if (counts.length == 0) {
      counts = listsVisits ? finder.usualStem() : finder.usualColumn(site);
    }
    boolean usual = counts.length > 0;
    if (counts.length <= 1 && !listsVisits && !hasLabelledVisits()) {
      int[] stem = finder.anyStem();
      if (stem.length > 0 && (counts.length == 0 || finder.outranks(stem, counts[0]))) {
        counts = stem;
        return false;
      }
    }
    if (counts.length == 0) {
      counts = finder.namedColumn();
    }
    if (counts.length == 0 && !listsVisits && reading.visitList() == null) {
      counts = finder.anyStem();
    }
    return usual;
  }

  /** Whether a few rows that are named like visits have counts under many other names. */
  private boolean isTurned() {
    if (table.columns() <= table.rows() + 1
        || table.rows() < 2
        || (site.length > 0 && site[0] > 0)) {
      return false;
    }
    boolean turned =
        !Heading.SITE.matches(scan.header(0)) && !Heading.PLACE.matches(scan.header(0));
    for (int row = 0; turned && row < table.rows(); row++) {
      String label = table.cell(row, 0);
      turned = Heading.VISIT.matches(scan.header(0)) || Dates.mayBeDate(label) || namesVisit(label);
    }
    for (int column = 1; turned && column < table.columns(); column++) {
      turned = scan.contents(column).isCounts() && !namesVisit(scan.header(column));
    }
    return turned && SiteColumns.isUnique(scan, 0);
  }

  private static boolean namesVisit(String label) {
    return Heading.OCCASION.matches(label.replaceAll("\\d", ""));
  }

  /** Whether the rows, or the columns that seemed to be visits, are species. */
  private boolean namesSpecies() {
    if (isLong() || table.columns() < 2) {
      return false;
    }
    if (species.length > 0) {
      return site.length == 0 && SiteColumns.isUnique(scan, species);
    }
    List<String> headers = counts.length > 1 ? scan.names(counts) : table.header();
    return (site.length > 0 && Heading.SPECIES.matches(scan.header(site[0])))
        || (Heading.SPECIES.matches(scan.header(0)) && SiteColumns.isUnique(scan, 0))
        || new MatrixRows(scan, Labels.names(table, site), headers).hasSpecies();
  }

  private boolean hasLabelledVisits() {
    if (Heading.VISIT.columns(table).isEmpty()) {
      return false;
    }
    int[] sites = site.length > 0 ? site : SiteColumns.ofRepeatedRows(scan, taken());
    return sites.length > 0 && !SiteColumns.isUnique(scan, sites);
  }

  private void findLabels(boolean usual) {
    if (!isLong() && counts.length <= 1 && table.find("visit") >= 0) {
      visit = new int[] {table.find("visit")};
    }
    if (site.length > 0 && isLong() && species.length > 0) {
      return;
    }
    boolean guessed = site.length == 0;
    if (guessed) {
      site = guessSites(usual);
    }
    if (site.length == 0
        || (reading.visitList() == null && SiteColumns.isUnique(scan, keyWith()))) {
      warnOfGuess(guessed);
      return;
    }
    if (species.length == 0) {
      species = first(Heading.SPECIES.columns(table));
    }
    if (!isLong() && (counts.length <= 1 || countsMayBeSpecies())) {
      visit = guessVisits();
    }
    warnOfGuess(guessed);
  }

  /** Whether the user named several columns that are not numbered as visits would be. */
  private boolean countsMayBeSpecies() {
    List<Stem> stems = Stem.covering(scan.stems().values(), counts);
    return reading.has(ColumnRole.COUNT)
        && species.length == 0
        && (stems.isEmpty() || Heading.SPECIES.matches(stems.get(0).name()))
        && !Heading.VISIT.columns(table).isEmpty()
        && !SiteColumns.isUnique(scan, keyWith());
  }

  private void warnOfGuess(boolean guessed) {
    if (guessed && site.length > 0 && needsSites()) {
      SiteColumns.warnOfRivals(scan, site, taken());
    }
  }

  private int[] guessSites(boolean usual) {
    int[] place =
        counts.length > 1 && !usual && !needsSites() ? SiteColumns.uniquePlace(scan) : new int[0];
    if (place.length > 0) {
      return place;
    }
    boolean named = !Heading.SPECIES.columns(table).isEmpty();
    boolean tall = (counts.length <= 1 || !usual) && !Heading.VISIT.columns(table).isEmpty();
    if (needsSites() || tall || (named && !usual) || scan.byColumn() >= 0) {
      int[] repeated = SiteColumns.ofRepeatedRows(scan, taken());
      if (isLong()
          || season.length > 0
          || (repeated.length > 0 && !SiteColumns.isUnique(scan, repeated))) {
        return repeated;
      }
    }
    int[] leading = usual ? SiteColumns.leading(scan) : new int[0];
    return usual && species.length == 0 ? leading : SiteColumns.ofRows(scan);
  }

  /** The likeliest header among those that tell a site's rows apart. */
  private int[] guessVisits() {
    List<Integer> candidates = Heading.VISIT.columns(table);
    candidates.removeAll(taken());
    Table list = reading.visitList();
    if (list == null && SiteColumns.isUnique(scan, keyWith())) {
      return new int[0];
    }
    for (int column : candidates) {
      if (list == null
          ? SiteColumns.isUnique(scan, keyWith(column))
          : list.find(scan.header(column)) >= 0) {
        return new int[] {column};
      }
    }
    return first(candidates);
  }

  /** A long table's one column of whole numbers that changes between visits, or a refusal. */
  private void guessCounts(CountColumns finder, Sought sought) {
    List<Integer> candidates = finder.unexplained(taken());
    candidates.removeIf(column -> scan.contents(column).isEmpty());
    if (isLong() && site.length > 0) {
      candidates.removeIf(column -> !finder.variesWithin(site, column));
    }
    if (reading.visitList() != null && isLong()) {
      candidates.removeIf(column -> sought.isPresence() && scan.contents(column).zeros() == 0);
      if (!candidates.isEmpty()) {
        scan.warn(
            ": each row was read as one detection. If {} holds the counts, give {}.",
            scan.header(candidates.get(0)),
            Reading.option(ColumnRole.COUNT, scan.header(candidates.get(0))));
      }
    } else if (isLong() && candidates.size() == 1 && scan.contents(candidates.get(0)).zeros() > 0) {
      counts = first(candidates);
      scan.warn(
          ": the counts were taken from {}, the one column that could hold them. To confirm it,"
              + " give {}.",
          scan.header(counts[0]),
          Reading.option(ColumnRole.COUNT, scan.header(counts[0])));
    } else {
      throw new SurveyAdvice(scan, this).noCounts(finder, sought);
    }
  }

  /** Several columns of counts are visits, or species if the rows are visits, or stems of both. */
  private void arrangeCounts() {
    if (isLong()) {
      speciesInColumns = counts.length > 1 ? scan.names(counts) : List.of();
    } else if (counts.length > 0) {
      List<Stem> stems = Stem.covering(scan.stems().values(), counts);
      if (ColumnChoice.listsStems(scan)) {
        speciesInColumns = new ArrayList<>();
        for (Stem stem : stems) {
          speciesInColumns.add(stem.name());
        }
        visitLabels = stems.get(0).numbers();
      } else if (stems.size() == 1) {
        // Numbers such as 991, 992, 001, 002 hold a year, and their order is the file's.
        if (reading.evenSplit() > 0 && stems.get(0).hasGaps()) {
          Arrays.sort(counts);
        }
        visitLabels = stems.get(0).numbersOf(counts);
      } else if (counts.length > 1) {
        visitLabels = scan.names(counts);
      }
    }
    if (!speciesInColumns.isEmpty() && species.length > 0) {
      throw scan.refusal(
          " has its species in column {}, so a visit has one count. Give one column for count.",
          scan.header(species[0]));
    }
  }

  /** One count in each row, under places that repeat, is more likely a visit than a site. */
  private void warnOfUnlabelledVisits() {
    int[] places =
        counts.length == 1 && !needsSites() && !reading.has(ColumnRole.SITE)
            ? SiteColumns.ofRepeatedRows(scan, taken())
            : new int[0];
    if (places.length > 0 && !SiteColumns.isUnique(scan, places)) {
      scan.warn(
          ": each row was read as a site with one visit, though {} repeats. If the rows are visits,"
              + " give {}, and --column visit=NAME for a column that tells them apart.",
          String.join(" and ", scan.names(places)),
          Reading.option(ColumnRole.SITE, ColumnChoice.spell(scan, places)));
    }
  }

  private void record() {
    int[] all = join(site, species, season, visit, counts);
    Arrays.sort(all);
    for (int i = 1; i < all.length; i++) {
      if (all[i] == all[i - 1]) {
        throw scan.refusal(
            ": column {} has two roles. Give each role columns of its own with --column.",
            scan.names(all[i]).get(0));
      }
    }
    scan.take(ColumnRole.SITE, site);
    scan.take(ColumnRole.VISIT, visit);
    scan.take(reading.middleRole(), season);
    scan.take(ColumnRole.SPECIES, speciesInColumns.isEmpty() ? species : counts);
    scan.take(ColumnRole.COUNT, counts);
  }

  private static int[] first(List<Integer> columns) {
    return columns.isEmpty() ? new int[0] : new int[] {columns.get(0)};
  }

  private static int[] join(int[]... parts) {
    List<Integer> all = new ArrayList<>();
    for (int[] part : parts) {
      for (int column : part) {
        all.add(column);
      }
    }
    return Block.toArray(all);
  }
}
