package org.unseen.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.unseen.internal.text.Words;

/** The distinct names of sites, visits or species, and which of them each row has. */
final class Labels {
  private final List<String> names;
  private final int[] codes;

  private Labels(List<String> names, int[] codes) {
    this.names = names;
    this.codes = codes;
  }

  /** Rows that stand for themselves. */
  static Labels numbered(int rows) {
    return new Labels(Names.numbered(rows), Block.upTo(rows));
  }

  /** Names in order of first appearance. An empty one has the code -1. */
  static Labels of(int rows, IntFunction<String> label) {
    Map<String, Integer> known = new HashMap<>();
    List<String> names = new ArrayList<>();
    int[] codes = new int[rows];
    for (int row = 0; row < rows; row++) {
      String name = label.apply(row);
      Integer code = name.isEmpty() ? Integer.valueOf(-1) : known.putIfAbsent(name, names.size());
      codes[row] = code == null ? names.size() : code;
      if (code == null) {
        names.add(name);
      }
    }
    return new Labels(List.copyOf(names), codes);
  }

  /** The same in natural order, so that the order of a file's rows cannot change a result. */
  Labels sorted() {
    NaturalKey[] order = new NaturalKey[size()];
    for (int code = 0; code < order.length; code++) {
      order[code] = NaturalKey.of(names.get(code), code);
    }
    Arrays.sort(order);
    List<String> sorted = new ArrayList<>(order.length);
    int[] rank = new int[order.length];
    for (NaturalKey key : order) {
      rank[key.position()] = sorted.size();
      sorted.add(key.name());
    }
    int[] ranks = new int[codes.length];
    for (int row = 0; row < codes.length; row++) {
      ranks[row] = codes[row] < 0 ? -1 : rank[codes[row]];
    }
    return new Labels(List.copyOf(sorted), ranks);
  }

  /** Warns of the first two sorted names that differ only in case, as a slip of typing would. */
  void warnOfLookalikes(Reading reading, String kind) {
    for (int code = 1; code < size(); code++) {
      if (names.get(code).equalsIgnoreCase(names.get(code - 1))) {
        reading.warn(
            Words.format(
                "{}: {} and {} were read as different {}. If they are one, spell them alike.",
                reading.table.source(),
                Cells.quote(names.get(code - 1)),
                Cells.quote(names.get(code)),
                kind));
        return;
      }
    }
  }

  List<String> names() {
    return names;
  }

  int size() {
    return names.size();
  }

  int code(int row) {
    return codes[row];
  }

  String name(int row) {
    return names.get(codes[row]);
  }
}
