package org.unseen.internal.reading;

import java.util.List;
import org.unseen.internal.data.Table;

/**
 * Where some rows of a table belong among a survey's sites and visits.
 *
 * @param sites the site of each of the rows, among names that may include sites with no row
 */
record Placement(int[] rows, Labels sites, VisitSlots slots, SiteRows siteRows) {
  /** Each row is a site, named by its place among all the rows. */
  static Placement numbered(Scan scan, int[] all, int[] rows, List<String> visits) {
    Labels sites = Labels.numbered(all, rows);
    return new Placement(
        rows,
        sites,
        VisitSlots.wide(scan.table.source(), rows.length, sites, visits),
        SiteRows.numbered(scan.table.source(), sites.names(), all, rows));
  }

  /** Each row is one visit if there are columns for that, and otherwise holds these visits. */
  static Placement named(
      Scan scan, int[] rows, int[] site, int[] visit, List<String> visits, boolean sorted) {
    Table table = scan.table;
    Labels written = Labels.required(table, rows, site, "site");
    Labels sites = sorted ? written.sorted() : written;
    Spellings.warnOfLookalikes(scan, sites.names(), "sites");
    VisitSlots slots =
        visit.length > 0
            ? VisitSlots.tall(
                table.source(), rows.length, sites, Labels.ofVisits(table, rows, visit).sorted())
            : VisitSlots.wide(table.source(), rows.length, sites, visits);
    return new Placement(rows, sites, slots, SiteRows.named(scan, rows, site, written, sites));
  }

  /** For each of the survey's visits, whether a row begins there. */
  boolean[] occupied() {
    boolean[] occupied = new boolean[sites.size() * slots.visits()];
    for (int i = 0; i < rows.length; i++) {
      if (slots.slot(i, 0) >= 0) {
        occupied[slots.slot(i, 0)] = true;
      }
    }
    return occupied;
  }
}
