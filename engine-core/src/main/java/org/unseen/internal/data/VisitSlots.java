package org.unseen.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Gives each row of a table its first place in the rectangle of sites by visits. */
final class VisitSlots {
  private final int visits;
  private final int[] slots;
  private final IntFunction<String> labels;

  private VisitSlots(int visits, int[] slots, IntFunction<String> labels) {
    this.visits = visits;
    this.slots = slots;
    this.labels = labels;
  }

  /** Each row holds all the visits to its site. */
  static VisitSlots wide(String source, int rows, Labels sites, List<String> numbers) {
    Limits.cells(source, 1, sites.size(), numbers.size());
    int[] slots = new int[rows];
    Arrays.setAll(slots, row -> sites.code(row) * numbers.size());
    return new VisitSlots(numbers.size(), slots, slot -> numbers.get(slot % numbers.size()));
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
    return new VisitSlots(width, slots, slot -> labels[slot]);
  }

  int visits() {
    return visits;
  }

  /** The position site * visits + visit of a row's first visit. */
  int slot(int row) {
    return slots[row];
  }

  IntFunction<String> labels() {
    return labels;
  }
}
