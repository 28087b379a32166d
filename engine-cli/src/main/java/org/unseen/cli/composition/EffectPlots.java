package org.unseen.cli.composition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.unseen.TermTest;
import org.unseen.cli.html.Chart;
import org.unseen.cli.html.ChartAxis;
import org.unseen.cli.html.Series;
import org.unseen.internal.composition.FittedModel;
import org.unseen.internal.composition.FittedModel.Cell;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.formula.Variable;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** For a term, each species in each group of sites against what the terms before it predict. */
final class EffectPlots {
  static final int MOST_GROUPS = 6;

  private static final int MOST_SPECIES = 15;

  private static final double ROW_SHARE = 0.6;

  private EffectPlots() {}

  /** A species' departure from the null model in each group, and how much it matters. */
  private record Row(String label, double[] departures, double weight) {}

  /** The names of some classes, and the class of each site. */
  private record Classes(List<String> names, int[] codes) {}

  /** Empty if the term has too many levels to tell apart. */
  static Optional<Chart> of(CompositionRun run, int term) {
    FittedModel without = run.outcome().nullModels().get(term);
    Map<String, List<Integer>> groups = groups(run.matrix().covariates(), without.variables(term));
    if (groups.size() > MOST_GROUPS) {
      return Optional.empty();
    }
    TermTest test = run.outcome().terms().get(term);
    List<Row> all = rows(run, test, without, List.copyOf(groups.values()));
    List<Row> shown = all.subList(0, Math.min(all.size(), MOST_SPECIES));
    double none = run.hasAnySign() ? 0 : 1;
    Chart chart =
        new Chart(
                test.term() + " (p = " + run.p(test.p()) + ")",
                ChartAxis.linear(
                        run.hasAnySign() ? "observed − expected, in SDs" : "observed / expected")
                    .including(0, 2 * none),
                ChartAxis.categories("", shown.stream().map(Row::label).toList()))
            .referenceX(none);
    double[] noEnds = new double[shown.size()];
    Arrays.fill(noEnds, Double.NaN);
    List<String> names = List.copyOf(groups.keySet());
    for (int g = 0; g < names.size(); g++) {
      int group = g;
      chart.dots(
          Chart.positions(shown.size(), ROW_SHARE * ((g + 0.5) / names.size() - 0.5)),
          shown.stream().mapToDouble(row -> row.departures()[group]).toArray(),
          noEnds,
          noEnds,
          new Series(names.get(g), g));
    }
    return Optional.of(
        shown.size() == all.size()
            ? chart
            : chart.caption(
                Words.format("The {} of {} species that change most.", shown.size(), all.size())));
  }

  private static List<Row> rows(
      CompositionRun run, TermTest test, FittedModel without, List<List<Integer>> groups) {
    Map<String, TermTest.Species> tests = new HashMap<>();
    test.species().forEach(species -> tests.put(species.name(), species));
    List<Cell> cells = without.cells(run.options().seed());
    List<Row> rows = new ArrayList<>();
    for (int first = 0; first < cells.size(); first += run.matrix().sites()) {
      double[] departures = new double[groups.size()];
      double pearson = 0;
      for (int g = 0; g < departures.length; g++) {
        double excess = 0;
        double expected = 0;
        double variance = 0;
        for (int site : groups.get(g)) {
          Cell cell = cells.get(first + site);
          excess += (run.isOfPresence() ? Math.signum(cell.value()) : cell.value()) - cell.mean();
          expected += cell.mean();
          variance += cell.variance();
        }
        departures[g] =
            run.hasAnySign()
                ? excess / Math.sqrt(variance * groups.get(g).size())
                : 1 + excess / expected;
        pearson += variance > 0 ? excess * excess / variance : 0;
      }
      String name = cells.get(first).species();
      TermTest.Species own = tests.get(name);
      rows.add(
          own == null
              ? new Row(name, departures, pearson)
              : new Row(
                  own.p() <= CompositionReport.LEVEL ? "* " + name : name,
                  departures,
                  own.statistic()));
    }
    rows.sort(Comparator.comparingDouble(Row::weight).reversed());
    return rows;
  }

  /** The sites of each combination of the variables' classes, in the order of those classes. */
  private static Map<String, List<Integer>> groups(Frame siteData, List<Variable> variables) {
    Map<String, List<Integer>> groups =
        Map.of("", IntStream.range(0, siteData.rows()).boxed().toList());
    for (Variable variable : variables) {
      Classes classes = classes(siteData, variable, variables.size() == 1 ? 3 : 2);
      Map<String, List<Integer>> finer = new LinkedHashMap<>();
      for (Map.Entry<String, List<Integer>> group : groups.entrySet()) {
        String prefix = group.getKey().isEmpty() ? "" : group.getKey() + ", ";
        List<Integer> sites = new ArrayList<>(group.getValue());
        sites.sort(Comparator.comparingInt(site -> classes.codes()[site]));
        for (int site : sites) {
          String name = prefix + classes.names().get(classes.codes()[site]);
          finer.computeIfAbsent(name, unused -> new ArrayList<>()).add(site);
        }
      }
      groups = finer;
    }
    return groups;
  }

  /** A factor's levels, or some ranges of a number that hold equally many of its values. */
  private static Classes classes(Frame siteData, Variable variable, int ranges) {
    String name = variable.name();
    Column column = variable.isFactor() ? siteData.labels(name) : siteData.column(name).asFactor();
    List<String> levels = column.levels();
    int count = variable.isFactor() ? levels.size() : Math.min(ranges, levels.size());
    int[] codes = new int[column.rows()];
    Arrays.setAll(codes, site -> (int) ((long) column.code(site) * count / levels.size()));
    if (variable.isFactor()) {
      return new Classes(levels, codes);
    }
    List<String> names = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      String low = levels.get((c * levels.size() + count - 1) / count);
      String high = levels.get(((c + 1) * levels.size() - 1) / count);
      names.add(name + " " + brief(low) + (low.equals(high) ? "" : " to " + brief(high)));
    }
    return new Classes(names, codes);
  }

  private static String brief(String value) {
    return value.contains(".") && value.length() > 7
        ? Numbers.rounded(Cells.number(value), 5)
        : value;
  }
}
