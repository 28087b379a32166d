package org.unseen.cli.html;

import java.util.List;
import java.util.regex.Pattern;

/** Lays out a table of text. */
final class Tables {
  /** Numbers, with the signs and words that join them: "-1.2 to 3", "95% (0.7)", "NA". */
  private static final Pattern NUMERIC =
      Pattern.compile("(?:[-+−–<>±%()\\[\\].,/  \\deE]|to|NA)*+");

  /** With so many characters in a row, a table fits the page only if its cells wrap. */
  private static final int CROWDED = 100;

  private Tables() {}

  static Markup of(List<String> header, List<List<String>> rows) {
    boolean[] numeric = new boolean[header.size()];
    for (int j = 1; j < numeric.length; j++) {
      int column = j;
      numeric[j] = rows.stream().allMatch(row -> NUMERIC.matcher(row.get(column)).matches());
    }
    int characters = 0;
    for (int j = 0; j < numeric.length; j++) {
      int column = j;
      characters +=
          3
              + Math.max(
                  header.get(j).length(),
                  rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0));
    }
    boolean crowded = characters > CROWDED;
    Markup table =
        new Markup()
            .open("div", "class", crowded ? "table crowded" : "table")
            .open("table")
            .open("thead");
    row(table, "th", header, numeric, true);
    table.close().open("tbody").line();
    rows.forEach(row -> row(table, "td", row, numeric, crowded));
    return table.close().close().close();
  }

  private static void row(
      Markup table, String tag, List<String> cells, boolean[] numeric, boolean breaks) {
    table.open("tr");
    for (int j = 0; j < numeric.length; j++) {
      if (numeric[j]) {
        table.open(tag, "class", "n");
      } else {
        table.open(tag);
      }
      // A long name may break after an underscore.
      String[] pieces = breaks ? cells.get(j).split("(?<=_)", -1) : new String[] {cells.get(j)};
      for (int piece = 0; piece < pieces.length; piece++) {
        (piece == 0 ? table : table.empty("wbr")).text(pieces[piece]);
      }
      table.close();
    }
    table.close().line();
  }
}
