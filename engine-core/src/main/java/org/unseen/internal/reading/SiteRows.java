package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.unseen.internal.data.Table;

/**
 * The sites of the data, as a join needs to know them.
 *
 * @param source what messages call the data
 * @param headers those of the columns that make the names; none if the sites are only numbered
 * @param parts a site's cell in each of those columns
 * @param position a site's place among the data's sites as they were written, from 0
 * @param written how many sites the data have, in all their groups
 */
record SiteRows(
    String source,
    List<String> names,
    List<String> headers,
    IntFunction<List<String>> parts,
    IntUnaryOperator position,
    int written) {

  /** Sites that are some of a table's rows. */
  static SiteRows numbered(String source, List<String> names, int[] all, int[] rows) {
    return new SiteRows(
        source,
        names,
        List.of(),
        site -> List.of(),
        site -> Arrays.binarySearch(all, rows[site]),
        all.length);
  }

  /** Sites that some columns name, given in the order of their rows and in the survey's. */
  static SiteRows named(Scan scan, int[] rows, int[] columns, Labels written, Labels sites) {
    int[] anyRow = new int[sites.size()];
    for (int i = 0; i < rows.length; i++) {
      anyRow[sites.code(i)] = i;
    }
    return new SiteRows(
        scan.table.source(),
        sites.names(),
        headers(scan, columns),
        site -> cells(scan.table, rows[anyRow[site]], columns),
        site -> written.code(anyRow[site]),
        sites.size());
  }

  static List<String> headers(Scan scan, int[] columns) {
    return pick(scan.table.header(), columns);
  }

  static List<String> cells(Table table, int row, int[] columns) {
    return pick(table.row(row), columns);
  }

  private static List<String> pick(List<String> line, int[] columns) {
    List<String> picked = new ArrayList<>();
    for (int column : columns) {
      picked.add(line.get(column));
    }
    return picked;
  }

  /** Whether the names say nothing but where each site stood. */
  boolean areNumbered() {
    boolean numbered = headers.isEmpty() || headers.equals(List.of(""));
    for (int site = 0; numbered && !headers.isEmpty() && site < names.size(); site++) {
      numbered = names.get(site).equals(Integer.toString(position.applyAsInt(site) + 1));
    }
    return numbered;
  }
}
