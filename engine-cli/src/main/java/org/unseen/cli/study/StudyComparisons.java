package org.unseen.cli.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.unseen.cli.terminal.TextTable;
import org.unseen.internal.check.Criterion;
import org.unseen.internal.study.ScenarioSummary;
import org.unseen.internal.study.measure.Comparisons;
import org.unseen.internal.study.measure.Difference;
import org.unseen.internal.study.plan.Columns;
import org.unseen.internal.text.Words;

/** The comparisons among a study's fits, as tables for files and for people. */
final class StudyComparisons {
  static final String DIFFERENCES = "differences.csv";
  static final String SELECTION = "selection.csv";

  static final List<String> PAIRED_HEADER =
      List.of("fit", "versus", "parameter", "bias", "rmse", "coverage", "width", "power");
  static final List<String> STANDING_HEADER = List.of("fit", "failed", "share", "weight");

  private StudyComparisons() {}

  static StudyTables.Rows differences(StudyOutcome outcome) {
    List<List<Object>> rows = new ArrayList<>();
    for (ScenarioSummary summary : outcome.summaries()) {
      for (Comparisons.Paired paired : summary.comparisons().differences()) {
        Difference found = paired.difference();
        List<Object> row =
            StudyTables.start(
                summary.scenario(),
                paired.fit(),
                paired.versus(),
                paired.parameter(),
                found.replicates(),
                found.pairs());
        Stream.of(found.bias(), found.rmse(), found.coverage(), found.width(), found.power())
            .forEach(figure -> Collections.addAll(row, figure.value(), figure.mcse()));
        row.add(summary.scenario().number());
        rows.add(row);
      }
    }
    return new StudyTables.Rows(StudyTables.header(outcome.study(), Columns.DIFFERENCES), rows);
  }

  static StudyTables.Rows selection(StudyOutcome outcome) {
    List<List<Object>> rows = new ArrayList<>();
    for (ScenarioSummary summary : outcome.summaries()) {
      for (Comparisons.Standing one : summary.comparisons().standings()) {
        rows.add(
            StudyTables.start(
                summary.scenario(),
                one.fit(),
                criterion(summary).word(),
                one.replicates(),
                one.failed(),
                one.selected(),
                one.share().value(),
                one.share().mcse(),
                one.weight().value(),
                one.weight().mcse(),
                summary.scenario().number()));
      }
    }
    return new StudyTables.Rows(StudyTables.header(outcome.study(), Columns.SELECTION), rows);
  }

  /** That of a study which selects. */
  static Criterion criterion(ScenarioSummary summary) {
    return Objects.requireNonNull(summary.scenario().experiment().contests().criterion());
  }

  /** Rows for people, under {@link #PAIRED_HEADER}. */
  static List<List<String>> paired(ScenarioSummary summary) {
    List<List<String>> rows = new ArrayList<>();
    for (Comparisons.Paired paired : summary.comparisons().differences()) {
      List<String> row =
          new ArrayList<>(List.of(paired.fit(), paired.versus(), paired.parameter()));
      paired.difference().accuracy().forEach(measure -> row.add(Figures.withLeftOut(measure)));
      row.add(Figures.withError(paired.difference().power()));
      rows.add(row);
    }
    return rows;
  }

  /** Rows for people, under {@link #STANDING_HEADER}. */
  static List<List<String>> standings(ScenarioSummary summary) {
    return summary.comparisons().standings().stream()
        .map(
            one ->
                List.of(
                    one.fit(),
                    Integer.toString(one.failed()),
                    Figures.withError(one.share()),
                    Figures.withError(one.weight())))
        .toList();
  }

  /** One scenario's selection for a terminal; empty if there is none. */
  static String text(ScenarioSummary summary) {
    TextTable table = new TextTable(1, STANDING_HEADER);
    List<List<String>> rows = standings(summary);
    rows.forEach(table::add);
    return rows.isEmpty()
        ? ""
        : "\nHow often each fit came first by " + criterion(summary).label() + ":\n" + table;
  }

  /** Which fit came first most often, over all the scenarios of a study that selects. */
  static String verdict(List<ScenarioSummary> summaries) {
    Map<String, DoubleSummaryStatistics> shares = new LinkedHashMap<>();
    summaries.forEach(
        summary ->
            summary
                .comparisons()
                .standings()
                .forEach(
                    one ->
                        shares
                            .computeIfAbsent(one.fit(), absent -> new DoubleSummaryStatistics())
                            .accept(one.share().value())));
    Map.Entry<String, DoubleSummaryStatistics> best =
        Collections.max(
            shares.entrySet(), Comparator.comparingDouble(fit -> fit.getValue().getAverage()));
    return Words.format(
        "By {}, the fit '{}' came first most often: in {} of replicates.",
        criterion(summaries.get(0)).label(),
        best.getKey(),
        Phrases.span(best.getValue(), Phrases::roughPercent));
  }
}
