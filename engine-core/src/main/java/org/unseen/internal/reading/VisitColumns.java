package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.Table;

/** Finds in a wide table the sets of columns that hold one covariate, with one for each visit. */
final class VisitColumns {
  private VisitColumns() {}

  /**
   * The sets that are numbered as the visits are, or whose headers end as those of the counts do:
   * date.1 for y.1, wind_May for count_May, or date2024.1 for y2024.1.
   *
   * @param counts the table's columns of counts, if they are its visits
   */
  static Map<String, int[]> of(WideRows wide, int[] counts, Set<Integer> taken) {
    Scan scan = wide.scan();
    Map<String, int[]> found = new LinkedHashMap<>();
    List<Stem> own = Stem.covering(scan.stems().values(), counts);
    for (Stem stem : scan.stems().values()) {
      int[] columns = stem.positions(wide.visitNumbers());
      boolean whole =
          columns.length == stem.columns().size()
              || (own.size() == 1 && stem.numbers().equals(own.get(0).numbers()));
      if (stem.doubled() < 0 && columns.length > 0 && whole && !taken.contains(columns[0])) {
        found.put(stem.name(), columns);
      }
    }
    if (own.size() != 1 && counts.length > 1) {
      addByEndings(scan, scan.names(counts), taken, found);
    }
    found.keySet().removeIf(name -> name.isEmpty() || scan.table.header().contains(name));
    return found;
  }

  private static void addByEndings(
      Scan scan, List<String> counts, Set<Integer> taken, Map<String, int[]> found) {
    int start = 0;
    while (sharesLetter(counts, start)) {
      start++;
    }
    // June and July share letters, but no word.
    char next = counts.get(0).charAt(Math.min(start, counts.get(0).length() - 1));
    start = Character.isLowerCase(next) ? 0 : start;
    List<String> endings = new ArrayList<>();
    for (String header : counts) {
      endings.add(Names.key(header.substring(start)));
    }
    Map<String, Integer> byKey = new HashMap<>();
    for (int column = 0; column < scan.table.columns(); column++) {
      if (!taken.contains(column)) {
        byKey.put(Names.key(scan.header(column)), column);
      }
    }
    for (String header : scan.table.header()) {
      String name = withoutEnding(header, endings.get(0));
      List<Integer> columns = new ArrayList<>();
      for (int j = 0; !name.isEmpty() && j < endings.size(); j++) {
        Integer column = byKey.get(Names.key(name) + endings.get(j));
        if (column != null) {
          columns.add(column);
        }
      }
      if (columns.size() == endings.size()) {
        found.putIfAbsent(name, Block.toArray(columns));
      }
    }
  }

  private static boolean sharesLetter(List<String> headers, int at) {
    for (String header : headers) {
      if (at >= header.length()
          || !Character.isLetter(header.charAt(at))
          || header.charAt(at) != headers.get(0).charAt(at)) {
        return false;
      }
    }
    return true;
  }

  /** What stands before an ending, without separators; nothing if the header ends otherwise. */
  private static String withoutEnding(String header, String ending) {
    for (int at = 1; at < header.length() && Names.key(header).endsWith(ending); at++) {
      if (Names.key(header.substring(at)).equals(ending)) {
        return header.substring(0, at);
      }
    }
    return "";
  }

  /** The visits of new data: those of the first covariate that has them, or one for each season. */
  static List<String> labelsWithoutCounts(Scan scan, List<String> names) {
    List<String> longest = List.of();
    for (String name : names) {
      Stem stem = scan.stems().get(Names.key(name));
      if (stem != null && (longest.isEmpty() || longest.size() == scan.reading.evenSplit())) {
        longest = stem.numbers();
      }
    }
    if (!longest.isEmpty()) {
      return longest;
    }
    for (Table matrix : scan.reading.visitMatrices().values()) {
      return VisitMatrix.visitLabels(new Scan(Headless.headedValues(matrix), scan.reading));
    }
    return Names.numbered(Math.max(1, scan.reading.evenSplit()));
  }
}
