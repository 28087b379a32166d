package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Dates;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** Reads a survey's seasons or samples. */
final class MiddleLevel {
  /** Numbered seasons are so many times fewer than the span of their numbers, at the most. */
  private static final int SPARSEST = 10;

  private MiddleLevel() {}

  /** The columns that were given, or that the file or the model calls for; else none. */
  static int[] columns(Scan scan) {
    Reading reading = scan.reading;
    ColumnRole role = reading.middleRole();
    if (reading.has(role) || reading.evenSplit() > 0) {
      return scan.stated(role);
    }
    List<Integer> found = new ArrayList<>();
    String own = scan.table.seasonColumn();
    if (own != null && role == ColumnRole.SEASON) {
      found.add(scan.table.find(own));
    } else if (reading.expectsMiddle()) {
      found.addAll(
          (role == ColumnRole.SEASON ? Heading.SEASON : Heading.SAMPLE).columns(scan.table));
    }
    for (ColumnRole other : List.of(ColumnRole.SITE, ColumnRole.VISIT)) {
      for (int column : scan.stated(other)) {
        found.remove(Integer.valueOf(column));
      }
    }
    found.remove(Integer.valueOf(scan.byColumn()));
    found.removeIf(column -> Labels.distinct(scan.table, column) < 2);
    if (found.isEmpty()) {
      return new int[0];
    }
    String name = scan.header(found.get(0));
    if (found.size() > 1) {
      scan.warn(
          ": the {}s were taken from {}, though {} could give them too. To settle it, give {}.",
          role.word(),
          name,
          scan.header(found.get(1)),
          Reading.option(role, name));
    } else {
      scan.note(Words.format("The {}s were taken from column {}.", role.word(), name));
    }
    return new int[] {found.get(0)};
  }

  /** Each row's season or sample at its site. Without columns for it, a site has just one. */
  static VisitSlots units(Scan scan, int[] rows, int[] columns, Labels sites) {
    String source = scan.table.source();
    if (columns.length == 0) {
      return VisitSlots.alike(
          source, rows.length, sites.size(), sites::code, Seasons.ONE.names(), row -> 0);
    }
    ColumnRole role = scan.reading.middleRole();
    Labels own = Labels.ofVisits(scan.table, rows, columns, role.word()).sorted();
    if (role == ColumnRole.SAMPLE) {
      return VisitSlots.tall(source, rows.length, sites.size(), sites::code, own, true);
    }
    List<String> seasons = inTime(scan, own.names());
    int[] positions = new int[own.size()];
    for (int code = 0; code < positions.length; code++) {
      positions[code] = seasons.indexOf(own.names().get(code));
    }
    return VisitSlots.alike(
        source, rows.length, sites.size(), sites::code, seasons, row -> positions[own.code(row)]);
  }

  /** The level that the rows have, or that the options ask a site's visits to be split into. */
  static Seasons seasons(Scan scan, Placement placed) {
    String noun = scan.reading.middleRole().word();
    int even = scan.reading.evenSplit();
    if (even > 0 && placed.slots().shared().isEmpty()) {
      throw scan.refusal(
          ": each site labels its visits in its own way, so --{}s cannot split them. Name the"
              + " column with --column {}=NAME.",
          noun,
          noun);
    }
    List<String> shared = placed.units().shared();
    int count = Math.max(even, placed.units().width());
    return new Seasons(noun, even > 0 || shared.isEmpty() ? Names.numbered(count) : shared);
  }

  /** Whole numbers in order, with any that were skipped; or other labels as they are sorted. */
  private static List<String> inTime(Scan scan, List<String> labels) {
    double first = Double.POSITIVE_INFINITY;
    double last = Double.NEGATIVE_INFINITY;
    boolean whole = true;
    boolean onePattern = true;
    for (String label : labels) {
      double number = Cells.number(label);
      whole &= number == Math.rint(number);
      first = Math.min(first, number);
      last = Math.max(last, number);
      onePattern &= pattern(label).equals(pattern(labels.get(0))) && !Dates.mayBeDate(label);
    }
    if (!whole || last - first >= SPARSEST * labels.size()) {
      if (labels.size() > 1 && (whole || !onePattern)) {
        scan.warn(
            ": the seasons were taken to follow one another as {}. If they did not, number them.",
            Words.list(labels));
      }
      return labels;
    }
    List<String> all = new ArrayList<>();
    for (int step = 0; step <= last - first; step++) {
      all.add(Numbers.exact(first + step));
    }
    if (all.size() > labels.size()) {
      List<String> skipped = new ArrayList<>(all);
      skipped.removeAll(labels);
      scan.note("No site has a row for " + Words.list(skipped) + ", which stays as a season.");
    }
    return all;
  }

  private static String pattern(String label) {
    return label.replaceAll("\\d+", "0");
  }
}
