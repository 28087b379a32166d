package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Names;
import org.unseen.internal.text.Words;

/** The COLUMNS of {@code --column}: a name, a stem, a range, a position, or a list of those. */
final class ColumnChoice {
  private ColumnChoice() {}

  /** The columns that some text names, or a refusal. */
  static int[] require(Scan scan, ColumnRole role, String text) {
    Set<Integer> columns = new LinkedHashSet<>();
    for (String item : items(scan, text)) {
      int[] found = item(scan, item, role == ColumnRole.COUNT);
      if (found.length == 0) {
        String lacking = item;
        for (String end : item.split(":", -1)) {
          lacking = one(scan, end.strip()) < 0 ? end.strip() : lacking;
        }
        throw scan.refusal(
            " has no column {} for --column {}. {}",
            Cells.quote(lacking),
            role.word(),
            Words.suggest(lacking, scan.table.header()));
      }
      for (int column : found) {
        if (!columns.add(column)) {
          throw scan.refusal(": --column {} names {} twice.", role.word(), scan.header(column));
        }
      }
    }
    return Block.toArray(columns);
  }

  /** Some columns as briefly as the option can name them. */
  static String spell(Scan scan, int... columns) {
    List<String> names = scan.names(columns);
    for (Stem stem : scan.stems().values()) {
      if (columns.length > 1
          && !stem.name().isEmpty()
          && Arrays.equals(stem.positions(), columns)) {
        return stem.name();
      }
    }
    List<String> items = new ArrayList<>();
    int start = 0;
    for (int end = 0; end < columns.length; end++) {
      if (end + 1 == columns.length || columns[end + 1] != columns[end] + 1) {
        items.addAll(
            end - start > 1
                ? List.of(names.get(start) + ":" + names.get(end))
                : names.subList(start, end + 1));
        start = end + 1;
      }
    }
    return String.join(",", items);
  }

  /** The parts of a list. A header may hold a comma itself. */
  private static List<String> items(Scan scan, String text) {
    List<String> items = new ArrayList<>();
    for (String item : scan.table.find(text) >= 0 ? new String[] {text} : text.split(",", -1)) {
      items.add(item.strip());
    }
    return items;
  }

  /** Where y stands beside y1, y2 and so on, the counts are the stem. */
  private static int[] item(Scan scan, String item, boolean stemFirst) {
    int named = item.isEmpty() ? -1 : scan.table.find(item);
    Stem stem = item.isEmpty() ? null : scan.stems().get(Names.key(item));
    if (stem != null && (named < 0 || (stemFirst && stem.columns().size() > 1))) {
      return stem.distinctPositions(scan);
    }
    if (one(scan, item) >= 0) {
      return new int[] {one(scan, item)};
    }
    for (int colon = item.indexOf(':'); colon >= 0; colon = item.indexOf(':', colon + 1)) {
      int first = one(scan, item.substring(0, colon).strip());
      int last = one(scan, item.substring(colon + 1).strip());
      if (first >= 0 && last >= 0) {
        int[] range = new int[Math.abs(last - first) + 1];
        Arrays.setAll(range, i -> first + Integer.signum(last - first) * i);
        return range;
      }
    }
    return new int[0];
  }

  /** The column with a name, or else at a position counted from 1; -1 if there is none. */
  private static int one(Scan scan, String name) {
    int named = name.isEmpty() ? -1 : scan.table.find(name);
    double position = Cells.number(name);
    boolean placed =
        position >= 1 && position <= scan.table.columns() && position == Math.rint(position);
    return named < 0 && placed ? (int) position - 1 : named;
  }

  /** Whether the counts were given as several stems with the same numbers, one for each species. */
  static boolean listsStems(Scan scan) {
    String stated = scan.reading.column(ColumnRole.COUNT);
    if (stated == null || scan.reading.evenSplit() > 0) {
      return false;
    }
    List<Stem> stems = Stem.covering(scan.stems().values(), scan.stated(ColumnRole.COUNT));
    List<String> items = items(scan, stated);
    boolean alike = stems.size() > 1 && items.size() == stems.size();
    for (int i = 0; alike && i < stems.size(); i++) {
      alike =
          Names.key(items.get(i)).equals(Names.key(stems.get(i).name()))
              && stems.get(i).numbers().equals(stems.get(0).numbers());
    }
    return alike;
  }
}
