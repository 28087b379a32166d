package org.unseen.internal.reading;

import java.util.List;

/**
 * Where some rows of a table belong among a survey's sites, seasons and visits.
 *
 * @param sites the site of each of the rows, among names that may include sites with no row
 * @param units each row's season or sample at its site; just the site, if no column gives them
 * @param slots each row's visits in its unit
 */
record Placement(int[] rows, Labels sites, VisitSlots units, VisitSlots slots, SiteRows siteRows) {
  /** The columns that place a row. Without any for the visit, it holds all of these labels. */
  record Keys(int[] site, int[] season, int[] visit, List<String> visitLabels) {}

  /** Each row is a site, named by its place among all the rows. */
  static Placement numbered(Scan scan, int[] all, int[] rows, Keys keys) {
    Labels sites = Labels.numbered(all, rows);
    return of(
        scan, rows, keys, sites, SiteRows.numbered(scan.table.source(), sites.names(), all, rows));
  }

  /** The sites are in order of name, or else in the table's. */
  static Placement named(Scan scan, int[] rows, Keys keys, boolean sorted) {
    Labels written = Labels.required(scan.table, rows, keys.site(), "site");
    Labels sites = sorted ? written.sorted() : written;
    Spellings.warnOfLookalikes(scan, sites.names(), "sites");
    return of(scan, rows, keys, sites, SiteRows.named(scan, rows, keys.site(), written, sites));
  }

  private static Placement of(Scan scan, int[] rows, Keys keys, Labels sites, SiteRows siteRows) {
    String source = scan.table.source();
    VisitSlots units = MiddleLevel.units(scan, rows, keys.season(), sites);
    VisitSlots slots =
        keys.visit().length == 0
            ? VisitSlots.alike(
                source, rows.length, units.size(), units::slot, keys.visitLabels(), row -> 0)
            : VisitSlots.tall(
                source,
                rows.length,
                units.size(),
                units::slot,
                Labels.ofVisits(scan.table, rows, keys.visit(), "visit").sorted(),
                units.width() == 1);
    return new Placement(rows, sites, units, slots, siteRows);
  }

  /** How many visits a site has, over all its seasons. */
  int visits() {
    return units.width() * slots.width();
  }

  /** For each of the survey's visits, whether a row begins there. */
  boolean[] occupied() {
    boolean[] occupied = new boolean[slots.size()];
    for (int i = 0; i < rows.length; i++) {
      if (slots.slot(i) >= 0) {
        occupied[slots.slot(i)] = true;
      }
    }
    return occupied;
  }

  /** "site Marsh", or "site Marsh in 2024". */
  String describeUnit(int unit) {
    return "site "
        + sites.names().get(unit / units.width())
        + (units.width() == 1 ? "" : " in " + units.labels().apply(unit));
  }

  /** "site Marsh, visit 2". */
  String describeVisit(int slot) {
    return describeUnit(slot / slots.width()) + ", visit " + slots.labels().apply(slot);
  }
}
