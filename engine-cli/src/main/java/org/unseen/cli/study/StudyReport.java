package org.unseen.cli.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.unseen.MonteCarlo;
import org.unseen.cli.html.Chart;
import org.unseen.cli.html.Page;
import org.unseen.internal.study.DesignSearch;
import org.unseen.internal.study.ScenarioSummary;
import org.unseen.internal.study.measure.Performance;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Search;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** A study's report.html. It holds no time or path, so equal studies give equal bytes. */
final class StudyReport {
  private static final String EFFECTS = "Effects";
  private static final int MOST_LEADS = 3;
  private static final int MOST_CHARTS = 48;
  private static final int MOST_ROWS = 2000;
  private static final int MOST_UNFOLDED_ROWS = 60;
  private static final int MOST_UNFOLDED_EFFECTS = 300;

  private final StudyOutcome outcome;
  private final Study study;
  private final StudyCurves curves;
  private final Page page;

  private StudyReport(StudyOutcome outcome) {
    this.outcome = outcome;
    study = outcome.study();
    curves = new StudyCurves(outcome);
    page = new Page("Simulation study", outcome.headline());
  }

  static String html(StudyOutcome outcome) {
    return new StudyReport(outcome).build();
  }

  private String build() {
    List<String> verdicts = outcome.verdicts();
    verdicts.forEach(verdicts.size() > MOST_LEADS ? page::paragraph : page::lead);
    page.warnings(study.warnings());
    StudyCharts charts = new StudyCharts(outcome, curves);
    Search search = study.search();
    if (outcome.isRanged()) {
      search(Objects.requireNonNull(search));
    }
    calibration();
    if (!outcome.isRanged() && outcome.rankRows().isEmpty()) {
      power(charts);
    }
    page.section("Methods").quotation(MethodsParagraph.of(outcome)).warnings(outcome.warnings());
    if (search != null && !search.isRanged()) {
      search(search);
    }
    section(
        "Coverage",
        "The share of "
            + Phrases.percent(study.level())
            + " intervals that hold the truth. Exact intervals fall within the Monte Carlo band 19"
            + " times in 20. Intervals for a count may lie above it, as their ends are whole"
            + " numbers."
            + leftOut(Performance::noInterval, "no interval"),
        charts.coverage());
    section(
        "Precision",
        "The mean width of the intervals. Bars reach two Monte Carlo standard errors each way."
            + leftOut(
                found -> found.noInterval() + found.openInterval(), "no interval or an open one"),
        charts.width());
    performance();
    comparisons();
    if (search != null) {
      designs(search);
    }
    troubles();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Seed", Long.toString(study.seed()));
    facts.put("Computed by", "unseen " + String.join(" and ", outcome.versions()));
    return page.section("The study").facts(facts).code(study.text()).html();
  }

  /** A sentence for a section whose charts leave some fits out. */
  private String leftOut(ToIntFunction<Performance> count, String lack) {
    int most =
        outcome.rows().stream().map(StudyOutcome.Row::performance).mapToInt(count).max().orElse(0);
    return most == 0
        ? ""
        : Words.format(
            " A point leaves out the fits with {}: up to {} of {}. The table gives each count.",
            lack,
            most,
            outcome.replicates());
  }

  private void section(String heading, String explanation, List<Chart> charts) {
    if (!charts.isEmpty()) {
      page.section(heading).paragraph(explanation);
      List<Chart> shown = first(charts, MOST_CHARTS, "charts");
      if (shown.size() == 1) {
        page.figure(shown.get(0));
      } else {
        page.figures(shown);
      }
    }
  }

  private void power(StudyCharts charts) {
    section(
        "Power",
        Words.format(
            "The share of all replicates whose interval excludes 0, or whose test rejects; where the truth is 0, the rate of false alarms. The dashed line is at {}. Bars reach two Monte Carlo standard errors each way.",
            Numbers.exact(curves.target())),
        charts.power());
    List<List<String>> needs = new PowerAnswers(outcome, curves).table();
    if (needs.size() > 1) {
      list(
          "What " + Phrases.percent(curves.target()) + " power needs, by interpolation",
          List.of("parameter", "fit", "where", Objects.requireNonNull(curves.along()).label()),
          needs);
    }
  }

