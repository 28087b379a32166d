package org.unseen.cli.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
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
import org.unseen.internal.study.measure.Performance;
import org.unseen.internal.study.measure.Ranks;
import org.unseen.internal.study.plan.GridAxis;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.text.Numbers;

/** The charts of a study's report. */
final class StudyCharts {
  private static final int MOST_SERIES = 6;
  private static final int MOST_DOTS = 100;
  private static final double WIDE_RATIO = 30;
  private static final double TWO_SIDED_95 = 1.96;
  private static final double TWO_SIDED_99 = 2.576;
  private static final Series BAND = new Series("", 0);

  private final StudyOutcome outcome;
  private final Study study;

  private final StudyCurves curves;

  StudyCharts(StudyOutcome outcome, StudyCurves curves) {
    this.outcome = outcome;
    this.curves = curves;
    study = outcome.study();
  }

  List<Chart> power() {
    ChartAxis axis = ChartAxis.linear("power").including(0, 1);
    if (curves.along() != null) {
      return curves(
          curves.effects(), axis, Performance::power, chart -> chart.referenceY(curves.target()));
    }
    List<Chart> plots = dotPlots(curves.effects(), axis, Performance::power);
    plots.forEach(chart -> chart.referenceX(curves.target()));
    return plots;
  }

  List<Chart> width() {
    List<Chart> charts = new ArrayList<>();
    for (String name :
        curves.along() == null ? List.<String>of() : curves.estimates(Performance::width)) {
      DoubleSummaryStatistics widths =
          curves.rows(name).stream()
              .mapToDouble(row -> row.performance().width().value())
              .filter(width -> width > 0)
              .summaryStatistics();
      // One wild interval in a small design would flatten the rest.
      ChartAxis axis =
          widths.getMax() > WIDE_RATIO * widths.getMin()
              ? ChartAxis.log("width")
              : ChartAxis.linear("width").including(0, 0);
      charts.addAll(curves(List.of(name), axis, Performance::width, chart -> {}));
    }
    return charts;
  }

