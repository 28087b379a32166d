package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.data.Block;

/**
 * A table joined to a survey's sites, or to each season of each site if it has the seasons' column.
 *
 * @param rows the table's rows that were matched
 * @param owners the site of each, or if {@code bySeason} its site * seasons + season
 * @param last the join of the sites, or of one of their seasons
 * @param group the rows that were looked among in that
 */
record UnitJoin(int[] rows, int[] owners, boolean bySeason, SiteJoin last, Group group) {
  /**
   * Joins the table. A season in which a site was not visited needs no row.
   *
   * @param season the header of the seasons' column, or nothing
   */
  static UnitJoin of(Scan scan, Placement placed, String season, Group group, boolean[] made) {
    List<String> seasons = placed.units().shared();
    int sites = placed.sites().size();
    if (season.isEmpty() || scan.table.find(season) < 0) {
      SiteJoin join = new SiteJoin(scan, placed.siteRows(), group, site -> true);
      return new UnitJoin(join.rows, Block.upTo(sites), false, join, group);
    }
    if (seasons.isEmpty()) {
      throw scan.refusal(
          " cannot be matched to samples that each site labels in its own way. Put its columns in"
              + " the data, or in a table of visits for --visit-data FILE.");
    }
    List<Integer> rows = new ArrayList<>();
    List<Integer> owners = new ArrayList<>();
    int width = placed.slots().width();
    for (int s = 0; ; s++) {
      int first = s;
      Group part = group.and(season, seasons.get(s));
      SiteJoin join =
          new SiteJoin(
              scan,
              placed.siteRows(),
              part,
              site -> any(made, (site * seasons.size() + first) * width, width));
      for (int site = 0; site < sites; site++) {
        if (join.rows[site] >= 0) {
          rows.add(join.rows[site]);
          owners.add(site * seasons.size() + s);
        }
      }
      if (s == seasons.size() - 1) {
        return new UnitJoin(Block.toArray(rows), Block.toArray(owners), true, join, part);
      }
    }
  }

  private static boolean any(boolean[] made, int start, int length) {
    for (int slot = start; slot < start + length; slot++) {
      if (made[slot]) {
        return true;
      }
    }
    return false;
  }
}
