package org.unseen.internal.reading;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/** A table with a row for each visit that was made. It sets the survey's sites and visits. */
final class VisitList {
  private final Scan scan;
  private final Table table;
  private final int[] site;
  private final int[] visit;
  private final Placement listed;

  VisitList(Scan scan, Scan data, SurveyColumns columns, Group group) {
    this.scan = scan;
    table = scan.table;
    int[] sameSite = counterparts(data, columns.site);
    site = sameSite.length > 0 ? sameSite : SiteColumns.ofRepeatedRows(scan);
    int[] sameVisit = counterparts(data, columns.visit);
    List<Integer> named = Heading.VISIT.columns(table);
    visit = sameVisit.length > 0 || named.isEmpty() ? sameVisit : new int[] {named.get(0)};
    if (columns.site.length == 0) {
      throw data.refusal(
          " does not name its sites, so {} cannot be joined to it. Give --column site=NAME.",
          table.source());
    }
    if (site.length == 0 || visit.length == 0) {
      throw scan.refusal(
          " has no column for the {}. A table of visits has the same columns for site and visit as"
              + " the data. For a matrix of sites by visits, name its covariate: --visit-data"
              + " NAME={}",
          site.length == 0 ? "site" : "visit",
          table.source());
    }
    int[] rows = group.rows(table, Totals.rows(scan, site, new int[0]));
    if (rows.length == 0) {
      throw scan.refusal(" lists no visit with {} {}.", group.column(), group.value());
    }
    listed = Placement.named(scan, rows, site, visit, List.of(), true);
    requireOneRowEach();
  }

  /** For each of the survey's visits, whether it is listed. */
  boolean[] made() {
    return listed.occupied();
  }

  /** Puts rows of the data among these visits. A visit of a wide row that is not listed has -1. */
  Placement place(Scan data, SurveyColumns columns, int[] rows) {
    Labels own = Labels.required(data.table, rows, columns.site, "site");
    List<String> names = listed.sites().names();
    int[] matches = NameIndex.match(scan, names, own.names());
    Labels visits =
        columns.isLong()
            ? Labels.ofVisits(data.table, rows, columns.visit)
            : Labels.of(columns.visitLabels.size(), columns.visitLabels::get);
    Map<String, Integer> codes = new HashMap<>();
    for (String label : visits.names()) {
      codes.put(label, codes.size());
    }
    // Each site's listed visits as (the data's code for the label, place), sorted for searching.
    int width = listed.slots().visits();
    long[] keys = new long[names.size() * width];
    for (int slot = 0; slot < keys.length; slot++) {
      keys[slot] = (long) codes.getOrDefault(listed.slots().labels().apply(slot), -1) << 32 | slot;
    }
    for (int start = 0; start < keys.length; start += width) {
      Arrays.sort(keys, start, start + width);
    }
    boolean[] made = made();
    int perRow = columns.visitsInRow();
    int[] slots = new int[rows.length * perRow];
    for (int cell = 0; cell < slots.length; cell++) {
      int i = cell / perRow;
      int at = matches[own.code(i)];
      if (at < 0) {
        throw new InputException(
            "{}: site {} is not in {}, which must list every visit. {}",
            data.table.describeRow(rows[i]),
            Cells.quote(own.name(i)),
            table.source(),
            Words.suggest(own.name(i), names));
      }
      int label = columns.isLong() ? i : cell % perRow;
      int slot = find(keys, at * width, (at + 1) * width, visits.code(label));
      slots[cell] = slot >= 0 && made[slot] ? slot : -1;
      if (slots[cell] < 0 && columns.isLong()) {
        throw unlisted(data.table.describeRow(rows[i]), own.name(i), visits.name(label));
      }
    }
    return new Placement(
        rows, own.among(names, matches), listed.slots().holding(slots, perRow), listed.siteRows());
  }

  void offer(SurveyCovariates covariates) {
    covariates.addVisits(scan, listed, site, visit);
  }

  InputException unlisted(String place, String siteName, String label) {
    return new InputException(
        "{}: visit {} to site {} is not in column {} of {}, which must list every visit. Add it, or"
            + " label the visits alike in both.",
        place,
        Cells.quote(label),
        Cells.quote(siteName),
        String.join(" and ", scan.names(visit)),
        table.source());
  }

  /** Says how many zeros were filled in. Data with zeros of their own should have needed none. */
  void explainZeros(int filled, boolean ownZeros) {
    if (filled > 0 && ownZeros) {
      scan.warn(
          " lists {} for which the data have no row, though they do record zeros. Each was read as"
              + " a zero too: remove any that was not made.",
          Words.count(filled, "visit"));
    } else if (filled > 0) {
      scan.note(
          Words.format(
              "A visit in {} with no record was read as a zero ({}).",
              table.source(),
              Words.count(filled, "time")));
    }
  }

  private static int find(long[] keys, int from, int to, int code) {
    int at = Arrays.binarySearch(keys, from, to, (long) code << 32);
    at = at < 0 ? -at - 1 : at;
    return at < to && keys[at] >> 32 == code ? (int) keys[at] : -1;
  }

  /** This table's columns with the headers of some in the data; none unless it has them all. */
  private int[] counterparts(Scan data, int[] columns) {
    int[] found = new int[columns.length];
    for (int i = 0; i < found.length; i++) {
      found[i] = data.header(columns[i]).isEmpty() ? -1 : table.find(data.header(columns[i]));
      if (found[i] < 0) {
        return new int[0];
      }
    }
    return found;
  }

  private void requireOneRowEach() {
    int[] rows = listed.rows();
    int[] earlier = new int[listed.sites().size() * listed.slots().visits()];
    for (int i = 0; i < rows.length; i++) {
      int slot = listed.slots().slot(i, 0);
      if (earlier[slot] > 0) {
        throw new InputException(
            "{}: site {}, visit {} is also in row {}. Give each visit one row, and name every column"
                + " that tells them apart, as in --column site=plot,year.",
            table.describeRow(rows[i]),
            listed.sites().name(i),
            listed.slots().labels().apply(slot),
            table.rowNumber(earlier[slot] - 1));
      }
      earlier[slot] = rows[i] + 1;
    }
  }
}
