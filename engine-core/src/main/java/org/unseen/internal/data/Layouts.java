package org.unseen.internal.data;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/** Turns a table into the data set that it holds. Data to be fitted must have a detection. */
public final class Layouts {
  private Layouts() {}

  /** Whether a table is in the wide or the long layout, and not a species matrix. */
  public static boolean isSurvey(Table table) {
    SurveyColumns columns = new SurveyColumns(table, List.of());
    boolean sitesInColumns = columns.site < 0 && columns.species == 0;
    return columns.isLong() || (columns.responses.length > 0 && !sitesInColumns);
  }

  /** A survey in the wide or the long layout, with sites, visits and species in natural order. */
  public static SurveyData survey(Table table) {
    SurveyColumns columns = new SurveyColumns(table, List.of());
    if (columns.responses.length == 0) {
      throw new InputException(
          "{} has no counts: expected the columns y.1, y.2, ... (a row for each site), or site,"
              + " visit and y (a row for each visit). Its columns are {}.",
          table.source(),
          Words.list(table.header()));
    }
    if (columns.isLong() && table.find("y") >= 0 && table.find("count") >= 0) {
      throw new InputException(
          table.source()
              + " has both y and count, and either could hold the counts. Rename the one that does"
              + " not.");
    }
    return detected(new SurveyReader(table, columns, true).survey());
  }

  /**
   * Sites to predict for, in the table's order and with every count missing. The table needs no
   * counts. Without them, a wide table has the visits of the first of the named visit covariates
   * that it holds as a stem, or else one visit.
   */
  public static SurveyData newSites(Table table, List<String> visitCovariates) {
    return new SurveyReader(table, new SurveyColumns(table, visitCovariates), false)
        .withoutCounts();
  }

  /**
   * A species matrix, with both sets of names in natural order. Its rows are as stated, or else as
   * its first header cell says, or else as usual.
   */
  public static SpeciesMatrix matrix(Table table, Orientation usual, @Nullable Orientation stated) {
    return detected(new MatrixReader(table).read(usual, stated));
  }

  /** Capture histories, as a column for each occasion or as RMark's ch and freq. */
  public static CaptureHistories histories(Table table) {
    return detected(new HistoryReader(table).read());
  }

  private static <T extends Dataset> T detected(T data) {
    data.requireDetections();
    return data;
  }

  /** A table of sites without its total rows, which a note mentions. */
  public static Table siteData(Table table) {
    int names = Math.max(table.find("site"), 0);
    int[] values = IntStream.range(0, table.columns()).filter(j -> j != names).toArray();
    Reading reading = new Reading(table);
    Table.Builder kept = Table.builder(table.source(), table.header());
    for (int row : Totals.rows(reading, new int[] {names}, values)) {
      kept.add(table.rowNumber(row), table.row(row));
    }
    Origin origin = reading.origin("sites");
    origin.notes().forEach(kept::note);
    origin.warnings().forEach(kept::note);
    return kept.decimalComma(table.decimalComma()).build();
  }
}
