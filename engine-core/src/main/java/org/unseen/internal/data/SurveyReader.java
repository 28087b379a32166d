package org.unseen.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.unseen.InputException;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** Reads the wide and long layouts. They differ in how many visits a row holds. */
final class SurveyReader {
  private final Reading reading;
  private final Table table;
  private final SurveyColumns columns;
  private final int[] rows;
  private final Labels sites;
  private final VisitSlots slots;

  /** Finds each row's site and visits. Sites are put in order of name, or left in the table's. */
  SurveyReader(Table table, SurveyColumns columns, boolean sortSites) {
    this.table = table;
    this.columns = columns;
    reading = new Reading(table);
    rows = Totals.rows(reading, columns.labels(), columns.responses);
    if (columns.site < 0 && (columns.isLong() || (sortSites && columns.species >= 0))) {
      table.require("site");
    }
    if (columns.site < 0) {
      reading.note("There is no site column, so the sites were numbered in the order of the rows.");
    }
    Labels found =
        columns.site < 0
            ? Labels.numbered(rows.length)
            : labels(columns.site, "site", name -> name);
    sites = sortSites && columns.site >= 0 ? found.sorted() : found;
    sites.warnOfLookalikes(reading, "sites");
    slots =
        columns.isLong()
            ? VisitSlots.tall(
                table.source(),
                rows.length,
                sites,
                labels(columns.visit, "visit", SurveyReader::visitLabel).sorted())
            : VisitSlots.wide(table.source(), rows.length, sites, columns.visitNumbers);
  }

  SurveyData survey() {
    Labels species =
        Labels.of(
                rows.length,
                i -> columns.species < 0 ? SurveyBuilder.UNNAMED.get(0) : name(i, columns.species))
            .sorted();
    species.warnOfLookalikes(reading, "species");
    int[] counts =
        new int[Limits.cells(table.source(), species.size(), sites.size(), slots.visits())];
    Arrays.fill(counts, SurveyData.MISSING);
    int[] sources = new int[counts.length];
    Arrays.fill(sources, -1);
    boolean[] made = new boolean[sites.size() * slots.visits()];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.responses.length; j++) {
        int count = Counts.read(table, rows[i], columns.responses[j]);
        made[slots.slot(i) + j] |= count != SurveyData.MISSING;
        if (species.code(i) < 0) {
          // A row with no species records a visit on which nothing was seen.
          if (count > 0) {
            throw unnamed(i, columns.species, "species");
          }
          continue;
        }
        int cell = species.code(i) * made.length + slots.slot(i) + j;
        if (sources[cell] >= 0) {
          throw doubled(
              i, sources[cell], columns.species < 0 ? "" : "species " + species.name(i) + ", ");
        }
        counts[cell] = count;
        sources[cell] = rows[i];
      }
    }
    fillAbsences(counts, sources, made);
    SurveyGrid grid = grid(made, columns.responses);
    return new SurveyData(
        origin(), grid, species.names(), counts, places(grid, species.names(), sources));
  }

  /** The sites, visits and covariates alone, with every count missing. */
  SurveyData withoutCounts() {
    boolean[] made = new boolean[sites.size() * slots.visits()];
    for (int i = 0; i < rows.length; i++) {
      made[slots.slot(i)] = true;
    }
    int[] counts = new int[made.length];
    Arrays.fill(counts, SurveyData.MISSING);
    SurveyGrid grid = grid(made, new int[0]);
    return SurveyData.checked(origin(), grid, SurveyBuilder.UNNAMED, counts);
  }

  private SurveyGrid grid(boolean[] made, int[] counts) {
    return new SurveyCovariates(reading, columns, rows, sites, slots).grid(made, counts);
  }

  private Origin origin() {
    return reading.origin(columns.isLong() ? "long" : "wide");
  }

  private void fillAbsences(int[] counts, int[] sources, boolean[] made) {
    int filled = 0;
    for (int cell = 0; cell < counts.length; cell++) {
      if (sources[cell] < 0 && made[cell % made.length]) {
        counts[cell] = 0;
        filled++;
      }
    }
    if (filled > 0) {
      reading.note(
          "A species with no row for a visit that was made was read as not detected ("
              + Words.count(filled, "time")
              + ").");
    }
  }

  private IntFunction<String> places(SurveyGrid grid, List<String> species, int[] sources) {
    int visits = grid.visitFrame().rows();
    return cell -> {
      String named = columns.species < 0 ? "" : ", species " + species.get(cell / visits);
      if (sources[cell] < 0) {
        return grid.visitFrame().describeRow(cell % visits) + named;
      }
      return table.describeCell(sources[cell], columns.responses[cell % columns.responses.length])
          + " (site "
          + grid.siteNames().get(cell % visits / grid.visits())
          + named
          + ")";
    };
  }

  private Labels labels(int column, String kind, UnaryOperator<String> tidy) {
    return Labels.of(
        rows.length,
        i -> {
          String name = name(i, column);
          if (name.isEmpty()) {
            throw unnamed(i, column, kind);
          }
          return tidy.apply(name);
        });
  }

  private String name(int i, int column) {
    String cell = SheetErrors.checked(table, rows[i], column);
    return Cells.isMissing(cell) ? "" : cell;
  }

  /** 01, 1 and 1.0 are the same visit. */
  private static String visitLabel(String cell) {
    double number = Cells.number(cell.replace(',', '.'));
    return number == Math.rint(number) ? Numbers.exact(number) : cell;
  }

  private InputException unnamed(int i, int column, String kind) {
    return new InputException(
        "{}: the {} is missing. Give one in every row.", table.describeCell(rows[i], column), kind);
  }

  private InputException doubled(int i, int earlier, String species) {
    String what =
        species
            + "site "
            + sites.name(i)
            + (columns.isLong() ? ", visit " + slots.labels().apply(slots.slot(i)) : "");
    boolean perhapsLong = !columns.isLong() && columns.responses.length == 1;
    return new InputException(
        "{}: {} appears twice; it is also in row {}. {}",
        table.describeRow(rows[i]),
        what,
        table.rowNumber(earlier),
        perhapsLong
            ? "If the rows are visits, add a column named visit."
            : "Remove or rename one of the rows.");
  }
}