  private void search(Search search) {
    SearchReport found = new SearchReport(study, search);
    section(
        "Design search",
        found.explanation(),
        outcome.choices().stream().map(found::chart).toList());
  }

  private void designs(Search search) {
    List<List<String>> rows = new ArrayList<>();
    for (DesignSearch.Choice choice : outcome.choices()) {
      for (DesignSearch.Candidate design : choice.candidates()) {
        MonteCarlo fresh = design.confirmed();
        rows.add(
            row(
                design.scenario(),
                Phrases.number(design.cost()),
                design.replicates() == 0 ? "" : Integer.toString(design.replicates()),
                design.replicates() == 0 ? "" : Figures.withError(design.achieved()),
                fresh == null ? "" : Figures.withError(fresh),
                design.equals(choice.chosen()) ? "chosen" : ""));
      }
    }
    page.section("Steps of the search");
    table(
        "Every design tried",
        List.of(
            "cost", "replicates", search.byPower() ? "power" : "width", "on fresh replicates", ""),
        rows);
  }

  private void calibration() {
    List<StudyOutcome.RankRow> rows = new ArrayList<>(outcome.rankRows());
    if (rows.isEmpty()) {
      return;
    }
    page.section("Calibration")
        .paragraph(
            "Each truth came from the prior, so its rank among the posterior draws should be"
                + " uniform. A slope means bias, a bowl means that the posterior is too narrow, and"
                + " a dome that it is too wide. The band holds 99% of the bars of uniform ranks.");
    rows.sort(Comparator.comparing(row -> row.fit().isCalibrated()));
    page.smallFigures(
        first(rows, MOST_CHARTS, "charts").stream()
            .map(row -> StudyCharts.ranks(row, outcome.describe(row.scenario(), row.fit())))
            .toList());
  }

  private void performance() {
    boolean leavesOut = outcome.leavesOut();
    page.section("Performance")
        .paragraph(
            "Monte Carlo standard errors are in brackets."
                + (leavesOut ? " " + Figures.LEFT_OUT + " " + Figures.POWERS : ""));
    List<String> effects = curves.effects();
    List<List<String>> main = new ArrayList<>();
    List<List<String>> others = new ArrayList<>();
    List<List<String>> significant = new ArrayList<>();
    List<List<String>> surfaces = new ArrayList<>();
    List<StudyOutcome.Row> ordered = new ArrayList<>(outcome.rows());
    ordered.sort(Comparator.comparingInt(row -> effects.indexOf(row.parameter())));
    for (StudyOutcome.Row row : ordered) {
      Performance found = row.performance();
      List<String> cells =
          row(row.scenario(), row.fit().name(), row.parameter(), Numbers.rounded(found.truth(), 3));
      if (effects.contains(row.parameter()) && !Double.isNaN(found.signError().value())) {
        significant.add(with(cells, found.power(), found.signError(), found.exaggeration()));
      }
      List<String> full = new ArrayList<>(cells);
      if (found.isSurface()) {
        full.add(Figures.withError(found.relativeError()));
      } else {
        full.addAll(Figures.powers(found, leavesOut));
      }
      full.addAll(Figures.accuracy(found));
      full.add(Integer.toString(found.failed()));
      (found.isSurface() ? surfaces : effects.contains(row.parameter()) ? main : others).add(full);
    }
    List<String> columns =
        new ArrayList<>(
            List.of(
                "fit",
                "parameter",
                "truth",
                "power",
                "bias",
                "RMSE",
                "coverage",
                "width",
                "failed"));
    if (leavesOut) {
      columns.add(4, "power_usable");
    }
    table(EFFECTS, columns, main);
    table(main.isEmpty() ? "Parameters" : "Other parameters", columns, others);
    table(
        "Surfaces, point by point",
        List.of(
            "fit",
            "surface",
            "mean truth",
            "relative error",
            "bias",
            "RMSE",
            "coverage",
            "width",
            "failed"),
        surfaces);
    table(
        "Errors among significant results",
        List.of("fit", "parameter", "truth", "power", "wrong sign", "exaggeration"),
        significant);
  }