  List<Chart> coverage() {
    double level = study.level();
    double half = TWO_SIDED_95 * Math.sqrt(level * (1 - level) / outcome.replicates());
    double low = Math.max(0, level - half);
    double high = Math.min(1, level + half);
    ChartAxis axis =
        ChartAxis.linear("coverage")
            .including(Math.max(0, level - 2 * half), Math.min(1, level + 2 * half));
    Function<Performance, MonteCarlo> bare = found -> new MonteCarlo(found.coverage().value(), 0);
    GridAxis along = curves.along();
    if (along == null) {
      List<Chart> plots = dotPlots(curves.estimates(bare), axis, bare);
      plots.forEach(
          chart ->
              chart
                  .referenceX(low)
                  .referenceX(high)
                  .caption("The Monte Carlo band lies between the dashed lines."));
      return plots;
    }
    double[] span =
        along.values().stream()
            .mapToDouble(value -> ((Number) value).doubleValue())
            .sorted()
            .toArray();
    double[] ends = {span[0], span[span.length - 1]};
    Consumer<Chart> band =
        chart ->
            chart
                .band(ends, new double[] {low, low}, new double[] {high, high}, BAND)
                .referenceY(level);
    return curves(curves.estimates(bare), axis, bare, band);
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

  /**
   * A curve for each fit and each value of the other axes. A parameter has one chart if that can
   * hold them, and otherwise one for each value of the first axes.
   */
  private List<Chart> curves(
      List<String> parameters,
      ChartAxis y,
      Function<Performance, MonteCarlo> measure,
      Consumer<Chart> background) {
    GridAxis x = Objects.requireNonNull(curves.along());
    List<Chart> charts = new ArrayList<>();
    for (String parameter : parameters) {
      List<List<StudyOutcome.Row>> all = curves.of(parameter);
      boolean severalFits =
          all.stream().map(curve -> curve.get(0).fit().name()).distinct().count() > 1;
      List<GridAxis> within = new ArrayList<>(study.axes());
      within.remove(x);
      List<GridAxis> between = new ArrayList<>();
      for (int together = all.size(); together > MOST_SERIES && !within.isEmpty(); ) {
        together /= within.get(0).values().size();
        between.add(within.remove(0));
      }
      Map<String, List<List<StudyOutcome.Row>>> panels = new LinkedHashMap<>();
      all.forEach(
          curve ->
              panels
                  .computeIfAbsent(
                      study.describe(curve.get(0).scenario(), between::contains),
                      absent -> new ArrayList<>())
                  .add(curve));
      panels.forEach(
          (panel, drawn) -> {
            for (int i = 0; i < drawn.size(); i++) {
              if (i % MOST_SERIES == 0) {
                ChartAxis across =
                    Phrases.SIZES.contains(x.label())
                        ? ChartAxis.whole(x.label())
                        : ChartAxis.linear(x.label());
                charts.add(new Chart(parameter + (panel.isEmpty() ? "" : ": " + panel), across, y));
                background.accept(charts.get(charts.size() - 1));
              }
              List<StudyOutcome.Row> rows = drawn.get(i);
              String label =
                  joined(
                      severalFits ? rows.get(0).fit().name() : "",
                      study.describe(rows.get(0).scenario(), within::contains));
              double[] places = column(rows, curves::position);
              List<MonteCarlo> figures =
                  rows.stream().map(row -> measure.apply(row.performance())).toList();
              curve(
                  charts.get(charts.size() - 1),
                  places,
                  figures,
                  new Series(label, i % MOST_SERIES),
                  places,
                  column(figures, MonteCarlo::value));
            }
          });
    }
    return charts;
  }

  private static String joined(String first, String second) {
    return first.isEmpty() || second.isEmpty() ? first + second : first + ", " + second;
  }

  /**
   * With one scenario, a chart with a row for each parameter; with more, one for each parameter,
   * with a row for each scenario. Each fit has a dot.
   */
  private List<Chart> dotPlots(
      List<String> parameters, ChartAxis x, Function<Performance, MonteCarlo> measure) {
    if (outcome.summaries().size() > 1) {
      return parameters.stream()
          .map(
              name ->
                  dotPlot(
                      name, curves.rows(name), row -> study.describe(row.scenario()), x, measure))
          .toList();
    }
    List<StudyOutcome.Row> rows =
        parameters.stream().flatMap(name -> curves.rows(name).stream()).toList();
    return rows.isEmpty()
        ? List.of()
        : List.of(
            dotPlot(
                "Each parameter's " + x.label(), rows, StudyOutcome.Row::parameter, x, measure));
  }

  private static Chart dotPlot(
      String title,
      List<StudyOutcome.Row> rows,
      Function<StudyOutcome.Row, String> category,
      ChartAxis x,
      Function<Performance, MonteCarlo> measure) {
    List<String> names = rows.stream().map(category).distinct().limit(MOST_DOTS).toList();
    List<String> fits = rows.stream().map(row -> row.fit().name()).distinct().toList();
    Chart chart = new Chart(title, x, ChartAxis.categories("", names));
    for (String fit : fits) {
      List<StudyOutcome.Row> own =
          rows.stream()
              .filter(row -> row.fit().name().equals(fit) && names.contains(category.apply(row)))
              .toList();
      List<MonteCarlo> figures = own.stream().map(row -> measure.apply(row.performance())).toList();
      double shift = 0.6 * ((fits.indexOf(fit) + 0.5) / fits.size() - 0.5);
      chart.dots(
          column(own, row -> names.indexOf(category.apply(row)) + shift),
          column(figures, MonteCarlo::value),
          ends(figures, -2),
          ends(figures, 2),
          new Series(fits.size() > 1 ? fit : "", fits.indexOf(fit)));
    }
    return chart;
  }

  /** Figures with bars of two Monte Carlo standard errors, and a line. */
  static void curve(
      Chart chart,
      double[] x,
      List<MonteCarlo> figures,
      Series series,
      double[] lineX,
      double[] lineY) {
    chart.curve(
        x,
        column(figures, MonteCarlo::value),
        ends(figures, -2),
        ends(figures, 2),
        series,
        lineX,
        lineY);
  }

  private static double[] ends(List<MonteCarlo> figures, double errors) {
    return column(figures, figure -> Math.max(0, figure.value() + errors * figure.mcse()));
  }

  private static <T> double[] column(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).toArray();
  }
}
