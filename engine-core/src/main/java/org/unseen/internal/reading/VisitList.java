package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Dates;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/** A table with a row for each visit that was made. It sets the survey's sites and visits. */
final class VisitList {
  private final Scan scan;
  private final Table table;
  private final Placement.Keys keys;
  private final Placement listed;

  /** Whether the data stand for the list, which then has a row for each record. */
  private final boolean ownRecords;

  VisitList(Scan scan, Scan data, SurveyColumns columns, Group group) {
    this.scan = scan;
    table = scan.table;
    if (columns.site.length == 0) {
      throw data.refusal(
          " does not name its sites, so {} cannot be joined to it. Give --column site=NAME.",
          table.source());
    }
    int[] site = counterparts(data, columns.site);
    int[] visit = counterparts(data, columns.visit);
    List<Integer> named = Heading.VISIT.columns(table);
    keys =
        new Placement.Keys(
            site.length > 0 || columns.site.length > 1
                ? site
                : SiteColumns.ofRepeatedRows(scan, Set.of()),
            counterparts(data, columns.season),
            visit.length > 0 || named.isEmpty() ? visit : new int[] {named.get(0)},
            List.of());
    require(keys.site().length > 0, String.join(" and ", data.names(columns.site)));
    require(
        keys.season().length == columns.season.length,
        String.join(" and ", data.names(columns.season)));
    require(keys.visit().length > 0, "the visit");
    int[] rows = group.rows(table, Totals.rows(scan, keys.site(), new int[0]));
    if (rows.length == 0) {
      throw scan.refusal(" lists no visit{}.", group.describe(table));
    }
    listed = Placement.named(scan, rows, keys, true);
    ownRecords = table.source().equals(data.table.source());
    if (ownRecords) {
      scan.warn(
          " is its own list of visits, so any visit or site with no record at all is left out. That"
              + " is sound only if something was recorded on every visit.");
    } else {
      requireOneRowEach();
    }
  }

  /** For each of the survey's visits, whether it is listed. */
  boolean[] made() {
    return listed.occupied();
  }

  /** Puts rows of the data among these visits. A visit with a label that is not listed has -1. */
  Placement place(Scan data, SurveyColumns columns, int[] rows) {
    Labels own = Labels.required(data.table, rows, columns.site, "site");
    List<String> names = listed.sites().names();
    int[] matches = NameIndex.match(table.source(), names, own.names(), scan::warned);
    for (int i = 0; i < rows.length; i++) {
      if (matches[own.code(i)] < 0) {
        throw new InputException(
            "{}: site {} is not in {}, which must list every visit. {}",
            data.table.describeRow(rows[i]),
            Cells.quote(own.name(i)),
            table.source(),
            Words.suggest(own.name(i), names));
      }
    }
    Labels sites = own.among(names, matches);
    Labels seasons =
        columns.season.length == 0
            ? Labels.of(rows.length, i -> Seasons.ONE.names().get(0))
            : Labels.ofVisits(data.table, rows, columns.season, scan.reading.middleRole().word());
    VisitSlots units =
        listed.units().locating(rows.length, 1, sites::code, seasons.names(), seasons::code);
    int perRow = columns.visitsInRow();
    Labels visits =
        columns.isLong()
            ? asListed(Labels.ofVisits(data.table, rows, columns.visit, "visit"))
            : Labels.of(perRow, columns.visitLabels::get);
    VisitSlots slots =
        listed
            .slots()
            .locating(
                rows.length,
                perRow,
                units::slot,
                visits.names(),
                cell -> visits.code(columns.isLong() ? cell : cell % perRow));
    return new Placement(rows, sites, units, slots, listed.siteRows());
  }

  void offer(SurveyCovariates covariates) {
    if (!ownRecords) {
      covariates.addVisits(scan, listed, keys);
    }
  }

  InputException unlisted(String place, String siteName, String label) {
    return new InputException(
        "{}: visit {} to site {} is not in column {} of {}, which must list every visit. Add it, or"
            + " label the visits alike in both.",
        place,
        Cells.quote(label),
        Cells.quote(siteName),
        String.join(" and ", scan.names(keys.visit())),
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

  /** Where visits are days, a record's date or moment in any style is the day on which it falls. */
  private Labels asListed(Labels own) {
    if (own.size() == 0 || !Dates.mayBeDate(own.names().get(0))) {
      return own;
    }
    List<String> labels = Labels.ofVisits(table, listed.rows(), keys.visit(), "visit").names();
    double[] days = Dates.certainDays(labels);
    Map<Double, String> byDay = new HashMap<>();
    for (int i = 0; i < days.length; i++) {
      if (days[i] != Math.floor(days[i]) || byDay.put(days[i], labels.get(i)) != null) {
        return own;
      }
    }
    double[] moments = Dates.certainDays(own.names());
    List<String> renamed = new ArrayList<>();
    for (int i = 0; i < moments.length; i++) {
      renamed.add(byDay.getOrDefault(Math.floor(moments[i]), own.names().get(i)));
    }
    return own.renamed(renamed);
  }

  private void require(boolean found, String what) {
    if (!found) {
      throw scan.refusal(
          " has no column for {}. A table of visits has the same columns for site and visit as the"
              + " data. For a matrix of sites by visits, name its covariate: --visit-data NAME={}",
          what,
          table.source());
    }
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
    int[] earlier = new int[listed.slots().size()];
    for (int i = 0; i < rows.length; i++) {
      int slot = listed.slots().slot(i);
      if (earlier[slot] > 0) {
        throw new InputException(
            "{}: {} is also in row {}. Give each visit one row, and name every column that tells"
                + " them apart, as in --column season=year or --column site=transect,point.",
            table.describeRow(rows[i]),
            listed.describeVisit(slot),
            table.rowNumber(earlier[slot] - 1));
      }
      earlier[slot] = rows[i] + 1;
    }
  }
}
