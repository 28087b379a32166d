package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;

/**
 * A table in the wide or the long layout, or of histories such as 01.1 with a row for each site.
 */
final class SurveyLayout implements TableLayout {
  private static final int MOST_SITES_FROM_FREQUENCIES = 5_000_000;

  private final Scan scan;
  private final Sought sought;
  private final SurveyColumns columns;
  private final int[] all;

  SurveyLayout(Scan given, Sought sought) {
    this.sought = sought;
    Totals.requireRows(given.table, given.table.rows());
    boolean strings = sought.isPresence() && HistoryColumns.holdsStrings(given);
    HistoryColumns histories = strings ? new HistoryColumns(given) : null;
    scan = histories == null ? given : spread(given, histories);
    columns = SurveyColumns.of(scan, sought);
    if (histories != null) {
      histories.recordRoles();
    }
    all = Totals.rows(scan, columns.labels(), columns.counts);
  }

  @Override
  public Scan scan() {
    return scan;
  }

  @Override
  public int[] rows() {
    return all;
  }

  /** Whether a name means the species: that of their column, or the word itself. */
  boolean isSpecies(String name) {
    int column = scan.table.find(name);
    boolean several = columns.species.length > 0 || !columns.speciesInColumns.isEmpty();
    return column < 0
        ? several && Names.key(name).equals("species")
        : Arrays.equals(columns.species, new int[] {column});
  }

  @Override
  public SurveyData read(int[] rows, Group group) {
    return new SurveyReader(scan.branch(), columns, all, rows, group, true).survey(sought);
  }

  /** The table with a column for each visit of its histories, and a row for each site. */
  private static Scan spread(Scan scan, HistoryColumns histories) {
    Table table = scan.table;
    int[] rows = Totals.rows(scan, new int[] {0}, new int[0]);
    long sites = 0;
    for (int row : rows) {
      sites += histories.frequency(row);
    }
    if (sites > MOST_SITES_FROM_FREQUENCIES) {
      throw scan.refusal(
          ": the frequencies come to {} sites; the limit is {}.",
          sites,
          MOST_SITES_FROM_FREQUENCIES);
    }
    String stem = scan.header(histories.strings).replaceAll("\\P{L}", "");
    stem = stem.isEmpty() ? "ch" : stem;
    List<Integer> others = histories.others();
    List<String> header = new ArrayList<>();
    for (int column : others) {
      header.add(scan.header(column));
    }
    for (int visit = 1; visit <= table.cell(rows[0], histories.strings).length(); visit++) {
      header.add(stem + "." + visit);
    }
    Table.Builder wide = table.emptied(header);
    for (int row : rows) {
      List<String> cells = new ArrayList<>();
      for (int column : others) {
        cells.add(table.cell(row, column));
      }
      cells.addAll(
          List.of(histories.history(row, rows[0], "01.-").split("", -1))
              .subList(0, header.size() - others.size()));
      for (long copy = histories.frequency(row); copy > 0; copy--) {
        wide.add(table.rowNumber(row), cells);
      }
    }
    return scan.rewritten(wide.build(), scan.reading.withCounts(stem));
  }
}
