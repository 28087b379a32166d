package org.unseen.cli.html;

import java.util.List;
import java.util.regex.Pattern;

/** Lays out a table of text. */
final class Tables {
  /** Numbers, with the signs and words that join them: "-1.2 to 3", "95% (0.7)", "NA". */
  private static final Pattern NUMERIC = Pattern.compile("(?:[-+−–<>±%().,/ \\deE]|to|NA)*+");

  private Tables() {}

  static Markup of(List<String> header, List<List<String>> rows) {
    boolean[] numeric = new boolean[header.size()];
    for (int j = 1; j < numeric.length; j++) {
      int column = j;
      numeric[j] = rows.stream().allMatch(row -> NUMERIC.matcher(row.get(column)).matches());
    }
    Markup table = new Markup().open("div", "class", "table").open("table").open("thead");
    row(table, "th", header, numeric);
    table.close().open("tbody").line();
    rows.forEach(row -> row(table, "td", row, numeric));
    return table.close().close().close();
  }

  private static void row(Markup table, String tag, List<String> cells, boolean[] numeric) {
    table.open("tr");
    for (int j = 0; j < numeric.length; j++) {
      if (numeric[j]) {
        table.element(tag, cells.get(j), "class", "n");
      } else {
        table.element(tag, cells.get(j));
      }
    }
    table.close().line();
  }
}
