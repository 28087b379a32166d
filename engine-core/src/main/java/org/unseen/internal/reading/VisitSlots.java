package org.unseen.internal.reading;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.Names;

/**
 * Gives each row of a table its places in a rectangle, which has a line for each owner: sites by
 * their seasons, or seasons by their visits.
 */
final class VisitSlots {
  private final int owners;
  private final int width;
  private final int[] slots;
  private final int perRow;
  private final List<String> shared;
  private final IntFunction<String> labels;

  private VisitSlots(
      int owners,
      int width,
      int[] slots,
      int perRow,
      List<String> shared,
      IntFunction<String> labels) {
    this.owners = owners;
    this.width = width;
    this.slots = slots;
    this.perRow = perRow;
    this.shared = shared;
    this.labels = labels;
  }

  /** Every owner has the same labels, and each row begins at one of them. */
  static VisitSlots alike(
      String source,
      int rows,
      int owners,
      IntUnaryOperator owner,
      List<String> labels,
      IntUnaryOperator start) {
    int width = labels.size();
    Limits.cells(source, 1, owners, width);
    int[] slots = new int[rows];
    for (int row = 0; row < rows; row++) {
      slots[row] = owner.applyAsInt(row) * width + start.applyAsInt(row);
    }
    return new VisitSlots(owners, width, slots, 1, labels, slot -> labels.get(slot % width));
  }

  /**
   * Each row has one label. Where owners share their labels, a label is a column of the rectangle.
   * Where they do not, as with dates, each owner's are packed to the left.
   *
   * @param gaps whether the labels 1, 2, ... are shared even if no owner has them all
   */
  static VisitSlots tall(
      String source, int rows, int owners, IntUnaryOperator owner, Labels own, boolean gaps) {
    long[] pairs = new long[rows];
    Arrays.setAll(pairs, row -> (long) owner.applyAsInt(row) * own.size() + own.code(row));
    long[] sorted = pairs.clone();
    Arrays.sort(sorted);
    int[] ranks = new int[rows];
    int most = 1;
    for (int i = 1; i < rows; i++) {
      boolean sameOwner = sorted[i] / own.size() == sorted[i - 1] / own.size();
      ranks[i] = !sameOwner ? 0 : ranks[i - 1] + (sorted[i] == sorted[i - 1] ? 0 : 1);
      most = Math.max(most, ranks[i] + 1);
    }
    List<String> names = own.names();
    if (names.size() == most
        || (gaps && names.size() <= 2 * most && names.equals(Names.numbered(names.size())))) {
      return alike(source, rows, owners, owner, names, own::code);
    }
    String[] labels = new String[Limits.cells(source, 1, owners, most)];
    Arrays.fill(labels, "");
    int[] slots = new int[rows];
    for (int row = 0; row < rows; row++) {
      slots[row] = owner.applyAsInt(row) * most + ranks[Arrays.binarySearch(sorted, pairs[row])];
      labels[slots[row]] = own.name(row);
    }
    return new VisitSlots(owners, most, slots, 1, List.of(), slot -> labels[slot]);
  }

  /**
   * The same rectangle for the rows of another table, with -1 for a label that an owner lacks.
   *
   * @param each how many labels a row has
   * @param label the code among {@code own} of each row's labels in turn
   */
  VisitSlots locating(
      int rows, int each, IntUnaryOperator owner, List<String> own, IntUnaryOperator label) {
    Map<String, Integer> codes = new HashMap<>();
    for (String name : own) {
      codes.put(name, codes.size());
    }
    // Each owner's places as (the other table's code for the label, place), sorted for searching.
    long[] keys = new long[size()];
    Arrays.setAll(keys, slot -> (long) codes.getOrDefault(labels.apply(slot), -1) << 32 | slot);
    for (int start = 0; start < keys.length; start += width) {
      Arrays.sort(keys, start, start + width);
    }
    int[] found = new int[rows * each];
    Arrays.fill(found, -1);
    for (int cell = 0; cell < found.length; cell++) {
      int start = owner.applyAsInt(cell / each) * width;
      if (start >= 0) {
        long code = label.applyAsInt(cell);
        int at = Arrays.binarySearch(keys, start, start + width, code << 32);
        at = at < 0 ? -at - 1 : at;
        found[cell] = at < start + width && keys[at] >> 32 == code ? (int) keys[at] : -1;
      }
    }
    return new VisitSlots(owners, width, found, each, shared, labels);
  }

  /** How many places an owner has. */
  int width() {
    return width;
  }

  /** How many places there are. */
  int size() {
    return owners * width;
  }

  /** The position owner * width + column of a row's first place; -1 if it has none. */
  int slot(int row) {
    return slots[row * perRow];
  }

  /** The same for any of a row's places. */
  int slot(int row, int place) {
    return perRow == 1 ? slots[row] + place : slots[row * perRow + place];
  }

  /** The label of each column of the rectangle; none if each owner has its own. */
  List<String> shared() {
    return shared;
  }

  IntFunction<String> labels() {
    return labels;
  }
}
