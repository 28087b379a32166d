package org.unseen.internal.reading;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.Orientation;
import org.unseen.internal.data.Origin;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;

/** Turns a table into the data set that it holds. Data to be fitted must have a detection. */
public final class Layouts {
  private Layouts() {}

  /** Whether a table that might be a species matrix is plainly in the wide or the long layout. */
  public static boolean isSurvey(Table table, Reading reading) {
    if (reading.has(ColumnRole.VISIT)
        || reading.hasVisitData()
        || reading.expectsMiddle()
        || table.find("visit") >= 0) {
      return true;
    }
    Scan scan = new Scan(table, reading);
    boolean sites = reading.has(ColumnRole.SITE) || table.findAny(Names.SITE_HEADERS) >= 0;
    if (scan.stems().containsKey("y") || scan.stems().containsKey("count")) {
      return sites || (table.find("species") != 0 && !reading.has(ColumnRole.SPECIES));
    }
    if (ColumnChoice.listsStems(scan)) {
      return true;
    }
    List<Integer> species = Heading.SPECIES.columns(table);
    if (reading.has(ColumnRole.SPECIES) || !species.isEmpty()) {
      int[] names =
          reading.has(ColumnRole.SPECIES)
              ? scan.stated(ColumnRole.SPECIES)
              : new int[] {species.get(0)};
      return sites
          || (!SiteColumns.isUnique(scan, names)
              && SiteColumns.ofRepeatedRows(scan, Set.of()).length > 0);
    }
    int[] places = sites ? SiteColumns.declared(scan) : SiteColumns.ofRepeatedRows(scan, Set.of());
    return places.length > 0
        && !Heading.VISIT.columns(table).isEmpty()
        && reading.by() == null
        && !SiteColumns.isUnique(scan, places);
  }

  /** A survey of counts, in a table that needs no explanation. */
  public static SurveyData survey(Table table) {
    return survey(table, Reading.PLAIN, Sought.COUNTS);
  }

  /** A survey in the wide or the long layout, with sites, visits and species in natural order. */
  public static SurveyData survey(Table table, Reading reading, Sought sought) {
    return (SurveyData) UnderstoodTable.survey(table, reading, sought).whole();
  }

  /**
   * Sites to predict for, in the table's order and with every count missing. The table needs no
   * counts. Without them, a wide table has the visits of the first of the named visit covariates
   * that it holds as a stem, or else one visit.
   */
  public static SurveyData newSites(Table table, Reading reading, List<String> visitCovariates) {
    Scan scan = new Scan(table, reading);
    SurveyColumns columns = SurveyColumns.withoutCounts(scan, visitCovariates);
    int[] rows = Totals.rows(scan, columns.labels(), columns.counts);
    return new SurveyReader(scan, columns, rows, rows, Group.ALL, false).withoutCounts();
  }

  /** A species matrix, in a table that needs no explanation. */
  public static SpeciesMatrix matrix(Table table, Orientation usual, @Nullable Orientation stated) {
    return matrix(table, Reading.PLAIN, usual, stated, List.of());
  }

  /**
   * A species matrix, with both sets of names in natural order. Its rows are as stated, or else as
   * its header and names show, or else as usual.
   *
   * @param covariates columns that are never species or sites, if the table has them
   */
  public static SpeciesMatrix matrix(
      Table table,
      Reading reading,
      Orientation usual,
      @Nullable Orientation stated,
      Collection<String> covariates) {
    return (SpeciesMatrix)
        UnderstoodTable.matrix(table, reading, usual, stated, covariates).whole();
  }

  /** Capture histories, in a table that needs no explanation. */
  public static CaptureHistories histories(Table table) {
    return histories(table, Reading.PLAIN);
  }

  /** Capture histories, as a column for each occasion or as RMark's ch and freq. */
  public static CaptureHistories histories(Table table, Reading reading) {
    return (CaptureHistories) UnderstoodTable.histories(table, reading, List.of()).whole();
  }

  /** A table of sites without its total rows, which a note mentions. */
  public static Table siteData(Table table) {
    int names = Math.max(table.find("site"), 0);
    int[] values = IntStream.range(0, table.columns()).filter(j -> j != names).toArray();
    Scan scan = new Scan(table, Reading.PLAIN);
    Table.Builder kept = Table.builder(table.source(), table.header());
    for (int row : Totals.rows(scan, new int[] {names}, values)) {
      kept.add(table.rowNumber(row), table.row(row));
    }
    Origin origin = scan.origin("sites");
    origin.notes().forEach(kept::note);
    origin.warnings().forEach(kept::note);
    return kept.decimalComma(table.decimalComma()).build();
  }
}
