package org.unseen.internal.reading;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Orientation;

/** Judges from the names of a matrix's rows and columns which are the species. */
final class MatrixRows {
  /** What a set of names seems to be. */
  private enum Look {
    SPECIES,
    SITES,
    VISITS,
    /**
     * A code with a number, or one letter, which is how sites are named more often than species.
     */
    NUMBERED,
    WORDS
  }

  private final Scan scan;
  private final Look rows;
  private final Look columns;

  MatrixRows(Scan scan, List<String> rowNames, List<String> columnNames) {
    this.scan = scan;
    rows = look(rowNames);
    columns = look(columnNames);
  }

  /** What the names show, or else the usual way round; with a warning unless they bear it out. */
  Orientation orientation(Orientation usual) {
    int forSpecies = speciesLikeness(rows) - speciesLikeness(columns);
    Orientation shown = forSpecies > 0 ? Orientation.SPECIES : Orientation.SITES;
    boolean named = !isPlain(rows) || !isPlain(columns);
    // A place can have a name like a species', so that alone does not overturn the usual in
    // silence.
    boolean sure =
        shown == usual
            || (rows != Look.WORDS && columns != Look.WORDS)
            || speciesLikeness(rows) < 0
            || speciesLikeness(columns) < 0;
    if (forSpecies != 0 && (named || shown == usual) && sure) {
      return shown;
    }
    Orientation other = usual == Orientation.SITES ? Orientation.SPECIES : Orientation.SITES;
    scan.warn(
        " does not say what its rows are. They were read as {}{}: give --rows {} if so, and --rows"
            + " {} if not.",
        usual.label(),
        forSpecies == 0 ? "" : ", though their names look more like " + other.label(),
        usual.label(),
        other.label());
    return usual;
  }

  /** Whether the columns are visits to the rows, as in a camera trap's history of one species. */
  boolean isHistory(@Nullable Orientation declared) {
    return columns == Look.VISITS
        && (declared == null
            ? rows == Look.SITES || rows == Look.NUMBERED
            : declared == Orientation.SITES);
  }

  /** Whether one side is plainly species, so that the columns cannot be visits to sites. */
  boolean hasSpecies() {
    return rows == Look.SPECIES || columns == Look.SPECIES;
  }

  private static boolean isPlain(Look look) {
    return look == Look.WORDS || look == Look.NUMBERED;
  }

  private static int speciesLikeness(Look look) {
    return switch (look) {
      case SPECIES -> 2;
      case WORDS -> 1;
      case NUMBERED -> 0;
      case SITES, VISITS -> -1;
    };
  }

  private static Look look(List<String> names) {
    int[] votes = new int[Look.values().length];
    for (String name : names) {
      votes[look(name).ordinal()]++;
    }
    for (Look look : Look.values()) {
      if (4L * votes[look.ordinal()] > 3L * names.size()) {
        return look;
      }
    }
    return 2 * votes[Look.NUMBERED.ordinal()] > names.size() ? Look.NUMBERED : Look.WORDS;
  }

  private static Look look(String name) {
    int digit = 0;
    while (digit < name.length() && !Cells.isDigit(name.charAt(digit))) {
      digit++;
    }
    if (digit == name.length()) {
      boolean lettered = name.length() == 1 && Character.isUpperCase(name.charAt(0));
      return isBinomial(name) ? Look.SPECIES : lettered ? Look.NUMBERED : Look.WORDS;
    }
    String stem = name.substring(0, digit);
    if (Heading.SPECIES.matches(stem)) {
      return Look.SPECIES;
    }
    if (Heading.SITE.matches(stem) || Heading.PLACE.matches(stem)) {
      return Look.SITES;
    }
    return Heading.OCCASION.matches(stem) ? Look.VISITS : Look.NUMBERED;
  }

  /** Whether a name has a genus with a capital and an epithet without, and a Latin ending. */
  private static boolean isBinomial(String name) {
    int gap = 1;
    while (gap < name.length() && Character.isLowerCase(name.charAt(gap))) {
      gap++;
    }
    return gap > 2
        && gap + 3 < name.length()
        && Character.isUpperCase(name.charAt(0))
        && " ._".indexOf(name.charAt(gap)) >= 0
        && Character.isLowerCase(name.charAt(gap + 1))
        && "aseimxor".indexOf(name.charAt(name.length() - 1)) >= 0;
  }
}
