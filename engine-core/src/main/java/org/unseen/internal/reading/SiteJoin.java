package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/** Finds each site's row in another table, by name. */
final class SiteJoin {
  private static final int MOST_COLUMNS_TRIED = 60;
  private static final int MOST_NAMES_SOUGHT = 500;

  private final Scan scan;
  private final Table table;
  private final SiteRows sites;
  private final Group group;
  private final IntPredicate required;

  /** The columns that hold the names; none if the table has no names. */
  final int[] key;

  /** For each site, its row of the table, or -1. */
  final int[] rows;

  /** How many of the table's rows belong to no site. */
  private final int spare;

  /** Joins a group of the table's rows. A site that is not required may have none. */
  SiteJoin(Scan scan, SiteRows sites, Group group, IntPredicate required) {
    this.group = group;
    this.required = required;
    this.scan = scan;
    this.sites = sites;
    table = scan.table;
    List<Integer> parts = new ArrayList<>();
    key = findKey(parts);
    int[] all = Totals.rows(scan, key, new int[0]);
    int[] kept = group.rows(table, all);
    boolean unnamed = key.length == 0 || SiteColumns.isRowNumbers(scan, key[0]);
    int[] named = key.length == 0 ? null : byName(kept, parts, unnamed || sites.areNumbered());
    rows = named == null ? inOrder(all, unnamed) : named;
    boolean[] used = new boolean[table.rows()];
    int unused = kept.length;
    for (int row : rows) {
      if (row >= 0 && !used[row]) {
        used[row] = true;
        unused--;
      }
    }
    spare = named == null ? 0 : unused;
  }

  /** The named columns other than the key. */
  List<Integer> others() {
    List<Integer> others = new ArrayList<>();
    for (int column = 0; column < table.columns(); column++) {
      if (!scan.header(column).isEmpty()) {
        others.add(column);
      }
    }
    for (int column : key) {
      others.remove(Integer.valueOf(column));
    }
    return others;
  }

  /** Counts the rows that were not needed. If no site of the data is empty, they may be those. */
  void reportSpare(boolean detectedEverywhere) {
    if (spare > 0 && detectedEverywhere) {
      scan.warn(
          " has {} that the data lack, and the data have a detection at every site. If those were"
              + " visited in vain, add them with their zeros, or list every visit in a table for"
              + " --visit-data FILE.",
          Words.count(spare, "site"));
    } else if (spare > 0) {
      scan.note(
          Words.format(
              "{} has {} for no site of the data.", table.source(), Words.count(spare, "row")));
    }
  }

  /** Fills in which parts of a site's name the table has: a table of plots need have no year. */
  private int[] findKey(List<Integer> parts) {
    List<Integer> columns = new ArrayList<>();
    for (int part = 0; part < sites.headers().size(); part++) {
      String header = sites.headers().get(part);
      if (!header.isEmpty() && table.find(header) >= 0) {
        parts.add(part);
        columns.add(table.find(header));
      }
    }
    if (parts.size() == sites.headers().size()) {
      parts.clear();
    }
    if (!columns.isEmpty()) {
      return Block.toArray(columns);
    }
    int holder = sites.areNumbered() ? -1 : holderOfNames();
    if (holder >= 0) {
      return new int[] {holder};
    }
    List<Integer> named = Heading.SITE.columns(table);
    return named.isEmpty() ? SiteColumns.ofRows(scan) : new int[] {named.get(0)};
  }

  /** The column that holds most of the sites' names, if its header or its words bear that out. */
  private int holderOfNames() {
    int step = 1 + sites.names().size() / MOST_NAMES_SOUGHT;
    Set<String> names = new HashSet<>();
    for (int site = 0; site < sites.names().size(); site += step) {
      names.add(sites.names().get(site));
    }
    List<Integer> candidates = Heading.SITE.columns(table);
    candidates.addAll(Heading.PLACE.columns(table));
    boolean words = Double.isNaN(Cells.number(sites.names().get(0)));
    for (int column = 0;
        words && column < Math.min(table.columns(), MOST_COLUMNS_TRIED);
        column++) {
      candidates.add(column);
    }
    for (int column : candidates) {
      Set<String> held = new HashSet<>();
      for (int row = 0; row < table.rows(); row++) {
        if (names.contains(table.cell(row, column))) {
          held.add(table.cell(row, column));
        }
      }
      if (2 * held.size() > names.size()) {
        return column;
      }
    }
    return -1;
  }

