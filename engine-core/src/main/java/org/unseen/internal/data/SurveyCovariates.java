package org.unseen.internal.data;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.unseen.internal.text.Words;

/** Offers the other columns of a wide or long table as covariates, without reading them yet. */
final class SurveyCovariates {
  private final Reading reading;
  private final Table table;
  private final SurveyColumns columns;
  private final int[] rows;
  private final Labels sites;
  private final VisitSlots slots;
  private final SurveyGrid.Builder grid;
  private final Gathered.Units bySite;
  private final Gathered.Units byVisit;

  SurveyCovariates(
      Reading reading, SurveyColumns columns, int[] rows, Labels sites, VisitSlots slots) {
    this.reading = reading;
    this.columns = columns;
    this.rows = rows;
    this.sites = sites;
    this.slots = slots;
    table = reading.table;
    int visits = slots.visits();
    int perRow = columns.isLong() ? 1 : visits;
    grid = new SurveyGrid.Builder(table.source(), sites.size(), visits);
    bySite =
        new Gathered.Units(
            sites.size(), Axis.SITE, sites::code, site -> "site " + sites.names().get(site));
    byVisit =
        new Gathered.Units(
            sites.size() * visits,
            Axis.VISIT,
            cell -> slots.slot(cell / perRow) + cell % perRow,
            slot ->
                "site "
                    + sites.names().get(slot / visits)
                    + ", visit "
                    + slots.labels().apply(slot));
  }

  /** The grid, with every column but the species and the given columns of counts. */
  SurveyGrid grid(boolean[] made, int[] counts) {
    Set<Integer> taken = new HashSet<>(List.of(columns.species));
    for (int column : counts) {
      taken.add(column);
    }
    Set<Integer> ofVisits = columns.isLong() ? Set.of() : addStems(taken);
    for (int column = 0; column < table.columns(); column++) {
      String name = table.header().get(column);
      if (taken.contains(column) || name.isEmpty()) {
        continue;
      }
      if (Totals.isLabel(name, true)) {
        reading.note("Column " + name + " looks like a total, and was not read as a visit.");
      }
      Gathered forSites = new Gathered(name, new Block(table, rows, column), bySite);
      if (columns.isLong()) {
        grid.add(
            name,
            forSites,
            new LongCovariate(forSites.by(byVisit), made, Axis.SITE, slots.visits()));
      } else {
        grid.addForSites(name, forSites);
      }
      if (ofVisits.contains(column) || Names.key(name).equals("site") || column == columns.visit) {
        grid.unlist(name);
      }
    }
    if (table.find("visit") < 0 && !columns.stems.containsKey("visit")) {
      addVisitNumber();
    }
    return grid.build(sites.names(), slots.labels());
  }

  /** Adds the stems that have the visit numbers of the counts, and returns their columns. */
  private Set<Integer> addStems(Set<Integer> taken) {
    Set<Integer> ofVisits = new HashSet<>();
    Set<String> header = new HashSet<>(table.header());
    for (Stem stem : columns.stems.values()) {
      if (stem.name().isEmpty()
          || header.contains(stem.name())
          || taken.containsAll(stem.columns().values())) {
        continue;
      }
      if (stem.doubled() < 0 && stem.numbers().equals(columns.visitNumbers)) {
        grid.addForVisits(
            stem.name(),
            new Gathered(stem.name(), new Block(table, rows, stem.positions()), byVisit));
        ofVisits.addAll(stem.columns().values());
      } else {
        Covariate refused =
            new Covariate.Refused(
                stem.doubled() >= 0
                    ? stem.describeDoubled(table)
                    : table.source()
                        + " has no column '"
                        + stem.name()
                        + "'. The columns with that stem are numbered "
                        + Words.list(stem.numbers())
                        + ", but the visits are "
                        + Words.list(columns.visitNumbers)
                        + ". Add those that are missing, or name one in full: "
                        + table.header().get(stem.positions()[0])
                        + ".");
        grid.add(stem.name(), refused, refused);
        grid.unlist(stem.name());
      }
    }
    return ofVisits;
  }

  /** Lets {@code ~ factor(visit)} mean in the wide layout what it means in the long one. */
  private void addVisitNumber() {
    double[] numbers = new double[slots.visits()];
    Arrays.setAll(numbers, visit -> Cells.number(columns.visitNumbers.get(visit)));
    grid.addVisitNumber(numbers);
  }
}
