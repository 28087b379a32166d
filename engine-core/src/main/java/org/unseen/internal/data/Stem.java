package org.unseen.internal.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.unseen.internal.text.Words;

/**
 * Columns whose names are one stem and a number: y.1, y_2, Y 3, y4.
 *
 * @param columns the position in the table of the column with each number
 * @param doubled a column whose number an earlier one has too, or -1
 */
record Stem(String name, NavigableMap<Integer, Integer> columns, int doubled) {
  private static final int MOST_DIGITS = 9;

  /** The stems of a header, by their {@linkplain Names#key keys}. */
  static Map<String, Stem> all(List<String> header) {
    Map<String, Stem> stems = new LinkedHashMap<>();
    for (int column = 0; column < header.size(); column++) {
      String name = header.get(column);
      int digits = name.length();
      while (digits > 0 && Cells.isDigit(name.charAt(digits - 1))) {
        digits--;
      }
      int end = digits;
      while (end > 0 && (Names.isSeparator(name.charAt(end - 1)) || name.charAt(end - 1) == '-')) {
        end--;
      }
      if (digits < name.length() && name.length() - digits <= MOST_DIGITS) {
        String key = Names.key(name.substring(0, end));
        Stem stem = stems.getOrDefault(key, new Stem(name.substring(0, end), new TreeMap<>(), -1));
        boolean doubled =
            stem.columns.putIfAbsent(Integer.valueOf(name.substring(digits)), column) != null;
        stems.put(key, doubled ? new Stem(stem.name, stem.columns, column) : stem);
      }
    }
    return stems;
  }

  /** The columns in order of their numbers. */
  int[] positions() {
    return Block.toArray(columns.values());
  }

  List<String> numbers() {
    List<String> numbers = new ArrayList<>();
    for (int number : columns.keySet()) {
      numbers.add(Integer.toString(number));
    }
    return numbers;
  }

  String describeDoubled(Table table) {
    return Words.format(
        "{}: column {} has the same visit number as an earlier {} column. Rename or remove one.",
        table.source(),
        table.header().get(doubled),
        name);
  }
}
