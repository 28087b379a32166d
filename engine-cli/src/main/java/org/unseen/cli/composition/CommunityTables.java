package org.unseen.cli.composition;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.composition.CompositionOptions;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Orientation;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.Table;
import org.unseen.internal.reading.ColumnRole;
import org.unseen.internal.reading.Layouts;
import org.unseen.internal.reading.Reading;
import org.unseen.internal.text.Words;

/**
 * The species and covariates of a composition test, from one table or two.
 *
 * @param warnings of columns that were hard to place
 */
public record CommunityTables(SpeciesMatrix matrix, List<String> warnings) {
  private static final String REMEDY =
      "To settle it, name the species with --column count=FIRST:LAST.";

  public static CommunityTables read(
      Table table, Reading reading, @Nullable Orientation rows, CompositionOptions options) {
    List<String> covariates = new ArrayList<>(options.columns());
    List<String> warnings = new ArrayList<>();
    boolean speciesStated =
        reading.column(ColumnRole.COUNT) != null || reading.column(ColumnRole.SPECIES) != null;
    Table sites = reading.siteData();
    if (sites == null) {
      covariates.forEach(name -> require(table, name));
    } else if (hasDistinctNames(table)) {
      // The first column joins the two tables, even if the formula uses it too.
      covariates.removeIf(name -> table.find(name) == 0);
    }
    List<String> shared =
        sites == null || speciesStated ? List.of() : shared(table, sites, covariates);
    covariates.addAll(shared);
    SpeciesMatrix matrix = Layouts.matrix(table, reading, Orientation.SITES, rows, covariates);
    if (!shared.isEmpty()) {
      warnings.add(
          Words.format(
              "{}: the site data have {} too, so it was not tested as a species. {}",
              table.source(),
              Words.list(shared),
              REMEDY));
    }
    List<String> doubtful = speciesStated ? List.of() : doubtful(table, matrix, covariates);
    doubtful = doubtful.stream().filter(name -> !isQuestioned(matrix, name)).toList();
    if (!doubtful.isEmpty()) {
      warnings.add(
          Words.format(
              "{}: {} stands with the covariates and looks like one, but was tested as a species. {}",
              table.source(),
              Words.list(doubtful),
              REMEDY));
    }
    return new CommunityTables(matrix, warnings);
  }

  private static void require(Table table, String name) {
    if (table.find(name) < 0) {
      throw new InputException(
          "{} has no column {}. If the covariates are in another table, give it as --site-data. {}",
          table.source(),
          Cells.quote(name),
          Words.suggest(name, table.header()));
    }
  }

  private static boolean isQuestioned(SpeciesMatrix matrix, String name) {
    return matrix.warnings().stream().anyMatch(warning -> warning.contains(" " + name + " "));
  }

  private static boolean hasDistinctNames(Table table) {
    Set<String> seen = new HashSet<>();
    return table.columns() > 0
        && IntStream.range(0, table.rows()).allMatch(row -> seen.add(table.cell(row, 0)));
  }

  /** The numeric columns that both tables have; none if the site data hold the whole table. */
  private static List<String> shared(Table table, Table sites, List<String> used) {
    List<String> shared = new ArrayList<>();
    boolean whole = true;
    for (int column = 1; column < table.columns(); column++) {
      String name = table.header().get(column);
      int there = name.isEmpty() ? -1 : sites.find(name);
      whole &= there >= 0 || name.isEmpty();
      if (there > 0 && !isAmong(table, column, used) && holdsNumbers(table, column)) {
        shared.add(name);
      }
    }
    return whole ? List.of() : shared;
  }

  private static boolean isAmong(Table table, int column, List<String> names) {
    return names.stream().anyMatch(name -> table.find(name) == column);
  }

  private static boolean holdsNumbers(Table table, int column) {
    return IntStream.range(0, table.rows())
        .anyMatch(row -> !Double.isNaN(Cells.number(table.cell(row, column))));
  }

  /**
   * Species stand side by side. So a few that a covariate parts from the rest are in doubt, and so
   * are those beside a covariate that are never 0, where most species are at times.
   */
  private static List<String> doubtful(Table table, SpeciesMatrix matrix, List<String> covariates) {
    int[] places = covariates.stream().mapToInt(table::find).filter(j -> j >= 0).sorted().toArray();
    if (places.length == 0) {
      return List.of();
    }
    Set<String> species = new HashSet<>(matrix.speciesNames());
    Set<String> everywhere = new HashSet<>();
    for (int j = 0; j < matrix.species(); j++) {
      int k = j;
      if (IntStream.range(0, matrix.sites()).allMatch(site -> matrix.value(k, site) != 0)) {
        everywhere.add(matrix.speciesNames().get(j));
      }
    }
    List<String> doubtful = new ArrayList<>();
    for (int gap = 0; gap <= places.length; gap++) {
      int from = gap == 0 ? 0 : places[gap - 1] + 1;
      int to = gap == places.length ? table.columns() : places[gap];
      List<String> run =
          table.header().subList(from, to).stream().filter(species::contains).toList();
      if (2 * run.size() < species.size()) {
        doubtful.addAll(run);
      } else if (2 * everywhere.size() < species.size()) {
        if (gap > 0) {
          run.stream().takeWhile(everywhere::contains).forEach(doubtful::add);
        }
        for (int j = run.size() - 1; gap < places.length && everywhere.contains(run.get(j)); j--) {
          doubtful.add(run.get(j));
        }
      }
    }
    return doubtful;
  }
}
