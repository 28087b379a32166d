package org.unseen.internal.reading;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Covariate;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Orientation;
import org.unseen.internal.data.SheetErrors;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.Table;
import org.unseen.internal.data.TextCovariate;

/** Reads a table of species by sites, or of sites by species. */
final class MatrixReader implements TableLayout {
  private final Scan scan;
  private final Table table;
  private final MatrixColumns layout;
  private final int[] all;

  MatrixReader(
      Scan scan, Orientation usual, @Nullable Orientation stated, Collection<String> covariates) {
    this.scan = scan;
    table = scan.table;
    layout = new MatrixColumns(scan, usual, stated, covariates);
    all = Totals.rows(scan, layout.names, layout.values);
  }

  @Override
  public Scan scan() {
    return scan;
  }

  @Override
  public int[] rows() {
    return all;
  }

  @Override
  public SpeciesMatrix read(int[] rows, Group group) {
    Scan own = scan.branch();
    int[] columns = layout.values;
    boolean bySpecies = layout.orientation == Orientation.SPECIES;
    Labels rowNames =
        layout.names.length == 0
            ? Labels.numbered(all, rows)
            : Labels.of(rows.length, i -> rowName(rows[i])).sorted();
    Labels columnNames = Labels.of(columns.length, j -> scan.header(columns[j])).sorted();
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
    Labels sites = bySpecies ? columnNames : rowNames;
    Spellings.warnOfLookalikes(own, species.names(), "species");
    IntUnaryOperator inBlock =
        cell -> {
          int k = speciesAt[cell / siteAt.length];
          int site = siteAt[cell % siteAt.length];
          return bySpecies ? k * columns.length + site : site * columns.length + k;
        };
    double[] read = numbers(own, rows);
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
    Frame covariates = covariates(own, rows, sites.names(), siteAt, group);
    return new SpeciesMatrix(
        own.origin("matrix"),
        layout.orientation,
        species.names(),
        covariates,
        sites.names(),
        values,
        site -> siteAt[site],
        places);
  }

  /** NA is a name here, as it is for the columns. */
  private String rowName(int row) {
    return layout.names.length == 1
        ? SheetErrors.checked(table, row, layout.names[0])
        : Labels.name(table, row, layout.names);
  }

  /** The table's other columns, if its rows are sites, and those of any site data. */
  private Frame covariates(Scan own, int[] rows, List<String> sites, int[] siteAt, Group group) {
    boolean bySites = layout.orientation == Orientation.SITES;
    int[] siteRows = new int[bySites ? siteAt.length : 0];
    Arrays.setAll(siteRows, site -> rows[siteAt[site]]);
    Map<String, Covariate> offers = new LinkedHashMap<>();
    for (int column : bySites ? layout.others() : List.<Integer>of()) {
      String name = scan.header(column);
      offers.put(name, new TextCovariate(name, new Block(table, siteRows, column)));
    }
    Table siteData = scan.reading.siteData();
    if (siteData != null) {
      SiteRows named =
          bySites && layout.names.length == 0
              ? SiteRows.numbered(table.source(), sites, all, siteRows)
              : new SiteRows(
                  table.source(),
                  sites,
                  bySites ? SiteRows.headers(scan, layout.names) : List.of("site"),
                  site -> SiteRows.cells(table, siteRows[site], layout.names),
                  site -> siteAt[site],
                  siteAt.length);
      SiteJoin join = new SiteJoin(own.beside(siteData), named, group, site -> true);
      join.reportSpare(false);
      String both = table.source() + " and " + siteData.source();
      for (int column : join.others()) {
        String name = siteData.header().get(column);
        Covariate cells = new TextCovariate(name, new Block(siteData, join.rows, column));
        offers.merge(name, cells, (first, next) -> new SharedCovariate(name, both, first, next));
        if (!name.equals(scan.reading.by())) {
          own.leave(name);
        }
      }
      offerNames(offers, siteData, join.rows, join.key);
    }
    if (bySites) {
      offerNames(offers, table, siteRows, layout.names);
    }
    Frame.Builder frame =
        Frame.builder((siteData == null ? table : siteData).source(), sites.size());
    offers.forEach(frame::add);
    return frame.places(site -> table.source() + ", site " + sites.get(site)).build();
  }

  /** What names the sites can be a covariate too, as a year or the plot of plot,time is. */
  private static void offerNames(
      Map<String, Covariate> offers, Table from, int[] rows, int[] columns) {
    for (int column : columns) {
      String name = from.header().get(column);
      if (!name.isEmpty()) {
        offers.putIfAbsent(name, new TextCovariate(name, new Block(from, rows, column)));
      }
    }
  }

  /** Where each name stands. Refuses one that is empty or doubled. */
  private int[] positions(Labels labels, int count, String kind, IntFunction<String> place) {
    int[] positions = new int[labels.size()];
    Arrays.fill(positions, -1);
    for (int i = 0; i < count; i++) {
      if (labels.code(i) < 0) {
        throw scan.refusal(", {}: the {} has no name. Give it one.", place.apply(i), kind);
      }
      if (positions[labels.code(i)] >= 0) {
        throw scan.refusal(
            ", {}: {} {} appears twice; it is also in {}. A species matrix has one row or column"
                + " for each, and a header of names. Several columns can make one name, as in"
                + " --column site=plot,year.",
            place.apply(i),
            kind,
            labels.name(i),
            place.apply(positions[labels.code(i)]));
      }
      positions[labels.code(i)] = i;
    }
    return positions;
  }

  private double[] numbers(Scan own, int[] rows) {
    int[] columns = layout.values;
    Block block = new Block(table, rows, columns);
    CountCells cells = new CountCells(own, rows, columns, Sought.SPECIES_LIST);
    cells.questionBlanks();
    double[] values = block.numbers();
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        continue;
      }
      if (Cells.isMissing(block.cell(i))) {
        values[i] = cells.isZero(block.cell(i)) ? 0 : Double.NaN;
      } else if (cells.exceedsOne() || Double.isNaN(CountCells.presence(block.cell(i)))) {
        throw block.refuse(
            i,
            "is not a number. A species matrix has names in its first column, and numbers"
                + " everywhere else; --column count=FIRST:LAST leaves other columns out.");
      } else {
        values[i] = cells.mark(rows[i / columns.length], columns[i % columns.length]);
      }
    }
    return values;
  }
}
