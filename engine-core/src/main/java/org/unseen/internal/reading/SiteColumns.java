package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Names;

/** Finds the columns that name the sites. None found is an empty array. */
final class SiteColumns {
  private static final List<String> FIRST_COLUMN_KEYS =
      List.of(
          "", "id", "plot", "point", "quadrat", "route", "sample", "station", "transect", "trap");

  private SiteColumns() {}

  /** The columns that were given, or the one that is called site. */
  static int[] declared(Scan scan) {
    int[] stated = scan.stated(ColumnRole.SITE);
    int named = stated.length > 0 ? -1 : scan.table.findAny(Names.SITE_HEADERS);
    return named < 0 ? stated : new int[] {named};
  }

  /**
   * The first column, if it is R's row names or a different plot or the like in each row. A table
   * with y or count takes names from no other, because saved fits know it by its sites' names.
   */
  static int[] leading(Scan scan) {
    if (scan.table.columns() == 0 || scan.table.find("visit") >= 0) {
      return new int[0];
    }
    String key = Names.key(scan.header(0));
    return key.isEmpty() || (FIRST_COLUMN_KEYS.contains(key) && isUnique(scan, 0))
        ? new int[] {0}
        : new int[0];
  }

  /** A plot, a station or the like that differs in each row. */
  static int[] uniquePlace(Scan scan) {
    for (int column : places(scan)) {
      if (isUnique(scan, column)) {
        return new int[] {column};
      }
    }
    return new int[0];
  }

  /** In a table with a row for each site: a place that differs in each, or leading names. */
  static int[] ofRows(Scan scan) {
    int[] place = uniquePlace(scan);
    if (place.length > 0) {
      return place;
    }
    for (int column = 0; column < Math.min(2, scan.table.columns()); column++) {
      boolean rowNumbers = column == 0 && isRowNumbers(scan, 0) && scan.table.columns() > 1;
      if (!rowNumbers && isNames(scan, column)) {
        return new int[] {column};
      }
    }
    int unnamed = scan.table.header().lastIndexOf("");
    if (unnamed > 0 && isNames(scan, unnamed)) {
      return new int[] {unnamed};
    }
    boolean numbered = scan.table.columns() > 0 && isNames(scan, 0);
    return numbered ? new int[] {0} : new int[0];
  }

  /** In a table with several rows for a site: the finest place, with any that cut across it. */
  static int[] ofRepeatedRows(Scan scan, Set<Integer> taken) {
    List<Integer> places = places(scan);
    places.removeAll(taken);
    List<Integer> repeated = new ArrayList<>();
    for (int column : places) {
      if (!isUnique(scan, column)) {
        repeated.add(column);
      }
    }
    if (repeated.size() < 2) {
      List<Integer> best = repeated.isEmpty() ? places : repeated;
      return best.isEmpty() ? new int[0] : new int[] {best.get(0)};
    }
    int[] all = Block.toArray(repeated);
    Arrays.sort(all);
    int together = Labels.distinct(scan.table, all);
    for (int column : repeated) {
      if (Labels.distinct(scan.table, column) == together) {
        return new int[] {column};
      }
    }
    return together < scan.table.rows() ? all : new int[] {repeated.get(0)};
  }

  /** Warns of sites that could as well have been named by another column. */
  static void warnOfRivals(Scan scan, int[] sites, Set<Integer> taken) {
    int count = Labels.distinct(scan.table, sites);
    for (int column : places(scan)) {
      int rival = Labels.distinct(scan.table, column);
      if (rival != count
          && rival > 1
          && rival < scan.table.rows()
          && (sites.length > 1 || !taken.contains(column))
          && !isWithin(scan, sites, column)) {
        scan.warn(
            ": the sites were taken from {}, though {} could name them too. To settle it, give {}"
                + " or {}.",
            String.join(" and ", scan.names(sites)),
            scan.header(column),
            Reading.option(ColumnRole.SITE, ColumnChoice.spell(scan, sites)),
            Reading.option(ColumnRole.SITE, scan.header(column)));
        return;
      }
    }
  }

  /** Whether one column of the sites' names is enough, and another only groups them. */
  private static boolean isWithin(Scan scan, int[] sites, int group) {
    return sites.length == 1
        && Heading.PLACE.rank(scan.header(sites[0])) < Heading.PLACE.rank(scan.header(group));
  }

  /** Whether a column only counts the rows, as R's row names and an index do. */
  static boolean isRowNumbers(Scan scan, int column) {
    String header = scan.header(column);
    boolean counting = header.isEmpty() || Heading.IDENTIFIER.matches(header);
    for (int row = 0; counting && row < scan.table.rows(); row++) {
      counting = scan.table.cell(row, column).equals(Integer.toString(row + 1));
    }
    return counting;
  }

  static boolean isUnique(Scan scan, int... columns) {
    return Labels.distinct(scan.table, columns) == scan.table.rows();
  }

  private static boolean isNames(Scan scan, int column) {
    String header = scan.header(column);
    boolean headed =
        (header.isEmpty() && column == 0)
            || (Heading.IDENTIFIER.matches(header) && scan.contents(column).fractions() == 0);
    boolean other =
        Heading.SPECIES.matches(header)
            || Heading.VISIT.matches(header)
            || (Heading.COVARIATE.matches(header) && !isRowNumbers(scan, column));
    return !other && (headed || scan.contents(column).isWords()) && isUnique(scan, column);
  }

  private static List<Integer> places(Scan scan) {
    List<Integer> places = Heading.SITE.columns(scan.table);
    for (int column : Heading.PLACE.columns(scan.table)) {
      if (scan.contents(column).fractions() == 0 && !scan.contents(column).isEmpty()) {
        places.add(column);
      }
    }
    places.remove(Integer.valueOf(scan.byColumn()));
    return places;
  }
}
