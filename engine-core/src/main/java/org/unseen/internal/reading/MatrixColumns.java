package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.Orientation;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/** Which columns of a species matrix hold its rows' names and its values, and what its rows are. */
final class MatrixColumns {
  private static final List<String> SPECIES_HEADERS =
      List.of("species", "speciesname", "taxon", "taxa");

  private final Scan scan;
  private final Table table;
  private final Set<Integer> covariates = new HashSet<>();

  /** None if the rows have no names. */
  final int[] names;

  final int[] values;
  final Orientation orientation;

  MatrixColumns(
      Scan scan, Orientation usual, @Nullable Orientation stated, Collection<String> others) {
    this.scan = scan;
    table = scan.table;
    Reading reading = scan.reading;
    reading.allowOnly(
        EnumSet.of(ColumnRole.SITE, ColumnRole.SPECIES, ColumnRole.COUNT), "a species matrix");
    for (String name : others) {
      covariates.add(table.find(name));
    }
    covariates.add(scan.byColumn());
    covariates.remove(-1);
    int[] sites = scan.stated(ColumnRole.SITE);
    int[] species = scan.stated(ColumnRole.SPECIES);
    int[] counts = scan.stated(ColumnRole.COUNT);
    // Several columns can be the species, but cannot together name one.
    counts = species.length > 1 && counts.length == 0 ? species : counts;
    names = sites.length > 0 ? sites : species.length == 1 ? species : findNames(counts);
    values = counts.length > 0 ? withoutCovariates(counts) : Totals.columns(scan, valueColumns());
    if (values.length == 0) {
      throw scan.refusal(
          " has only a column of names. A species matrix needs columns of numbers beside it.");
    }
    Orientation declared =
        sites.length > 0 || species.length > 1
            ? Orientation.SITES
            : species.length == 1 ? Orientation.SPECIES : declared();
    orientation = orientation(usual, stated, declared, counts.length > 0);
    if (counts.length == 0 && orientation == Orientation.SITES) {
      warnOfCovariates();
      if (stated == null) {
        warnOfVisits();
      }
    }
    record();
  }

  private int[] withoutCovariates(int[] columns) {
    List<Integer> kept = new ArrayList<>();
    for (int column : columns) {
      if (!covariates.contains(column)) {
        kept.add(column);
      }
    }
    return Block.toArray(kept);
  }

  /** The columns that hold neither names nor values. */
  List<Integer> others() {
    Set<Integer> taken = new HashSet<>();
    for (int[] part : List.of(names, values)) {
      for (int column : part) {
        taken.add(column);
      }
    }
    List<Integer> others = new ArrayList<>();
    for (int column = 0; column < table.columns(); column++) {
      if (!taken.contains(column) && !scan.header(column).isEmpty()) {
        others.add(column);
      }
    }
    return others;
  }

  private void record() {
    scan.take(orientation == Orientation.SITES ? ColumnRole.SITE : ColumnRole.SPECIES, names);
    scan.take(orientation == Orientation.SITES ? ColumnRole.SPECIES : ColumnRole.SITE, values);
    for (int column : others()) {
      if (column != scan.byColumn()) {
        scan.leave(scan.header(column));
      }
    }
  }

  /** All but the names, R's row numbers before them, covariates, and a few columns of remarks. */
  private int[] valueColumns() {
    List<Integer> columns = new ArrayList<>();
    List<Integer> remarks = new ArrayList<>();
    boolean namesFirst = names.length == 0 || names[0] == 0;
    for (int column = !namesFirst && headsNames(0) ? 1 : 0; column < table.columns(); column++) {
      if (!covariates.contains(column) && !isAmong(column, names)) {
        columns.add(column);
        if (holdsOnlyWords(column)) {
          remarks.add(column);
        }
      }
    }
    if (2 * remarks.size() < columns.size()) {
      columns.removeAll(remarks);
      for (int column : remarks) {
        scan.warn(", column {} holds text and no numbers, and was left out.", scan.header(column));
      }
    }
    return Block.toArray(columns);
  }

  private boolean holdsOnlyWords(int column) {
    boolean words = false;
    for (int row = 0; row < table.rows(); row++) {
      String cell = table.cell(row, column);
      if (!Double.isNaN(Contents.value(cell))) {
        return false;
      }
      words |= !Cells.isMissing(cell);
    }
    return words;
  }

  private boolean headsNames(int column) {
    String header = scan.header(column);
    return List.of("", "name", "x", "id").contains(Names.key(header))
        || Heading.PLACE.matches(header);
  }

