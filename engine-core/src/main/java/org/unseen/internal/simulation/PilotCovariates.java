package org.unseen.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;
import org.unseen.internal.formula.Variable;
import org.unseen.internal.model.Surface;
import org.unseen.internal.model.UsedVisits;
import org.unseen.internal.text.Numbers;

/**
 * The covariates of a pilot's sites, complete, as a study reads them. A visit that the fit did not
 * use borrows its values from the same visit to another site, or failing that from any visit.
 */
final class PilotCovariates {
  private static final int SITES_IN_A_LEVEL = 5;

  private final SurveyData survey;
  private final UsedVisits usage;
  private final int[] sites;
  private final Map<String, Variable> variables = new LinkedHashMap<>();

  /** Columns that the survey lacks, over the rows of their axes. */
  private final Map<String, double[]> added = new LinkedHashMap<>();

  PilotCovariates(SurveyData survey, UsedVisits usage, List<Surface> surfaces) {
    this.survey = survey;
    this.usage = usage;
    sites = usage.sitesInUse();
    surfaces.forEach(
        surface ->
            surface
                .design()
                .recipe()
                .variables()
                .forEach(variable -> variables.putIfAbsent(variable.name(), variable)));
    for (Surface surface : surfaces) {
      for (Variable variable : surface.design().recipe().groupVariables()) {
        // A study names its own sites and visits.
        if (!List.of("site", "visit").contains(Names.key(variable.name()))) {
          variables.putIfAbsent(variable.name(), variable);
        }
      }
    }
    String number = survey.seasons().noun();
    if (survey.seasons().count() > 1 && !survey.frame(Axis.VISIT).names().contains(number)) {
      // A study numbers its own seasons.
      variables.remove(number);
    }
  }

  /** Adds a numeric covariate under a name like this one, and returns the name. */
  String add(String wanted, Axis axis, double[] values) {
    String name = wanted;
    while (variables.containsKey(name)) {
      name += "_";
    }
    variables.put(name, new Variable(name, Column.Kind.NUMBER, axis, 0, 0, 0, List.of()));
    added.put(name, values);
    return name;
  }

  /** The fewest sites in which each level of a site's factors is expected a few times. */
  int leastForLevels() {
    long rarest = sites.length;
    for (Variable variable : variables.values()) {
      if (variable.isFactor() && variable.axis() == Axis.SITE) {
        Column labels = survey.frame(Axis.SITE).labels(variable.name());
        rarest =
            Math.min(
                rarest,
                Collections.min(
                    Arrays.stream(sites)
                        .boxed()
                        .collect(Collectors.groupingBy(labels::code, Collectors.counting()))
                        .values()));
      }
    }
    return (int) Math.ceil((double) SITES_IN_A_LEVEL * sites.length / rarest);
  }

  List<Variable> variables() {
    return new ArrayList<>(variables.values());
  }

  int sites() {
    return sites.length;
  }

  /** The share of the visits to these sites that the fit did without. */
  double missed() {
    return 1 - (double) usedRows().length / (sites.length * survey.visits());
  }

  /** A row for each site, with a column for each covariate or for each of its visits. */
  Table table() {
    int visits = survey.visits();
    int[] used = usedRows();
    List<int[]> rowsByVisit =
        IntStream.range(0, visits).mapToObj(visit -> rows(visit, used)).toList();
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    columns.put("site", i -> survey.siteNames().get(sites[i]));
    for (Variable variable : variables.values()) {
      IntFunction<String> cells = cells(variable, used);
      if (variable.axis() == Axis.SEASON) {
        int width = survey.shape().visitsPerSeason();
        for (int season = 0; season < survey.seasons().count(); season++) {
          int first = season * width;
          int[] borrowed = rowsByVisit.get(first);
          columns.put(
              variable.name() + "." + (season + 1),
              i -> {
                String own = cells.apply(sites[i] * visits + first);
                return Cells.isMissing(own) ? cells.apply(borrowed[i]) : own;
              });
        }
      } else if (variable.axis() == Axis.VISIT) {
        for (int visit = 0; visit < visits; visit++) {
          int[] rows = rowsByVisit.get(visit);
          columns.put(variable.name() + "." + (visit + 1), i -> cells.apply(rows[i]));
        }
      } else {
        columns.put(variable.name(), i -> cells.apply(sites[i] * visits));
      }
    }
    Table.Builder table = Table.builder("the pilot's sites", List.copyOf(columns.keySet()));
    for (int i = 0; i < sites.length; i++) {
      int site = i;
      table.add(columns.values().stream().map(column -> column.apply(site)).toList());
    }
    return table.build();
  }

  private int[] usedRows() {
    return IntStream.range(0, survey.sites() * survey.visits()).filter(usage::used).toArray();
  }

  /** For each site, the row of the visit frame that stands for one of its visits. */
  private int[] rows(int visit, int[] used) {
    int[] same = Arrays.stream(used).filter(row -> row % survey.visits() == visit).toArray();
    int[] donors = same.length > 0 ? same : used;
    return Arrays.stream(sites)
        .map(
            site ->
                usage.used(site * survey.visits() + visit)
                    ? site * survey.visits() + visit
                    : donors[site % donors.length])
        .toArray();
  }

  private IntFunction<String> cells(Variable variable, int[] used) {
    double[] own = added.get(variable.name());
    if (own != null) {
      return row -> {
        double value = own[survey.shape().parent(variable.axis(), row)];
        return Double.isFinite(value) ? Numbers.rounded(value, 8) : "0";
      };
    }
    return cells(survey.frame(Axis.VISIT), variable, used);
  }

  static IntFunction<String> cells(Frame frame, Variable variable, int[] used) {
    if (variable.isFactor()) {
      return frame.labels(variable.name())::text;
    }
    Column column = frame.column(variable.name());
    // Dates become the days that the coefficients saw, whose least the fit noted.
    double origin =
        variable.kind() == Column.Kind.DATE
            ? Arrays.stream(used).mapToDouble(column::value).min().orElseThrow() - variable.min()
            : 0;
    return row -> column.isMissing(row) ? "NA" : Numbers.exact(column.value(row) - origin);
  }
}
