package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.unseen.InputException;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/**
 * Refusals of a survey that is not understood, each ending with the command likeliest to read it.
 */
final class SurveyAdvice {
  /** Why a list of detections cannot be fitted alone. */
  static final String RECORDS =
      "The visits and sites where nothing was found are then unknown, and without them occupancy"
          + " and detection come out too high. List every visit that was made in a second table,"
          + " with the same columns for site and visit";

  private static final int MOST_COLUMNS_TRIED = 60;

  private final Scan scan;
  private final Table table;
  private final SurveyColumns columns;
  private final Map<ColumnRole, String> roles = new EnumMap<>(ColumnRole.class);

  /** The columns that have a part, or that the advice gives one. */
  private final Set<Integer> taken;

  /** Those of them that tell rows apart. */
  private int[] key;

  private int[] site;

  SurveyAdvice(Scan scan, SurveyColumns columns) {
    this.scan = scan;
    this.columns = columns;
    table = scan.table;
    taken = columns.taken();
    key = columns.keyWith();
    site = columns.site;
  }

  InputException matrix(Sought sought) {
    return scan.refusal(
        " looks like a species matrix, with one number for each species and site. If it has a"
            + " column for each visit instead, name them with --column count=FIRST:LAST. {}",
        sought.isPresence()
            ? "If its cells count the visits with a detection, put the number of visits for J. "
                + scan.reading.advice(roles, "--visits", "J")
            : "An N-mixture needs the count of each visit.");
  }

  InputException noSites() {
    guessSites();
    return scan.refusal(
        " has no column 'site', and none that is plainly one. Its columns are {}. {}",
        headers(),
        scan.reading.advice(roles));
  }

  InputException noCounts(CountColumns finder, Sought sought) {
    guessSites();
    boolean tall = columns.isLong() || (site.length > 0 && !SiteColumns.isUnique(scan, site));
    if (tall) {
      guessSeasons();
    }
    List<Integer> candidates = finder.unexplained(taken);
    if (tall && site.length > 0) {
      candidates.removeIf(column -> !finder.variesWithin(site, column));
    }
    int[] guess = finder.likeliestRun(candidates);
    Arrays.stream(guess).forEach(taken::add);
    if (tall && guess.length < 2 && !hasZeros(guess) && scan.reading.visitList() == null) {
      if (guess.length == 1 && !sought.isPresence()) {
        roles.put(ColumnRole.COUNT, ColumnChoice.spell(scan, guess));
      }
      return scan.refusal(" has no counts, and seems to {}", records());
    }
    if (!tall && guess.length > 1 && !areTimes(guess)) {
      return matrix(sought);
    }
    boolean visitsInRows = columns.isLong() || (tall && guessVisits(guess.length == 1));
    roles.put(ColumnRole.COUNT, guess.length == 0 ? "COLUMNS" : ColumnChoice.spell(scan, guess));
    return scan.refusal(
        " has no counts that unseen can tell from its other columns: {}.{} {}",
        headers(),
        guess.length < 2
            ? ""
            : Words.format(
                " The command that follows reads {} of them as {}.",
                guess.length,
                visitsInRows ? "species" : "visits"),
        scan.reading.advice(roles));
  }

  /** How to read a table in which two rows are for the same site, visit and species. */
  String forDoubledRows() {
    int column = separator();
    boolean oneCount = columns.counts.length == 1;
    String header = column < 0 ? "" : scan.header(column);
    boolean samples = Heading.SAMPLE.matches(header);
    if ((samples || Heading.SEASON.matches(header))
        && columns.species.length == 0
        && !scan.reading.expectsMiddle()) {
      ColumnRole middle = samples ? ColumnRole.SAMPLE : ColumnRole.SEASON;
      roles.put(middle, header);
      return differing(header, "reads them as " + middle.word() + "s.");
    }
    if (Heading.SEASON.matches(header) || Heading.PLACE.matches(header)) {
      roles.put(ColumnRole.SITE, ColumnChoice.spell(scan, site) + "," + header);
      return differing(header, "makes a site of each.");
    }
    if (oneCount
        && !hasZeros(columns.counts)
        && (columns.isLong() || !Heading.VISIT.columns(table).isEmpty())) {
      return "The table has no zeros, so it seems to " + records();
    }
    if (column >= 0 && !columns.isLong() && (oneCount || Heading.VISIT.matches(header))) {
      roles.put(ColumnRole.VISIT, header);
      if (!oneCount) {
        roles.put(ColumnRole.COUNT, ColumnChoice.spell(scan, columns.counts));
      }
      return differing(
          header, "reads them as visits" + (oneCount ? "." : ", with a column for each species."));
    }
    if (column >= 0 && 2 * Labels.distinct(table, key) <= table.rows()) {
      return differing(
          header,
          "fits each value separately. If that column names species, give "
              + Reading.option(ColumnRole.SPECIES, header)
              + " instead.",
          "--by",
          header);
    }
    if (column >= 0 && columns.isLong()) {
      return Words.format(
          "Remove one of the rows, or if they are separate visits, give {}.",
          Reading.option(ColumnRole.VISIT, ColumnChoice.spell(scan, columns.visit) + "," + header));
    }
    return oneCount && !columns.isLong()
        ? "If the rows are visits, add a column named visit."
        : "Remove or rename one of the rows.";
  }

  private String differing(String header, String remedy, String... more) {
    return Words.format(
        "Its rows differ in {}, and the command that follows {} {}",
        header,
        remedy,
        scan.reading.advice(roles, more));
  }