  private int[] findNames(int[] counts) {
    int named = table.findAny(Names.SITE_HEADERS);
    for (int column = 0; column < (named < 0 ? table.columns() : named); column++) {
      if (SPECIES_HEADERS.contains(Names.key(scan.header(column)))) {
        return new int[] {column};
      }
    }
    if (named >= 0) {
      return new int[] {named};
    }
    if (table.columns() == 0 || covariates.contains(0) || isAmong(0, counts)) {
      return new int[0];
    }
    if (table.columns() > 2
        && SiteColumns.isRowNumbers(scan, 0)
        && scan.contents(1).isWords()
        && (Heading.PLACE.matches(scan.header(1)) || Heading.SPECIES.matches(scan.header(1)))
        && SiteColumns.isUnique(scan, 1)) {
      return new int[] {1};
    }
    Contents first = scan.contents(0);
    if (headsNames(0) || 2 * first.words() >= table.rows()) {
      return new int[] {0};
    }
    boolean repeats = !SiteColumns.isUnique(scan, 0);
    if (counts.length == 0 && !Headless.lacksNames(table)) {
      scan.warn(
          ": the first column, {}, holds numbers{} To be sure, name it with --column site=NAME or"
              + " species=NAME, or the columns of data with --column count=FIRST:LAST.",
          scan.header(0),
          repeats
              ? " that repeat, so it was read as data and the rows were numbered."
              : ", which were read as the rows' names and not as data.");
    }
    return repeats || Headless.lacksNames(table) ? new int[0] : new int[] {0};
  }

  /** What the header over the names says that they are. */
  private @Nullable Orientation declared() {
    String header = names.length == 0 ? "" : scan.header(names[0]);
    if (Heading.SPECIES.matches(header)) {
      return Orientation.SPECIES;
    }
    return Heading.SITE.matches(header) || Heading.PLACE.matches(header) ? Orientation.SITES : null;
  }

  private Orientation orientation(
      Orientation usual,
      @Nullable Orientation stated,
      @Nullable Orientation declared,
      boolean chosen) {
    if (stated != null) {
      if (declared != null && declared != stated && names.length > 0) {
        scan.warn(
            " starts with the header {}, but its rows were read as {}, as --rows says.",
            scan.header(names[0]),
            stated.label());
      }
      return stated;
    }
    MatrixRows looks = new MatrixRows(scan, Labels.names(table, names), scan.names(values));
    if (!chosen && looks.isHistory(declared)) {
      throw scan.refusal(
          " looks like the history of one species: its columns, {}, are numbered as visits are. A"
              + " species matrix has a row or a column for each species. If it is one, give --rows."
              + " If not, fit it by 'unseen fit occupancy', without --visits.",
          Words.list(scan.names(values)));
    }
    if (declared != null) {
      return declared;
    }
    // What --column count names, and what stands beside covariates, are species.
    return chosen || covariates.size() > (scan.byColumn() < 0 ? 0 : 1)
        ? Orientation.SITES
        : looks.orientation(usual);
  }

  /** Zeros and ones under stems that count from 1 may be visits, to one species or to each. */
  private void warnOfVisits() {
    List<Stem> stems = Stem.covering(scan.stems().values(), values);
    List<String> words = new ArrayList<>();
    for (Stem stem : stems) {
      if (Heading.SPECIES.matches(stem.name())
          || stem.columns().size() < 2
          || !stem.numbers().equals(Names.numbered(stems.get(0).columns().size()))) {
        return;
      }
      words.add(stem.name());
    }
    if (!stems.isEmpty()
        && Arrays.stream(values).allMatch(column -> scan.contents(column).larger() == 0)) {
      scan.warn(
          ": {} were read as species, though they are numbered as visits are. If they are species,"
              + " give --rows sites. If they are visits, {}.",
          Words.list(scan.names(values)),
          stems.size() == 1
              ? "fit occupancy without --visits"
              : "give "
                  + Reading.option(ColumnRole.COUNT, String.join(",", words))
                  + " in place of --visits");
    }
  }

  private void warnOfCovariates() {
    List<Integer> species = new ArrayList<>();
    List<String> doubtful = new ArrayList<>();
    for (int column : values) {
      if (Heading.COVARIATE.matches(scan.header(column))) {
        doubtful.add(scan.header(column));
      } else {
        species.add(column);
      }
    }
    if (!doubtful.isEmpty() && !species.isEmpty()) {
      scan.warn(
          ": {} was read as a species. If it describes the sites, name the species: {}.",
          String.join(" and ", doubtful),
          Reading.option(ColumnRole.COUNT, ColumnChoice.spell(scan, Block.toArray(species))));
    }
  }

  private static boolean isAmong(int column, int[] columns) {
    for (int other : columns) {
      if (other == column) {
        return true;
      }
    }
    return false;
  }
}
