package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/** Pairs a table of site data with a species matrix, by the names of the sites. */
public final class SiteMatching {
  private SiteMatching() {}

  /** The table's rows in the matrix's order. Names are in the column "site", or else the first. */
  public static Frame align(SpeciesMatrix matrix, Table siteData) {
    Map<String, Integer> unmatched = rowsByName(siteData);
    List<String> lacking = new ArrayList<>();
    int[] rows = new int[matrix.sites()];
    for (int site = 0; site < rows.length; site++) {
      Integer row = unmatched.remove(matrix.siteNames().get(site));
      if (row == null) {
        lacking.add(matrix.siteNames().get(site));
      } else {
        rows[site] = row;
      }
    }
    if (lacking.isEmpty() && unmatched.isEmpty()) {
      return Frame.of(siteData).select(rows);
    }
    List<String> extra = new ArrayList<>(unmatched.keySet());
    String remedy = "Sites are matched by name, so give both files the same ones.";
    if (!extra.isEmpty()
        && matrix.speciesNames().containsAll(extra)
        && lacking.size() == rows.length) {
      remedy = "The matrix seems to be the other way round: see --rows, and its first header cell.";
    } else if (lacking.size() == rows.length) {
      remedy = "Sites are matched by name: put the names in a column called site.";
    }
    throw new InputException(
        onlyIn(lacking, matrix.source(), siteData.source())
            + onlyIn(extra, siteData.source(), matrix.source())
            + remedy);
  }

  private static Map<String, Integer> rowsByName(Table table) {
    int column = Math.max(table.find("site"), 0);
    Map<String, Integer> rows = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      String name = table.cell(row, column).strip();
      if (name.isEmpty()) {
        throw new InputException(table.describeCell(row, column) + ": the site has no name.");
      }
      Integer earlier = rows.put(name, row);
      if (earlier != null) {
        throw new InputException(
            "{}: site {} is also in row {}. Give each site one row, with its name in a column"
                + " called site.",
            table.describeCell(row, column),
            Cells.quote(name),
            table.rowNumber(earlier));
      }
    }
    return rows;
  }

  private static String onlyIn(List<String> names, String has, String lacks) {
    if (names.isEmpty()) {
      return "";
    }
    String subject = (names.size() == 1 ? "Site " : "Sites ") + Words.list(names);
    return subject
        + (names.size() == 1 ? " is in " : " are in ")
        + has
        + " but not in "
        + lacks
        + ". ";
  }
}
