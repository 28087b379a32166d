package org.unseen.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/** Reads a table of species by sites, or of sites by species. */
final class MatrixReader {
  private static final List<String> SITE_HEADERS = List.of("site", "sites", "siteid", "sitename");
  private static final List<String> SPECIES_HEADERS =
      List.of("species", "speciesname", "taxon", "taxa");
  private static final List<String> OTHER_HEADERS = List.of("", "name", "x");

  private final Reading reading;
  private final Table table;

  /** The column of the rows' names; -1 if there is none. */
  private final int names;

  MatrixReader(Table table) {
    this.table = table;
    reading = new Reading(table);
    names = findNames();
  }

  SpeciesMatrix read(Orientation usual, @Nullable Orientation stated) {
    Orientation orientation = orientation(usual, stated);
    int[] columns = Totals.columns(reading, valueColumns());
    if (columns.length == 0) {
      throw new InputException(
          table.source()
              + " has only a column of names. A species matrix needs columns of numbers beside"
              + " it.");
    }
    int[] rows = Totals.rows(reading, names < 0 ? new int[0] : new int[] {names}, columns);
    boolean bySpecies = orientation == Orientation.SPECIES;
    Labels rowNames =
        names < 0
            ? Labels.numbered(rows.length)
            : Labels.of(rows.length, i -> SheetErrors.checked(table, rows[i], names)).sorted();
    Labels columnNames = Labels.of(columns.length, j -> table.header().get(columns[j])).sorted();
    int[] rowAt =
        positions(
            rowNames,
            rows.length,
            bySpecies ? "species" : "site",
            i -> "row " + table.rowNumber(rows[i]));
    int[] columnAt =
        positions(
            columnNames,
            columns.length,
            bySpecies ? "site" : "species",
            j -> "column " + (columns[j] + 1));
    int[] speciesAt = bySpecies ? rowAt : columnAt;
    int[] siteAt = bySpecies ? columnAt : rowAt;
    Labels species = bySpecies ? rowNames : columnNames;
    species.warnOfLookalikes(reading, "species");
    IntUnaryOperator inBlock =
        cell -> {
          int k = speciesAt[cell / siteAt.length];
          int site = siteAt[cell % siteAt.length];
          return bySpecies ? k * columns.length + site : site * columns.length + k;
        };
    double[] read = numbers(new Block(table, rows, columns));
    double[] values = new double[read.length];
    Arrays.setAll(values, cell -> read[inBlock.applyAsInt(cell)]);
    IntFunction<String> places =
        cell -> {
          int i = inBlock.applyAsInt(cell) / columns.length;
          return table.describeCell(rows[i], columns[inBlock.applyAsInt(cell) % columns.length])
              + " ("
              + (bySpecies ? "species " : "site ")
              + rowNames.name(i)
              + ")";
        };
    return new SpeciesMatrix(
        reading.origin("matrix"),
        orientation,
        species.names(),
        (bySpecies ? columnNames : rowNames).names(),
        values,
        site -> siteAt[site],
        places);
  }

  /** All but the names, R's row numbers before them, and a few columns of remarks. */
  private int[] valueColumns() {
    List<Integer> columns = new ArrayList<>();
    List<Integer> remarks = new ArrayList<>();
    for (int column = names > 0 && isNamesHeader(table.header().get(0)) ? 1 : 0;
        column < table.columns();
        column++) {
      if (column != names) {
        columns.add(column);
        if (holdsOnlyWords(column)) {
          remarks.add(column);
        }
      }
    }
    if (2 * remarks.size() < columns.size()) {
      columns.removeAll(remarks);
      for (int column : remarks) {
        reading.warn(
            Words.format(
                "{}, column {} holds text and no numbers, and was left out.",
                table.source(),
                table.header().get(column)));
      }
    }
    return Block.toArray(columns);
  }

  private boolean holdsOnlyWords(int column) {
    boolean words = false;
    for (int row = 0; row < table.rows(); row++) {
      String cell = table.cell(row, column);
      if (Numerals.isNumber(cell) || !Double.isNaN(Counts.logical(cell))) {
        return false;
      }
      words |= !Cells.isMissing(cell);
    }
    return words;
  }

  private static boolean isNamesHeader(String header) {
    return OTHER_HEADERS.contains(Names.key(header))
        || SurveyColumns.PLACE_KEYS.contains(Names.key(header));
  }

  private int findNames() {
    if (table.columns() == 0) {
      return -1;
    }
    for (int column = 0; column < table.columns(); column++) {
      if (declared(column) != null) {
        return column;
      }
    }
    String header = table.header().get(0);
    if (isNamesHeader(header)) {
      return 0;
    }
    Set<String> seen = new HashSet<>();
    int numbers = 0;
    for (int row = 0; row < table.rows(); row++) {
      seen.add(table.cell(row, 0));
      numbers +=
          Numerals.isNumber(table.cell(row, 0)) || Cells.isMissing(table.cell(row, 0)) ? 1 : 0;
    }
    if (2 * numbers <= table.rows()) {
      return 0;
    }
    boolean repeats = seen.size() < table.rows();
    reading.warn(
        Words.format(
            "{}: the first column, {}, holds numbers{} To be sure, start with a column of names"
                + " headed site or species.",
            table.source(),
            header,
            repeats
                ? " that repeat, so it was read as data and the rows were numbered."
                : ", which were read as the rows' names and not as data."));
    return repeats ? -1 : 0;
  }

  private @Nullable Orientation declared(int column) {
    String key = column < 0 ? "" : Names.key(table.header().get(column));
    return SITE_HEADERS.contains(key)
        ? Orientation.SITES
        : SPECIES_HEADERS.contains(key) ? Orientation.SPECIES : null;
  }

  private Orientation orientation(Orientation usual, @Nullable Orientation stated) {
    Orientation declared = declared(names);
    if (stated == null) {
      return declared == null ? usual : declared;
    }
    if (declared != null && declared != stated) {
      reading.warn(
          Words.format(
              "{} starts with the header {}, but its rows were read as {}, as --rows says.",
              table.source(),
              table.header().get(names),
              stated.label()));
    }
    return stated;
  }

  /** Where each name stands. Refuses one that is empty or doubled. */
  private int[] positions(Labels labels, int count, String kind, IntFunction<String> place) {
    int[] positions = new int[labels.size()];
    Arrays.fill(positions, -1);
    for (int i = 0; i < count; i++) {
      if (labels.code(i) < 0) {
        throw new InputException(
            "{}, {}: the {} has no name. Give it one.", table.source(), place.apply(i), kind);
      }
      if (positions[labels.code(i)] >= 0) {
        throw new InputException(
            "{}, {}: {} {} appears twice; it is also in {}. A species matrix has one row or"
                + " column for each, and a header of names.",
            table.source(),
            place.apply(i),
            kind,
            labels.name(i),
            place.apply(positions[labels.code(i)]));
      }
      positions[labels.code(i)] = i;
    }
    return positions;
  }

  private static double[] numbers(Block block) {
    double[] values = block.numbers();
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i]) && !Cells.isMissing(block.cell(i))) {
        values[i] = Counts.logical(block.cell(i));
        if (Double.isNaN(values[i])) {
          throw block.refuse(
              i,
              "is not a number. A species matrix has names in its first column, and numbers"
                  + " everywhere else.");
        }
      }
    }
    return values;
  }
}
