package org.unseen.cli.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.MonteCarlo;
import org.unseen.cli.html.Chart;
import org.unseen.cli.html.ChartAxis;
import org.unseen.cli.html.Series;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.study.DesignSearch;
import org.unseen.internal.study.plan.GridAxis;
import org.unseen.internal.study.plan.Search;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** What a search found, in sentences and charts. */
final class SearchReport {
  private static final int MOST_RIVALS = 4;
  private static final int LINE_POINTS = 30;

  private final Study study;
  private final Search search;

  /** Null for a search of a grid. */
  private final @Nullable GridAxis along;

  SearchReport(Study study, Search search) {
    this.study = study;
    this.search = search;
    along = search.isRanged() ? study.axes().get(search.along()) : null;
  }

  /** The answer, and then how sure it is. */
  String verdict(DesignSearch.Choice choice) {
    String goal =
        (search.byPower()
                ? Phrases.percent(search.target()) + " power"
                : "An interval width of " + Numbers.exact(search.target()))
            + " for "
            + search.parameter()
            + fixedTruth();
    DesignSearch.Candidate chosen = choice.chosen();
    boolean ofEffect = along != null && !along.isDesign();
    String where =
        Phrases.where(
            ofEffect
                ? study.describe(
                    choice.candidates().get(0).scenario(),
                    axis -> !axis.isDesign() && !axis.searched())
                : choice.conditions());
    if (chosen == null && along == null) {
      return goal
          + " is not confirmed for any design in the grid"
          + where
          + ". Add larger designs.";
    }
    DesignSearch.Candidate last = choice.last().orElseThrow();
    String design = Phrases.design(study, last.scenario());
    String needed =
        along == null || along.isDesign()
            ? design.isEmpty() ? "the design given" : design
            : (along.label().equals(search.parameter()) ? "an effect" : along.label())
                + " of "
                + Numbers.exact(value(last))
                + (design.isEmpty() ? "" : ", for " + design);
    String fresh = Figures.withError(Objects.requireNonNull(last.confirmed()));
    if (chosen == null) {
      return Words.format(
          "{} is not confirmed within the range{}. At its end ({}), fresh replicates gave {}. Widen the range.",
          goal,
          where,
          needed,
          fresh);
    }
    String cost =
        ofEffect || search.prices() == null || Double.isNaN(chosen.cost())
            ? ""
            : "costs " + Phrases.number(chosen.cost()) + ", and ";
    return Words.format(
        "{} needs {}{}. That {}gave {} on fresh replicates.{}",
        goal,
        needed,
        where,
        cost,
        fresh,
        interval(choice));
  }

  /** " = 0.7", if the power is for one true value. */
  private String fixedTruth() {
    List<String> values = study.settings().getOrDefault("truth." + search.parameter(), List.of());
    return search.byPower() && values.size() == 1 ? " = " + Phrases.shortened(values.get(0)) : "";
  }

  private String interval(DesignSearch.Choice choice) {
    if (along == null) {
      return "";
    }
    if (choice.lower() == choice.upper()) {
      return " A 95% interval for the " + along.label() + " needed holds that value alone.";
    }
    String lower =
        Double.isNaN(choice.lower())
            ? "the start of the range, or before,"
            : Numbers.exact(choice.lower());
    String upper =
        Double.isNaN(choice.upper())
            ? "beyond the end of the range"
            : Numbers.exact(choice.upper());
    return Words.format(
        " A 95% interval for the {} needed runs from {} to {}.",
        along.label().equals(search.parameter()) ? "effect" : along.label(), lower, upper);
  }

  String explanation() {
    return (along == null
            ? "Each point is a design. Those that met the target were tried again on fresh replicates, from the cheapest up, until one met it twice."
            : "The lines are smoothed through the points that the search tried, which are shown for the first line. The grey strip is the answer's 95% interval.")
        + " The dashed lines cross at the answer. Bars reach two Monte Carlo standard errors each way.";
  }

  Chart chart(DesignSearch.Choice choice) {
    ChartAxis y =
        search.byPower()
            ? ChartAxis.linear("power").including(0, 1)
            : ChartAxis.linear("width").including(0, search.target());
    String x = along != null ? along.label() : search.prices() == null ? "visits in all" : "cost";
    Chart chart =
        new Chart(
                search.parameter()
                    + (choice.conditions().isEmpty() ? "" : ": " + choice.conditions()),
                ChartAxis.linear(x),
                y)
            .referenceY(search.target());
    DesignSearch.Candidate chosen = choice.chosen();
    if (chosen != null) {
      chart.referenceX(value(chosen));
    }
    List<DesignSearch.Candidate> fresh =
        along != null
            ? choice.last().stream().toList()
            : choice.candidates().stream().filter(design -> design.confirmed() != null).toList();
    int series = along == null ? drawGrid(chart, choice) : drawRange(chart, choice, along);
    if (!fresh.isEmpty()) {
      StudyCharts.curve(
          chart,
          values(fresh),
          fresh.stream().map(design -> Objects.requireNonNull(design.confirmed())).toList(),
          new Series("on fresh replicates", series),
          new double[0],
          new double[0]);
    }
    return chart;
  }

