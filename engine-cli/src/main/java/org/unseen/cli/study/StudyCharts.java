package org.unseen.cli.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.unseen.MonteCarlo;
import org.unseen.cli.html.Chart;
import org.unseen.cli.html.ChartAxis;
import org.unseen.cli.html.Series;
import org.unseen.internal.study.DesignSearch;
import org.unseen.internal.study.ScenarioSummary;
import org.unseen.internal.study.measure.FitSummary;
import org.unseen.internal.study.measure.Performance;
import org.unseen.internal.study.measure.Ranks;
import org.unseen.internal.study.plan.GridAxis;
import org.unseen.internal.study.plan.Search;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.text.Numbers;

/** The charts of a study's report. */
final class StudyCharts {
  private static final int MOST_SERIES = 6;
  private static final double TWO_SIDED_95 = 1.96;
  private static final double TWO_SIDED_99 = 2.576;
  private static final Series BAND = new Series("", 0);

  private final StudyOutcome outcome;
  private final Study study;

  /** The axis along which curves run: a numeric one, of the design if possible; -1 if none. */
  private final int along;

  StudyCharts(StudyOutcome outcome) {
    this.outcome = outcome;
    study = outcome.study();
    List<GridAxis> axes = study.axes();
    along =
        axes.stream()
            .filter(axis -> axis.isNumeric() && axis.values().size() > 1)
            .min(
                Comparator.comparing((GridAxis axis) -> !axis.isDesign())
                    .thenComparing(axis -> -axis.values().size()))
            .map(axes::indexOf)
            .orElse(-1);
  }

  /** Leaves out any parameter whose power is 1 throughout, unless all are so. */
  List<Chart> power() {
    ChartAxis axis = ChartAxis.linear("power").including(0, 1);
    Map<String, List<StudyOutcome.Row>> all = byParameter(Performance::power);
    Map<String, List<StudyOutcome.Row>> telling = new LinkedHashMap<>(all);
    telling
        .values()
        .removeIf(rows -> rows.stream().allMatch(row -> row.performance().power().value() == 1));
    return along < 0
        ? dotPlots(axis, Performance::power)
        : curves(telling.isEmpty() ? all : telling, axis, Performance::power);
  }

  List<Chart> width() {
    return along < 0
        ? List.of()
        : curves(
            byParameter(Performance::width),
            ChartAxis.linear("width").including(0, 0),
            Performance::width);
  }

  List<Chart> coverage() {
    double level = study.level();
    double half = TWO_SIDED_95 * Math.sqrt(level * (1 - level) / study.replicates());
    double low = Math.max(0, level - half);
    double high = Math.min(1, level + half);
    ChartAxis axis =
        ChartAxis.linear("coverage")
            .including(Math.max(0, level - 2 * half), Math.min(1, level + 2 * half));
    Function<Performance, MonteCarlo> bare = found -> new MonteCarlo(found.coverage().value(), 0);
    if (along < 0) {
      List<Chart> plots = dotPlots(axis, bare);
      plots.forEach(
          chart ->
              chart
                  .referenceX(low)
                  .referenceX(high)
                  .caption("The Monte Carlo band lies between the dashed lines."));
      return plots;
    }
    double[] span =
        study.axes().get(along).values().stream()
            .mapToDouble(value -> ((Number) value).doubleValue())
            .sorted()
            .toArray();
    double[] ends = {span[0], span[span.length - 1]};
    Consumer<Chart> band =
        chart ->
            chart
                .band(ends, new double[] {low, low}, new double[] {high, high}, BAND)
                .referenceY(level);
    return curves(byParameter(bare), axis, bare, band);
  }

  static Chart search(Search search, DesignSearch.Choice choice) {
    ChartAxis y =
        search.byPower()
            ? ChartAxis.linear("power").including(0, 1)
            : ChartAxis.linear("width").including(0, search.target());
    Chart chart =
        new Chart(
                choice.conditions().isEmpty() ? search.parameter() : choice.conditions(),
                ChartAxis.linear("cost"),
                y)
            .referenceY(search.target());
    List<DesignSearch.Candidate> all = choice.candidates();
    List<DesignSearch.Candidate> tried =
        all.stream().filter(design -> design.confirmed() != null).toList();
    marks(
        chart,
        column(all, DesignSearch.Candidate::cost),
        all.stream().map(DesignSearch.Candidate::achieved).toList(),
        new Series("in the study", 0));
    if (!tried.isEmpty()) {
      marks(
          chart,
          column(tried, DesignSearch.Candidate::cost),
          tried.stream().map(design -> Objects.requireNonNull(design.confirmed())).toList(),
          new Series("on fresh replicates", 1));
    }
    return chart;
  }

  static Chart ranks(StudyOutcome.RankRow row, String fit) {
    int total = row.ranks().total();
    int bins = total >= 400 ? 20 : total >= 100 ? 10 : 5;
    double width = (double) Ranks.VALUES / bins;
    double[] centres = new double[bins];
    Arrays.setAll(centres, bin -> (bin + 0.5) * width);
    double expected = (double) total / bins;
    double half = TWO_SIDED_99 * Math.sqrt(expected * (1 - 1.0 / bins));
    double low = Math.max(0, expected - half);
    double p = row.ranks().p();
    return new Chart(row.parameter(), ChartAxis.whole("rank"), ChartAxis.whole("replicates"))
        .band(
            new double[] {0, Ranks.VALUES},
            new double[] {low, low},
            new double[] {expected + half, expected + half},
            BAND)
        .bars(centres, row.ranks().histogram(bins), width, new Series("", row.isUniform() ? 0 : 1))
        .referenceY(expected)
        .caption(
            fit
                + ": "
                + (row.isUniform() ? "passes" : "fails")
                + ", p "
                + (p < 1e-4 ? "< 0.0001" : "= " + Numbers.rounded(p, 2)));
  }