  /** Null where one side has only numbered its rows, and the other's names are something else. */
  private int @Nullable [] byName(int[] kept, List<Integer> parts, boolean mayBeOrder) {
    Labels known = Labels.of(kept.length, i -> Labels.name(table, kept[i], key));
    Labels wanted =
        parts.isEmpty()
            ? Labels.each(sites.names())
            : Labels.of(sites.names().size(), site -> name(site, parts));
    int[] codes = NameIndex.match(table.source(), known.names(), wanted.names(), scan::warned);
    List<String> lacking = new ArrayList<>();
    boolean[] needed = new boolean[known.size()];
    boolean any = false;
    for (int site = 0; site < sites.names().size(); site++) {
      int code = codes[wanted.code(site)];
      any |= code >= 0;
      if (code >= 0) {
        needed[code] = true;
      } else if (required.test(site)) {
        lacking.add(wanted.name(site));
      }
    }
    if (mayBeOrder
        && (!lacking.isEmpty() || table.rows() != sites.written())
        && (sites.areNumbered() || !any)) {
      return null;
    }
    if (!lacking.isEmpty()) {
      throw lacking(lacking, known.names());
    }
    int[] rowOf = new int[known.size()];
    Arrays.fill(rowOf, -1);
    for (int i = 0; i < kept.length; i++) {
      int code = known.code(i);
      if (code >= 0 && needed[code]) {
        requireSame(rowOf[code], kept[i], known.name(i));
        rowOf[code] = kept[i];
      }
    }
    int[] found = new int[sites.names().size()];
    Arrays.setAll(
        found, site -> codes[wanted.code(site)] < 0 ? -1 : rowOf[codes[wanted.code(site)]]);
    return found;
  }

  private String name(int site, List<Integer> parts) {

    List<String> chosen = new ArrayList<>();
    for (int part : parts) {
      chosen.add(sites.parts().apply(site).get(part));
    }
    return String.join(Labels.JOINT, chosen);
  }

  private void requireSame(int earlier, int row, String name) {
    if (earlier >= 0 && !table.row(earlier).equals(table.row(row))) {
      throw new InputException(
          "{}: site {} is also in row {}. Give each site one row. A table with a row for each visit"
              + " is joined by --visit-data FILE.",
          table.describeRow(row),
          Cells.quote(name),
          table.rowNumber(earlier));
    }
  }

  private int[] inOrder(int[] all, boolean unnamed) {
    String nameless = unnamed ? table.source() : sites.source();
    if (all.length != sites.written()) {
      throw scan.refusal(
          " has {} and {} has {}, but {} does not name them, so they cannot be matched. Give both a"
              + " column called site.",
          Words.count(all.length, "row"),
          sites.source(),
          Words.count(sites.written(), "site"),
          nameless);
    }
    if (unnamed && sites.areNumbered()) {
      scan.note(
          Words.format(
              "Neither table names the sites, so the rows of {} were joined in order.",
              table.source()));
    } else {
      scan.warn(
          " was joined in the order of its rows, because {} does not name the sites. To be sure,"
              + " give both a column called site, or name it with --column site=NAME.",
          nameless);
    }
    int[] found = new int[sites.names().size()];
    Arrays.setAll(found, site -> all[sites.position().applyAsInt(site)]);
    return found;
  }

  private InputException lacking(List<String> names, List<String> known) {
    return scan.refusal(
        " has no row{} for {} {} of {}. Sites are matched by name, here in column {}. {}",
        group.describe(table),
        names.size() == 1 ? "site" : "sites",
        Words.list(names),
        sites.source(),
        String.join(" and ", scan.names(key)),
        Words.suggest(names.get(0), known));
  }
}
