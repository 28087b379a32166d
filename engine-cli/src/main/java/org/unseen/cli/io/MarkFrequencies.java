package org.unseen.cli.io;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.unseen.internal.data.Cells;

/** The columns after MARK's histories, which do not say where frequencies end. */
final class MarkFrequencies {
  private final List<Line> records;
  private final int whole;

  MarkFrequencies(List<Line> records) {
    this.records = records;
    int columns = records.get(0).width() - 1;
    for (Line record : records) {
      int column = 0;
      while (column < columns && isWhole(record.cells().get(column + 1))) {
        column++;
      }
      columns = column;
    }
    whole = columns;
  }

  static boolean isWhole(String cell) {
    double value = Cells.number(cell);
    return value == Math.rint(value);
  }

  /** The most groups that there could be: the columns before the first with a fraction. */
  int most() {
    return Math.max(1, whole);
  }

  /** The fewest groups that leave no record without its animals. */
  int fewest() {
    int fewest = 1;
    for (Line record : records) {
      int column = 1;
      while (column <= whole && size(record, column) == 0) {
        column++;
      }
      fewest = column <= whole ? Math.max(fewest, column) : fewest;
    }
    return fewest;
  }

  /**
   * The likeliest number of groups. A file with covariates has a record for each animal or kind of
   * animal, so its histories repeat; a file of tallies has each history once, and some are rare.
   */
  int likeliest() {
    int groups = fewest();
    if (isIndividual(groups) || repeatsHistories()) {
      return groups;
    }
    while (groups < whole && hasRareHistories(groups + 1)) {
      groups++;
    }
    return groups;
  }

  /** Whether, with so many groups, every record is one animal. */
  boolean isIndividual(int groups) {
    return records.stream().allMatch(record -> animals(record, groups) == 1);
  }

  /** The animals in the file, if it has so many groups. */
  long animals(int groups) {
    return (long) records.stream().mapToDouble(record -> animals(record, groups)).sum();
  }

  private static double animals(Line record, int groups) {
    double animals = 0;
    for (int column = 1; column <= groups; column++) {
      animals += size(record, column);
    }
    return animals;
  }

  /** A tally gives its losses on capture a second record, so those do not count as repeats. */
  private boolean repeatsHistories() {
    Set<String> seen = new HashSet<>();
    long repeats = 0;
    for (Line record : records) {
      boolean lost = record.cells().stream().limit(whole + 1L).anyMatch(c -> c.startsWith("-"));
      repeats += !lost && animals(record, whole) > 0 && !seen.add(record.cells().get(0)) ? 1 : 0;
    }
    return 10 * repeats > records.size();
  }

  /** A mass or a length stays within a narrow range, and frequencies do not. */
  private boolean hasRareHistories(int column) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (Line record : records) {
      least = Math.min(least, size(record, column));
      most = Math.max(most, size(record, column));
    }
    return least <= Math.max(2, most / 3);
  }

  private static double size(Line record, int column) {
    return Math.abs(Cells.number(record.cells().get(column)));
  }
}