  /** Returns the number of series drawn. */
  private int drawGrid(Chart chart, DesignSearch.Choice choice) {
    List<DesignSearch.Candidate> all = new ArrayList<>(choice.candidates());
    all.sort(Comparator.comparing(design -> design.confirmed() == null));
    List<MonteCarlo> figures = all.stream().map(DesignSearch.Candidate::achieved).toList();
    StudyCharts.curve(
        chart, values(all), figures, new Series("in the study", 0), new double[0], new double[0]);
    chart.labels(
        values(all),
        figures.stream().mapToDouble(MonteCarlo::value).toArray(),
        all.stream().map(design -> label(design.scenario().labels())).toList());
    String key = label(study.axes().stream().map(GridAxis::label).toList());
    chart.caption(key.isEmpty() ? "" : "The labels give " + key + ".");
    return 1;
  }

  private String label(List<String> byAxis) {
    return IntStream.range(0, byAxis.size())
        .filter(axis -> study.axes().get(axis).isDesign())
        .mapToObj(byAxis::get)
        .collect(Collectors.joining("×"));
  }

  private int drawRange(Chart chart, DesignSearch.Choice choice, GridAxis axis) {
    if (choice.chosen() != null) {
      List<Object> values = axis.values();
      chart.strip(
          Double.isNaN(choice.lower()) ? ((Number) values.get(0)).doubleValue() : choice.lower(),
          Double.isNaN(choice.upper())
              ? ((Number) values.get(values.size() - 1)).doubleValue()
              : choice.upper());
    }
    Function<DesignSearch.Candidate, String> rival =
        design ->
            study.describe(
                design.scenario(),
                other -> axis.isDesign() && other.isDesign() && !other.equals(axis));
    Map<String, List<DesignSearch.Candidate>> rivals = new LinkedHashMap<>();
    rivals.put(rival.apply(choice.last().orElseThrow()), new ArrayList<>());
    choice.candidates().stream()
        .filter(design -> design.replicates() > 0)
        .sorted(Comparator.comparingInt(design -> -design.replicates()))
        .forEach(
            design ->
                rivals
                    .computeIfAbsent(rival.apply(design), absent -> new ArrayList<>())
                    .add(design));
    int drawn = 0;
    for (Map.Entry<String, List<DesignSearch.Candidate>> tried : rivals.entrySet()) {
      if (drawn < MOST_RIVALS) {
        double[][] line =
            smoothed(
                tried.getValue(),
                axis,
                drawn == 0
                    ? Double.POSITIVE_INFINITY
                    : 2 * Math.abs(value(choice.last().orElseThrow())));
        // The rivals' points would crowd those of the answer.
        List<DesignSearch.Candidate> points = drawn == 0 ? tried.getValue() : List.of();
        StudyCharts.curve(
            chart,
            values(points),
            points.stream().map(DesignSearch.Candidate::achieved).toList(),
            new Series(tried.getKey().isEmpty() ? "in the search" : tried.getKey(), drawn++),
            line[0],
            line[1]);
      }
    }
    return drawn;
  }

  /** A line by weighted least squares, on the scales where power or width is nearly straight. */
  private double[][] smoothed(List<DesignSearch.Candidate> tried, GridAxis axis, double farthest) {
    List<DesignSearch.Candidate> points =
        tried.stream()
            .filter(
                design ->
                    design.achieved().value() > 0
                        && (!search.byPower() || design.achieved().value() < 1))
            .toList();
    if (points.size() < 2) {
      return new double[2][0];
    }
    DoubleUnaryOperator straight =
        x -> !axis.isDesign() ? x : search.byPower() ? Math.sqrt(x) : Portable.log(x);
    double[] sums = new double[5];
    for (DesignSearch.Candidate point : points) {
      double x = straight.applyAsDouble(value(point));
      double figure = point.achieved().value();
      double y = search.byPower() ? Special.normalQuantile(figure) : Portable.log(figure);
      double[] terms = {1, x, y, x * x, x * y};
      Arrays.setAll(sums, term -> sums[term] + point.replicates() * terms[term]);
    }
    double slope =
        (sums[0] * sums[4] - sums[1] * sums[2]) / (sums[0] * sums[3] - sums[1] * sums[1]);
    DoubleSummaryStatistics span =
        Arrays.stream(values(tried))
            .map(x -> Math.copySign(Math.min(farthest, Math.abs(x)), x))
            .summaryStatistics();
    double[][] line = new double[2][LINE_POINTS + 1];
    for (int i = 0; i <= LINE_POINTS; i++) {
      line[0][i] = span.getMin() + (span.getMax() - span.getMin()) * i / LINE_POINTS;
      double y =
          sums[2] / sums[0] + slope * (straight.applyAsDouble(line[0][i]) - sums[1] / sums[0]);
      line[1][i] = search.byPower() ? Special.normalCdf(y) : Portable.exp(y);
    }
    return line;
  }

  private double[] values(List<DesignSearch.Candidate> designs) {
    return designs.stream().mapToDouble(this::value).toArray();
  }

  /** Its place along the range, or else its cost. */
  private double value(DesignSearch.Candidate design) {
    return along == null
        ? design.cost()
        : ((Number) design.scenario().values().get(search.along())).doubleValue();
  }
}
