package org.unseen.cli.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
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
  private static final int MOST_CHARTS = 48;
  private static final int MOST_ROWS = 2000;
  private static final int MOST_UNFOLDED_ROWS = 60;

  private final StudyOutcome outcome;
  private final Study study;
  private final Page page;

  private StudyReport(StudyOutcome outcome) {
    this.outcome = outcome;
    study = outcome.study();
    page = new Page("Simulation study", outcome.headline());
  }

  static String html(StudyOutcome outcome) {
    return new StudyReport(outcome).build();
  }

  private String build() {
    outcome.verdicts().forEach(page::lead);
    page.warnings(outcome.warnings());
    StudyCharts charts = new StudyCharts(outcome);
    search();
    calibration();
    section(
        "Power",
        "The share of all replicates whose interval excludes 0, or whose test rejects. A failed fit has found nothing. Where the truth is 0 this"
            + " is the rate of false alarms. Bars reach two Monte Carlo standard errors each way.",
        charts.power());
    section(
        "Coverage",
        "The share of "
            + Numbers.rounded(100 * study.level(), 4).replaceAll("\\.?0+$", "")
            + "% intervals that hold the truth. Exact intervals fall within the Monte Carlo band 19"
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
            study.replicates());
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

  private void search() {
    Search search = study.search();
    if (search == null) {
      return;
    }
    section(
        "Design search",
        Words.format(
            "The target is {}. Designs that meet it are tried again on {}, from the cheapest up,"
                + " until one meets it twice.",
            search.describe(),
            Words.count(search.confirm(), "fresh replicate")),
        outcome.choices().stream().map(choice -> StudyCharts.search(search, choice)).toList());
    List<List<String>> rows = new ArrayList<>();
    for (DesignSearch.Choice choice : outcome.choices()) {
      for (DesignSearch.Candidate design : choice.candidates()) {
        MonteCarlo fresh = design.confirmed();
        rows.add(
            row(
                design.scenario(),
                Numbers.rounded(design.cost(), 6),
                Figures.withError(design.achieved()),
                fresh == null ? "" : Figures.withError(fresh),
                design.equals(choice.chosen()) ? "chosen" : ""));
      }
    }
    table(
        "Every design",
        List.of("cost", search.byPower() ? "power" : "width", "on fresh replicates", ""),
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
    List<List<String>> main = new ArrayList<>();
    List<List<String>> significant = new ArrayList<>();
    List<List<String>> surfaces = new ArrayList<>();
    for (StudyOutcome.Row row : outcome.rows()) {
      Performance found = row.performance();
      List<String> cells =
          row(
              row.scenario(),
              row.fit().name(),
              row.parameter(),
              Numbers.rounded(found.truth(), 3),
              Integer.toString(found.failed()));
      if (!Double.isNaN(found.signError().value())) {
        significant.add(
            with(
                cells.subList(0, cells.size() - 1),
                found.power(),
                found.signError(),
                found.exaggeration()));
      }
      List<String> full = new ArrayList<>(cells);
      full.addAll(Figures.accuracy(found));
      if (found.isSurface()) {
        full.add(cells.size() + 2, Figures.withError(found.relativeError()));
        surfaces.add(full);
      } else {
        full.addAll(Figures.powers(found, leavesOut));
        main.add(full);
      }
    }
    List<String> columns =
        new ArrayList<>(
            List.of(
                "fit",
                "parameter",
                "truth",
                "failed",
                "bias",
                "RMSE",
                "coverage",
                "width",
                "power"));
    if (leavesOut) {
      columns.add("power_usable");
    }
    table("Parameters", columns, main);
    table(
        "Surfaces, point by point",
        List.of(
            "fit",
            "surface",
            "mean truth",
            "failed",
            "bias",
            "RMSE",
            "relative error",
            "coverage",
            "width"),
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
    List<String> header = StudyTables.header(study, columns);
    if (rows.size() > MOST_UNFOLDED_ROWS) {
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