  private void comparisons() {
    List<List<String>> standings = byScenario(StudyComparisons::standings);
    if (!standings.isEmpty()) {
      page.section("Model selection")
          .paragraph(
              "The share of all replicates in which each fit came first, and its mean weight.");
      table(
          "By " + StudyComparisons.criterion(outcome.summaries().get(0)).label(),
          StudyComparisons.STANDING_HEADER,
          standings);
    }
    List<List<String>> paired = byScenario(StudyComparisons::paired);
    if (!paired.isEmpty()) {
      page.section("Differences between fits")
          .paragraph(
              "Each figure is that of one fit less that of another, on the same data sets. Its Monte Carlo error allows for the pairing.");
      table("Paired differences", StudyComparisons.PAIRED_HEADER, paired);
    }
  }

  private List<List<String>> byScenario(Function<ScenarioSummary, List<List<String>>> rows) {
    return outcome.summaries().stream()
        .flatMap(
            summary ->
                rows.apply(summary).stream()
                    .map(cells -> row(summary.scenario(), cells.toArray(String[]::new))))
        .toList();
  }

  private void troubles() {
    List<List<String>> rows = new ArrayList<>();
    outcome.forEachFit(
        (scenario, fit) ->
            fit.troubles()
                .forEach(
                    (trouble, parameters) ->
                        rows.add(
                            row(
                                scenario,
                                fit.name(),
                                parameters.size() > 1
                                        && parameters.size() == fit.performance().size()
                                    ? "all"
                                    : Words.list(parameters),
                                trouble.status().word(),
                                Integer.toString(trouble.count()),
                                scenario.number() + ":" + scenario.label(trouble.first()),
                                trouble.reason()))));
    if (!rows.isEmpty()) {
      page.section("Failed and unconverged fits")
          .paragraph(
              "None was drawn again. An unconverged fit's numbers are in the measures. To inspect"
                  + " an example, give it to --replay.");
      table(
          "Reasons",
          List.of("fit", "parameter", "status", "count", "example", "the example's reason"),
          rows);
    }
  }

  private void table(String label, List<String> columns, List<List<String>> rows) {
    list(label, StudyTables.header(study, columns), rows);
  }

  /** Leaves out a column that says nothing: one that is empty, or that names the only fit. */
  private void list(String label, List<String> columns, List<List<String>> cells) {
    boolean oneFit = outcome.summaries().get(0).fits().size() == 1;
    int[] kept =
        IntStream.range(0, columns.size())
            .filter(
                column ->
                    !(oneFit && columns.get(column).equals("fit"))
                        && cells.stream().anyMatch(row -> !row.get(column).isEmpty()))
            .toArray();
    UnaryOperator<List<String>> cut = row -> Arrays.stream(kept).mapToObj(row::get).toList();
    List<String> header = cut.apply(columns);
    List<List<String>> rows = cells.stream().map(cut).toList();
    // What is folded is not printed.
    if (rows.size() > (label.equals(EFFECTS) ? MOST_UNFOLDED_EFFECTS : MOST_UNFOLDED_ROWS)) {
      page.foldedTable(label, header, first(rows, MOST_ROWS, "rows"));
    } else if (!rows.isEmpty()) {
      page.subsection(label).table(header, rows);
    }
  }

  private <T> List<T> first(List<T> all, int most, String what) {
    if (all.size() > most) {
      page.note(
          Words.format(
              "These are the first {} of {} {}. The CSV files hold every figure.",
              most,
              all.size(),
              what));
    }
    return all.subList(0, Math.min(most, all.size()));
  }

  private static List<String> row(Scenario scenario, String... cells) {
    return Stream.concat(scenario.labels().stream(), Stream.of(cells)).toList();
  }

  private static List<String> with(List<String> cells, MonteCarlo... figures) {
    return Stream.concat(cells.stream(), Stream.of(figures).map(Figures::withError)).toList();
  }
}
