package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Names;
import org.unseen.internal.text.Words;

/** Pairs the columns of a matrix of sites by visits with the visits of a survey. */
final class VisitMatrix {
  private VisitMatrix() {}

  /** The visits of a matrix that stands alone: the numbers of its stem, or else 1, 2, and so on. */
  static List<String> visitLabels(Scan matrix) {
    int named = matrix.table.findAny(Names.SITE_HEADERS);
    int[] columns =
        values(matrix, named >= 0 ? new int[] {named} : SiteColumns.ofRows(matrix), Group.ALL);
    List<Stem> stems = Stem.covering(matrix.stems().values(), columns);
    return stems.size() == 1 ? stems.get(0).numbers() : List.copyOf(Names.numbered(columns.length));
  }

  /**
   * The matrix's column for each visit: by header, by number, or else in order.
   *
   * @param headers what the data's columns of counts are called, if they are its visits
   */
  static int[] paired(Scan matrix, int[] columns, List<String> visits, List<String> headers) {
    if (visits.isEmpty()) {
      throw matrix.refusal(
          " cannot be matched to visits that each site labels in its own way. Number the visits, or"
              + " give a row for each with --visit-data FILE.");
    }

    List<String> names = matrix.names(columns);
    List<Stem> stems = Stem.covering(matrix.stems().values(), columns);
    for (int[] found :
        List.of(
            pick(columns, names, headers),
            pick(columns, names, visits),
            pick(columns, stems.size() == 1 ? stems.get(0).numbersOf(columns) : names, visits))) {
      if (found.length == columns.length
          || (found.length > 0 && headers.equals(matrix.names(found)))) {
        return found;
      }
    }
    if (columns.length != visits.size()) {
      throw matrix.refusal(
          " has {} ({}), but the survey has {}. A matrix for --visit-data NAME=FILE has the sites'"
              + " names, then a column for each visit.",
          Words.count(columns.length, "column"),
          Words.list(names),
          Words.count(visits.size(), "visit"));
    }
    matrix.note(
        Words.format(
            "The columns of {} were matched to the visits in order.", matrix.table.source()));
    return stems.size() == 1 && stems.get(0).columns().size() == columns.length
        ? stems.get(0).positions()
        : columns;
  }

  /** The column with each wanted label; none unless all are there. */
  private static int[] pick(int[] columns, List<String> labels, List<String> wanted) {
    int[] picked = new int[wanted.size()];
    for (int j = 0; j < picked.length; j++) {
      int at = labels.indexOf(wanted.get(j));
      if (at < 0) {
        return new int[0];
      }
      picked[j] = columns[at];
    }
    return picked;
  }

  /** The columns other than those that say whose a row is. */
  static int[] values(Scan matrix, int[] key, Group group) {
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < matrix.table.columns(); column++) {
      if (!group.isDefinedBy(matrix.table, column)
          && !(column == 0 && key.length > 0 && SiteColumns.isRowNumbers(matrix, 0))) {
        columns.add(column);
      }
    }
    for (int column : key) {
      columns.remove(Integer.valueOf(column));
    }
    return Totals.columns(matrix, Block.toArray(columns));
  }
}