  private List<Chart> curves(
      Map<String, List<StudyOutcome.Row>> parameters,
      ChartAxis y,
      Function<Performance, MonteCarlo> measure) {
    return curves(parameters, y, measure, chart -> {});
  }

  /** A chart for each parameter, with a curve for each fit and each value of the other axes. */
  private List<Chart> curves(
      Map<String, List<StudyOutcome.Row>> parameters,
      ChartAxis y,
      Function<Performance, MonteCarlo> measure,
      Consumer<Chart> background) {
    GridAxis x = study.axes().get(along);
    boolean severalFits = outcome.summaries().get(0).fits().size() > 1;
    List<Chart> charts = new ArrayList<>();
    parameters.forEach(
        (parameter, rows) -> {
          Map<String, List<StudyOutcome.Row>> curves = new LinkedHashMap<>();
          for (StudyOutcome.Row row : rows) {
            String others = study.describe(row.scenario(), axis -> !axis.equals(x));
            String label =
                others.isEmpty()
                    ? row.fit().name()
                    : severalFits ? row.fit().name() + ", " + others : others;
            curves.computeIfAbsent(label, absent -> new ArrayList<>()).add(row);
          }
          int drawn = 0;
          for (Map.Entry<String, List<StudyOutcome.Row>> curve : curves.entrySet()) {
            if (drawn % MOST_SERIES == 0) {
              charts.add(new Chart(parameter, ChartAxis.linear(x.label()), y));
              background.accept(charts.get(charts.size() - 1));
            }
            draw(
                charts.get(charts.size() - 1),
                curve.getValue(),
                measure,
                new Series(curve.getKey(), drawn++ % MOST_SERIES));
          }
        });
    return charts;
  }

  private void draw(
      Chart chart,
      List<StudyOutcome.Row> rows,
      Function<Performance, MonteCarlo> measure,
      Series series) {
    ToDoubleFunction<StudyOutcome.Row> position =
        row -> ((Number) row.scenario().values().get(along)).doubleValue();
    rows.sort(Comparator.comparingDouble(position));
    List<MonteCarlo> figures = rows.stream().map(row -> measure.apply(row.performance())).toList();
    chart.line(column(rows, position), column(figures, MonteCarlo::value), series);
    marks(chart, column(rows, position), figures, series);
  }

  /** A chart for each scenario, with a row for each parameter and a dot for each fit. */
  private List<Chart> dotPlots(ChartAxis x, Function<Performance, MonteCarlo> measure) {
    List<Chart> charts = new ArrayList<>();
    for (ScenarioSummary summary : outcome.summaries()) {
      List<FitSummary> fits = summary.fits();
      List<String> names =
          fits.stream()
              .flatMap(fit -> fit.performance().entrySet().stream())
              .filter(entry -> !Double.isNaN(measure.apply(entry.getValue()).value()))
              .map(Map.Entry::getKey)
              .distinct()
              .toList();
      if (names.isEmpty()) {
        continue;
      }
      String title = study.describe(summary.scenario());
      Chart chart =
          new Chart(
              title.isEmpty() ? "Each parameter's " + x.label() : title,
              x,
              ChartAxis.categories("", names));
      for (int index = 0; index < fits.size(); index++) {
        Map<String, Performance> found = fits.get(index).performance();
        List<MonteCarlo> figures =
            names.stream()
                .map(
                    name ->
                        found.containsKey(name)
                            ? measure.apply(found.get(name))
                            : new MonteCarlo(Double.NaN, Double.NaN))
                .toList();
        double shift = 0.6 * ((index + 0.5) / fits.size() - 0.5);
        chart.dots(
            Chart.positions(names.size(), shift),
            column(figures, MonteCarlo::value),
            ends(figures, -2),
            ends(figures, 2),
            new Series(fits.get(index).name(), index));
      }
      charts.add(chart);
    }
    return charts;
  }

  private Map<String, List<StudyOutcome.Row>> byParameter(
      Function<Performance, MonteCarlo> measure) {
    Map<String, List<StudyOutcome.Row>> groups = new LinkedHashMap<>();
    for (StudyOutcome.Row row : outcome.rows()) {
      if (Double.isFinite(measure.apply(row.performance()).value())) {
        groups.computeIfAbsent(row.parameter(), absent -> new ArrayList<>()).add(row);
      }
    }
    // Slopes are what a study is usually about, so they come first.
    for (String name : List.copyOf(groups.keySet())) {
      if (name.endsWith("_Intercept")) {
        groups.put(name, groups.remove(name));
      }
    }
    return groups;
  }

  private static void marks(Chart chart, double[] x, List<MonteCarlo> figures, Series series) {
    chart
        .intervals(x, ends(figures, -2), ends(figures, 2), series)
        .points(x, column(figures, MonteCarlo::value), series);
  }

  private static double[] ends(List<MonteCarlo> figures, double errors) {
    return column(figures, figure -> Math.max(0, figure.value() + errors * figure.mcse()));
  }

  private static <T> double[] column(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).toArray();
  }
}
