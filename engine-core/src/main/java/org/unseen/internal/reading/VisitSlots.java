package org.unseen.internal.reading;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.Names;

/** Gives each row of a table its places in the rectangle of sites by visits. */
final class VisitSlots {
  private final int visits;
  private final int[] slots;
  private final int perRow;
  private final List<String> shared;
  private final IntFunction<String> labels;

  private VisitSlots(
      int visits, int[] slots, int perRow, List<String> shared, IntFunction<String> labels) {
    this.perRow = perRow;
    this.shared = shared;
    this.visits = visits;
    this.slots = slots;
    this.labels = labels;
  }

  /** Each row holds all the visits to its site. */
  static VisitSlots wide(String source, int rows, Labels sites, List<String> numbers) {
    Limits.cells(source, 1, sites.size(), numbers.size());
    int[] slots = new int[rows];
    Arrays.setAll(slots, row -> sites.code(row) * numbers.size());
    return new VisitSlots(
        numbers.size(), slots, 1, numbers, slot -> numbers.get(slot % numbers.size()));
  }

  /**
   * Each row is one visit. Where sites share their labels, a label is a column of the rectangle.
   * Where they do not, as with dates, each site's visits are packed to the left.
   */
  static VisitSlots tall(String source, int rows, Labels sites, Labels visits) {
    long[] pairs = new long[rows];
    Arrays.setAll(pairs, row -> (long) sites.code(row) * visits.size() + visits.code(row));
    long[] sorted = pairs.clone();
    Arrays.sort(sorted);
    int[] ranks = new int[rows];
    int most = 1;
    for (int i = 1; i < rows; i++) {
      boolean sameSite = sorted[i] / visits.size() == sorted[i - 1] / visits.size();
      ranks[i] = !sameSite ? 0 : ranks[i - 1] + (sorted[i] == sorted[i - 1] ? 0 : 1);
      most = Math.max(most, ranks[i] + 1);
    }
    List<String> names = visits.names();
    boolean shared =
        names.size() == most
            || (names.size() <= 2 * most && names.equals(Names.numbered(names.size())));
    int width = shared ? names.size() : most;
    String[] labels = new String[Limits.cells(source, 1, sites.size(), width)];
    Arrays.setAll(labels, slot -> shared ? names.get(slot % width) : "");
    int[] slots = new int[rows];
    for (int row = 0; row < rows; row++) {
      slots[row] =
          sites.code(row) * width
              + (shared ? visits.code(row) : ranks[Arrays.binarySearch(sorted, pairs[row])]);
      labels[slots[row]] = visits.name(row);
    }
    return new VisitSlots(width, slots, 1, shared ? names : List.of(), slot -> labels[slot]);
  }

  int visits() {
    return visits;
  }

  /** The same rectangle for other rows, each with so many places of its own. */
  VisitSlots holding(int[] places, int each) {
    return new VisitSlots(visits, places, each, shared, labels);
  }

  /** The position site * visits + visit of one of a row's visits; -1 if it has none. */
  int slot(int row, int visit) {
    return perRow == 1 ? slots[row] + visit : slots[row * perRow + visit];
  }

  /** The label of each column of the rectangle; none if each site has its own. */
  List<String> shared() {
    return shared;
  }

  IntFunction<String> labels() {
    return labels;
  }
}
