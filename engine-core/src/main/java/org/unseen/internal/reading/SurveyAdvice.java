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

  SurveyAdvice(Scan scan, SurveyColumns columns) {
    this.scan = scan;
    this.columns = columns;
    table = scan.table;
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
        Words.list(table.header()),
        scan.reading.advice(roles));
  }

  /** The refusal of a table in which the given columns are the best guess at the counts. */
  InputException noCounts(int[] guess, Sought sought) {
    boolean repeats = guessSites();
    boolean zeros = false;
    for (int column : guess) {
      zeros |= scan.contents(column).zeros() > 0;
    }
    boolean tall = columns.isLong() || repeats || columns.species.length > 0;
    if (tall && !zeros && scan.reading.visitList() == null && guess.length < 2) {
      guessVisits();
      if (guess.length == 1 && !sought.isPresence()) {
        roles.put(ColumnRole.COUNT, ColumnChoice.spell(scan, guess));
      }
      return scan.refusal(
          " has no counts, and seems to have a row for each detection. {}. {}",
          RECORDS,
          scan.reading.advice(roles, "--visit-data", "VISITS.csv"));
    }
    roles.put(ColumnRole.COUNT, guess.length == 0 ? "COLUMNS" : ColumnChoice.spell(scan, guess));
    if (repeats && !columns.isLong()) {
      guessVisits(guess);
    }
    boolean visitsInRows = columns.isLong() || roles.containsKey(ColumnRole.VISIT);
    return scan.refusal(
        " has no counts that unseen can tell from its other columns: {}.{} {}",
        Words.list(table.header()),
        guess.length < 2
            ? ""
            : Words.format(
                " The command that follows reads {} as {}",
                Words.list(scan.names(guess)),
                visitsInRows
                    ? "species."
                    : sought.isPresence()
                        ? "visits. If they are species, give --visits J in place of --column."
                        : "visits."),
        scan.reading.advice(roles));
  }

  /** How to read a table in which two rows are for the same site, visit and species. */
  String forDoubledRows() {
    int column = separator(columns.keyWith(), columns.taken());
    boolean oneCount = columns.counts.length == 1;
    boolean zeros = false;
    for (int count : columns.counts) {
      zeros |= scan.contents(count).zeros() > 0;
    }
    String header = column < 0 ? "" : scan.header(column);
    String sites = ColumnChoice.spell(scan, columns.site);
    boolean samples = Heading.SAMPLE.matches(header);
    if ((samples || Heading.SEASON.matches(header))
        && columns.species.length == 0
        && !scan.reading.expectsMiddle()) {
      ColumnRole middle = samples ? ColumnRole.SAMPLE : ColumnRole.SEASON;
      roles.put(middle, header);
      return Words.format(
          "Its rows differ in {}, and the command that follows reads them as {}s. {}",
          header,
          middle.word(),
          scan.reading.advice(roles));
    }
    if (Heading.SEASON.matches(header) || Heading.PLACE.matches(header)) {
      roles.put(ColumnRole.SITE, sites + "," + header);
      return Words.format(
          "Its rows differ in {}, and the command that follows makes a site of each. {}",
          header,
          scan.reading.advice(roles));
    }
    if (oneCount && !zeros && (columns.isLong() || !Heading.VISIT.columns(table).isEmpty())) {
      guessVisits();
      return Words.format(
          "The table has no zeros, so it seems to have a row for each detection. {}. {}",
          RECORDS,
          scan.reading.advice(roles, "--visit-data", "VISITS.csv"));
    }
    if (column >= 0 && !columns.isLong() && (oneCount || Heading.VISIT.matches(header))) {
      roles.put(ColumnRole.VISIT, header);
      if (!oneCount) {
        roles.put(ColumnRole.COUNT, ColumnChoice.spell(scan, columns.counts));
      }
      return Words.format(
          "Its rows differ in {}, and the command that follows reads them as visits{}. {}",
          header,
          oneCount ? "" : ", with a column for each species",
          scan.reading.advice(roles));
    }
    if (column >= 0 && 2 * Labels.distinct(table, columns.keyWith()) <= table.rows()) {
      return Words.format(
          "Its rows differ in {}, and the command that follows fits each value separately. If that column"
              + " names species, give {} instead. {}",
          header,
          Reading.option(ColumnRole.SPECIES, header),
          scan.reading.advice(roles, "--by", header));
    }
    return oneCount && !columns.isLong()
        ? "If the rows are visits, add a column named visit."
        : "Remove or rename one of the rows.";
  }

  /** Guesses at sites that were not found, and says whether a site has several rows. */
  private boolean guessSites() {
    if (columns.site.length > 0) {
      return !SiteColumns.isUnique(scan, columns.site);
    }
    Set<Integer> taken = columns.taken();
    boolean needed = columns.needsSites();
    int best = -1;
    for (int column = 0; column < Math.min(table.columns(), MOST_COLUMNS_TRIED); column++) {
      if (!taken.contains(column)
          && scan.contents(column).fractions() == 0
          && (needed || scan.contents(column).isWords())
          && !Heading.COVARIATE.matches(scan.header(column))
          && !Heading.SPECIES.matches(scan.header(column))
          && !SiteColumns.isUnique(scan, column)) {
        best = best < 0 ? column : best;
        if (needed && SiteColumns.isUnique(scan, columns.keyWith(column))) {
          best = column;
          break;
        }
      }
    }
    // Without a visit or a species to call for sites, only a leading column is likely to name them.
    if (needed || best == 0) {
      roles.put(ColumnRole.SITE, best < 0 ? "COLUMN" : scan.names(best).get(0));
      columns.site = best < 0 ? new int[0] : new int[] {best};
    }
    return columns.site.length > 0;
  }

  private void guessVisits(int... counts) {
    if (columns.isLong()) {
      return;
    }
    Set<Integer> taken = columns.taken();
    for (int column : counts) {
      taken.add(column);
    }
    List<Integer> named = Heading.VISIT.columns(table);
    int column = named.isEmpty() ? separator(columns.keyWith(), taken) : named.get(0);
    if (column >= 0 && counts.length > 1 && Heading.SEASON.matches(scan.header(column))) {
      roles.put(ColumnRole.SEASON, scan.header(column));
    } else if (column >= 0 || counts.length < 2) {
      roles.put(ColumnRole.VISIT, column < 0 ? "COLUMN" : scan.names(column).get(0));
    }
  }

  /** The column with the fewest values that tells apart the rows with the same key; -1 if none. */
  private int separator(int[] key, Set<Integer> taken) {
    List<Integer> candidates = new ArrayList<>(Heading.SEASON.columns(table));
    for (int column = 0; column < Math.min(table.columns(), MOST_COLUMNS_TRIED); column++) {
      candidates.add(column);
    }
    int best = -1;
    int fewest = Integer.MAX_VALUE;
    int[] longer = Arrays.copyOf(key, key.length + 1);
    for (int column : candidates) {
      longer[key.length] = column;
      if (!taken.contains(column) && scan.contents(column).fractions() == 0) {
        int values = Labels.distinct(table, column);
        String header = scan.header(column);
        boolean meaningful =
            values < table.rows()
                || Heading.SEASON.matches(header)
                || Heading.PLACE.matches(header)
                || Heading.VISIT.matches(header);
        if (meaningful && values < fewest && SiteColumns.isUnique(scan, longer)) {
          best = column;
          fewest = values;
        }
      }
    }
    return best;
  }
}
