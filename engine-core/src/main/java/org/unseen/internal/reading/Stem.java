package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.unseen.InputException;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.Table;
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

  boolean hasGaps() {
    return columns.lastKey() - columns.firstKey() >= columns.size();
  }

  List<String> numbers() {
    List<String> numbers = new ArrayList<>();
    for (int number : columns.keySet()) {
      numbers.add(Integer.toString(number));
    }
    return numbers;
  }

  /** The stems, with those that differ only in a last number (y2023 and y2024) made one. */
  static List<Stem> joined(Collection<Stem> stems) {
    Map<String, Stem> words = new LinkedHashMap<>();
    for (Stem stem : stems) {
      int end = stem.name.length();
      while (end > 0 && !Character.isLetter(stem.name.charAt(end - 1))) {
        end--;
      }
      String word = stem.name.substring(0, end);
      Stem first = words.get(end < stem.name.length() ? word + "#" : word);
      if (end == stem.name.length() || Heading.SPECIES.matches(word)) {
        words.put(stem.name, stem);
      } else {
        Stem all = first == null ? new Stem(word, new TreeMap<>(), stem.doubled) : first;
        for (int column : stem.columns.values()) {
          all.columns.put(all.columns.size() + 1, column);
        }
        words.put(word + "#", all);
      }
    }
    return List.copyOf(words.values());
  }

  /** The stems to which some columns belong, in their order; none if one belongs to no stem. */
  static List<Stem> covering(Collection<Stem> stems, int[] columns) {
    Map<Integer, Stem> owners = new HashMap<>();
    for (Stem stem : stems) {
      for (int column : stem.columns.values()) {
        owners.put(column, stem);
      }
    }
    Map<String, Stem> found = new LinkedHashMap<>();
    for (int column : columns) {
      Stem owner = owners.get(column);
      if (owner == null) {
        return List.of();
      }
      found.put(owner.name, owner);
    }
    return List.copyOf(found.values());
  }

  /** The columns in order of their numbers, refused if two have the same. */
  int[] distinctPositions(Scan scan) {
    if (doubled >= 0) {
      throw new InputException(describeDoubled(scan.table));
    }
    return positions();
  }

  /** The columns with these numbers; none unless there is one for each. */
  int[] positions(List<String> numbers) {
    int[] positions = new int[numbers.size()];
    for (int j = 0; j < positions.length; j++) {
      Integer column = columns.get((int) Cells.number(numbers.get(j)));
      if (column == null) {
        return new int[0];
      }
      positions[j] = column;
    }
    return positions;
  }

  /** The numbers of some of the columns. */
  List<String> numbersOf(int[] positions) {
    Map<Integer, String> numbers = new HashMap<>();
    for (Map.Entry<Integer, Integer> column : columns.entrySet()) {
      numbers.put(column.getValue(), column.getKey().toString());
    }
    List<String> chosen = new ArrayList<>();
    for (int position : positions) {
      chosen.add(numbers.getOrDefault(position, ""));
    }
    return chosen;
  }

  /** Why the stem is not a covariate of visits that have these numbers. */
  String whyNotVisits(Table table, List<String> visits) {
    return doubled >= 0
        ? describeDoubled(table)
        : Words.format(
            "{} has no column '{}'. The columns with that stem are numbered {}, but the visits"
                + " are {}. Add those that are missing, or name one in full: {}.",
            table.source(),
            name,
            Words.list(numbers()),
            visits.isEmpty() ? "not" : Words.list(visits),
            table.header().get(positions()[0]));
  }

  private String describeDoubled(Table table) {
    return Words.format(
        "{}: column {} has the same visit number as an earlier {} column. Rename or remove one.",
        table.source(),
        table.header().get(doubled),
        name);
  }
}