  private String records() {
    if (!columns.isLong()) {
      List<Integer> named = mentioning(Heading.VISIT);
      roles.put(ColumnRole.VISIT, named.isEmpty() ? "COLUMN" : scan.header(named.get(0)));
    }
    return Words.format(
        "have a row for each detection. {}. {}",
        RECORDS,
        scan.reading.advice(roles, "--visit-data", "VISITS.csv"));
  }

  /** A column that speaks of a place, or else words that repeat, if no sites were found. */
  private void guessSites() {
    if (site.length > 0
        && !scan.header(site[0]).isEmpty()
        && !SiteColumns.isRowNumbers(scan, site[0])) {
      return;
    }
    List<Integer> places = mentioning(Heading.SITE);
    places.addAll(mentioning(Heading.PLACE));
    // Unless the rows are visits, a place that repeats is only a group of sites.
    boolean visits = columns.needsSites() || !mentioning(Heading.VISIT).isEmpty();
    places.removeIf(column -> !visits || SiteColumns.isUnique(scan, column));
    int best = places.isEmpty() ? repeatingNames() : places.get(0);
    if (best >= 0) {
      key = Arrays.copyOfRange(key, site.length, key.length);
      site = new int[] {best};
      give(ColumnRole.SITE, best);
    } else if (columns.needsSites()) {
      roles.put(ColumnRole.SITE, "COLUMN");
    }
  }

  /** Without a visit or a species to call for sites, only a leading column is likely to be them. */
  private int repeatingNames() {
    boolean needed = columns.needsSites();
    int best = -1;
    for (int column = 0;
        column < Math.min(table.columns(), needed ? MOST_COLUMNS_TRIED : 1);
        column++) {
      if (!taken.contains(column)
          && scan.contents(column).fractions() == 0
          && (needed || scan.contents(column).isWords())
          && !Heading.COVARIATE.matches(scan.header(column))
          && !Heading.EFFORT.isMentionedIn(scan.header(column))
          && !Heading.SPECIES.matches(scan.header(column))
          && !SiteColumns.isUnique(scan, column)) {
        if (SiteColumns.isUnique(scan, keyWith(column))) {
          return column;
        }
        best = best < 0 ? column : best;
      }
    }
    return best;
  }

  private void guessSeasons() {
    for (int column :
        scan.reading.expectsMiddle() ? List.<Integer>of() : mentioning(Heading.SEASON)) {
      int[] both = Arrays.copyOf(site, site.length + 1);
      both[site.length] = column;
      if (Labels.distinct(table, both) > Labels.distinct(table, site)) {
        give(ColumnRole.SEASON, column);
        return;
      }
    }
  }

  /** Finds what tells a site's rows apart, and says whether anything had to. */
  private boolean guessVisits(boolean required) {
    if (SiteColumns.isUnique(scan, key)) {
      return false;
    }
    List<Integer> named = mentioning(Heading.VISIT);
    if (!named.isEmpty()) {
      give(ColumnRole.VISIT, named.get(0));
    }
    int more = SiteColumns.isUnique(scan, key) ? -1 : separator();
    if (more >= 0) {
      give(ColumnRole.VISIT, more);
    } else if (required) {
      roles.putIfAbsent(ColumnRole.VISIT, "COLUMN");
    }
    return roles.containsKey(ColumnRole.VISIT);
  }

  private void give(ColumnRole role, int column) {
    roles.merge(role, scan.names(column).get(0), (first, next) -> first + "," + next);
    taken.add(column);
    key = keyWith(column);
  }

  private int[] keyWith(int column) {
    int[] longer = Arrays.copyOf(key, key.length + 1);
    longer[key.length] = column;
    return longer;
  }

  private List<Integer> mentioning(Heading heading) {
    List<Integer> found = heading.columns(table);
    for (int column = 0; column < table.columns(); column++) {
      if (!found.contains(column) && heading.isMentionedIn(scan.header(column))) {
        found.add(column);
      }
    }
    found.removeAll(taken);
    return found;
  }

  /** The column with the fewest values that tells apart the rows with the same key; -1 if none. */
  private int separator() {
    List<Integer> candidates = new ArrayList<>(Heading.SEASON.columns(table));
    for (int column = 0; column < Math.min(table.columns(), MOST_COLUMNS_TRIED); column++) {
      candidates.add(column);
    }
    int best = -1;
    int fewest = Integer.MAX_VALUE;
    for (int column : candidates) {
      if (!taken.contains(column) && scan.contents(column).fractions() == 0) {
        int values = Labels.distinct(table, column);
        String header = scan.header(column);
        boolean meaningful =
            values < table.rows()
                || Heading.SEASON.matches(header)
                || Heading.PLACE.matches(header)
                || Heading.VISIT.matches(header);
        if (meaningful && values < fewest && SiteColumns.isUnique(scan, keyWith(column))) {
          best = column;
          fewest = values;
        }
      }
    }
    return best;
  }

  private boolean hasZeros(int[] counts) {
    return Arrays.stream(counts).anyMatch(column -> scan.contents(column).zeros() > 0);
  }

  /** Whether headers are more like those of visits than those of species. */
  private boolean areTimes(int[] guess) {
    return scan.names(guess).stream()
        .allMatch(
            name ->
                name.length() <= 2
                    || name.chars().anyMatch(Character::isDigit)
                    || Heading.words(name).stream().anyMatch(Heading::isTime)
                    || Heading.OCCASION.isMentionedIn(name)
                    || Heading.COUNT.isMentionedIn(name));
  }

  private String headers() {
    return Words.list(table.header().stream().filter(name -> !name.isEmpty()).toList());
  }
}
