package org.unseen.internal.reading;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Names;

/**
 * Rows of a table that each describe a site, or one season of a site, and all the visits to it.
 *
 * @param owner for each of the rows its site, or if {@code bySeason} its site * seasons + season
 * @param slot the survey's visit, or -1, for each row's visits in turn
 * @param visitLabels those of a row's visits; none if it has no columns for visits
 */
record WideRows(
    Scan scan,
    int[] rows,
    IntUnaryOperator owner,
    boolean bySeason,
    IntUnaryOperator slot,
    List<String> visitLabels) {

  /** The rows of a joined table, which have all the visits of their site or season. */
  static WideRows joined(Scan scan, UnitJoin join, Placement placed) {
    boolean whole = !join.bySeason() && placed.units().width() > 1;
    List<String> labels = whole ? Names.numbered(placed.visits()) : placed.slots().shared();
    int width = labels.size();
    return new WideRows(
        scan,
        join.rows(),
        i -> join.owners()[i],
        join.bySeason(),
        cell -> join.owners()[cell / width] * width + cell % width,
        placed.slots().shared().isEmpty() ? List.of() : labels);
  }

  Block cells(int... columns) {
    return new Block(scan.table, rows, columns);
  }

  /** The visits' labels if they are numbers, or else 1, 2, and so on. */
  List<String> visitNumbers() {
    return numbers(visitLabels);
  }

  static List<String> numbers(List<String> labels) {
    for (String label : labels) {
      if (Cells.skipDigits(label, 0) < label.length()) {
        return Names.numbered(labels.size());
      }
    }
    return labels;
  }
}
