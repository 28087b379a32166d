package org.unseen.cli.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import org.unseen.internal.study.DesignSearch;
import org.unseen.internal.study.ScenarioSummary;
import org.unseen.internal.study.measure.FitSummary;
import org.unseen.internal.study.measure.Performance;
import org.unseen.internal.study.measure.Ranks;
import org.unseen.internal.study.measure.Troubles;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Search;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.text.Words;

/** A finished study. */
public record StudyOutcome(
    Study study,
    List<ScenarioSummary> summaries,
    List<DesignSearch.Choice> choices,
    Set<String> versions) {
  /** One fit's performance on one parameter in one scenario. */
  record Row(Scenario scenario, FitSummary fit, String parameter, Performance performance) {}

  /** One fit's ranks of one quantity in one scenario. */
  record RankRow(Scenario scenario, FitSummary fit, String parameter, Ranks ranks) {
    boolean isUniform() {
      return fit.isUniform(ranks);
    }
  }

  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    forEachFit(
        (scenario, fit) ->
            fit.performance()
                .forEach((name, found) -> rows.add(new Row(scenario, fit, name, found))));
    return rows;
  }

  List<RankRow> rankRows() {
    List<RankRow> rows = new ArrayList<>();
    forEachFit(
        (scenario, fit) ->
            fit.ranks()
                .forEach((name, ranks) -> rows.add(new RankRow(scenario, fit, name, ranks))));
    return rows;
  }

  void forEachFit(BiConsumer<Scenario, FitSummary> action) {
    summaries.forEach(
        summary -> summary.fits().forEach(fit -> action.accept(summary.scenario(), fit)));
  }

  /** "nmixture: 4 scenarios of 1000 replicates, each with 2 fits". */
  String headline() {
    return Words.format(
        "{}: {} of {}, each with {}",
        study.model(),
        Words.count(summaries.size(), "scenario"),
        replicatesInWords(isRanged() ? "fresh replicate" : "replicate"),
        Words.count(summaries.get(0).fits().size(), "fit"));
  }

  /** Those of a scenario in the results, or the most if they differ. */
  int replicates() {
    return summaries.stream()
        .mapToInt(summary -> summary.scenario().replicates())
        .max()
        .orElseThrow();
  }

  String replicatesInWords(String noun) {
    int most = replicates();
    return (summaries.stream().allMatch(one -> one.scenario().replicates() == most) ? "" : "up to ")
        + Words.count(most, noun);
  }

  /** "bayes (sites = 60)". */
  String describe(Scenario scenario, FitSummary fit) {
    return study.axes().isEmpty() ? fit.name() : fit.name() + " (" + study.describe(scenario) + ")";
  }

  /** The answer in sentences: that of a search or of calibration, or else what the grid shows. */
  List<String> verdicts() {
    List<String> verdicts = new ArrayList<>();
    List<RankRow> ranked = rankRows();
    Search search = study.search();
    if (search != null) {
      choices.stream().map(new SearchReport(study, search)::verdict).forEach(verdicts::add);
    } else if (ranked.isEmpty()) {
      verdicts.addAll(new PowerAnswers(this, new StudyCurves(this)).sentences());
    }
    if (!summaries.get(0).comparisons().standings().isEmpty()) {
      verdicts.add(StudyComparisons.verdict(summaries));
    }
    List<String> failing =
        ranked.stream()
            .filter(row -> !row.isUniform())
            .map(row -> describe(row.scenario(), row.fit()))
            .distinct()
            .toList();
    if (!ranked.isEmpty() && failing.isEmpty() && study.replicates() < Ranks.ENOUGH) {
      verdicts.add("Calibration needs at least " + Ranks.ENOUGH + " replicates to pass.");
    } else if (!ranked.isEmpty()) {
      verdicts.add(
          failing.isEmpty()
              ? "Calibration passes: no ranks depart from uniform."
              : "Calibration fails. The ranks are not uniform for the "
                  + (failing.size() == 1 ? "fit" : "fits")
                  + ": "
                  + Words.list(failing)
                  + ".");
    }
    return verdicts;
  }

  /** Whether the summaries are the answers of a search of a range. */
  boolean isRanged() {
    return study.search() != null && study.search().isRanged();
  }

  /** Whether any measure leaves a fit out. */
  boolean leavesOut() {
    return rows().stream()
        .map(Row::performance)
        .anyMatch(found -> found.failed() + found.noInterval() + found.openInterval() > 0);
  }

  /** What went wrong with each fit. The counts are the sums of the table's columns. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (int fit = 0; fit < summaries.get(0).fits().size(); fit++) {
      warn(
          warnings,
          fit,
          Performance::failed,
          "failed",
          "They have found nothing in power, and are left out of the other measures. replicates.csv gives the reasons.");
      warn(
          warnings,
          fit,
          Performance::openInterval,
          "gave an interval with an open end",
          "They are left out of the width alone.");
      warn(
          warnings,
          fit,
          found -> Math.max(0, found.noInterval() - found.failed()),
          "gave an estimate without an interval",
          "They are in the bias, have found nothing in power, and are left out of coverage and width.");
      warn(
          warnings,
          fit,
          Performance::unconverged,
          "did not converge",
          "They are in the measures. replicates.csv gives the reasons.");
      caution(warnings, fit);
    }
    return warnings;
  }

  private void caution(List<String> warnings, int fit) {
    List<FitSummary> fits = summaries.stream().map(summary -> summary.fits().get(fit)).toList();
    List<Troubles.Trouble> all = fits.stream().flatMap(one -> one.cautions().stream()).toList();
    all.stream()
        .max(Comparator.comparingInt(Troubles.Trouble::count))
        .ifPresent(
            commonest ->
                warnings.add(
                    Words.format(
                        "Of {} fits named '{}', {} gave every estimate but warned, as replicates.csv shows. For example: {}",
                        dataSets(),
                        fits.get(0).name(),
                        all.stream().mapToLong(Troubles.Trouble::count).sum(),
                        commonest.reason())));
    if (fits.stream().anyMatch(FitSummary::mayMixBaselines)) {
      warnings.add(
          Words.format(
              "Some data sets lack a level of a factor in the fit '{}'. Where that is the baseline, its coefficients mean something else. Give the contrasts' true values, and such data sets count as failed.",
              fits.get(0).name()));
    }
  }

  private long dataSets() {
    return summaries.stream().mapToLong(summary -> summary.scenario().replicates()).sum();
  }

  private void warn(
      List<String> warnings,
      int fit,
      ToIntFunction<Performance> count,
      String what,
      String effect) {
    Map<String, Long> sums = new LinkedHashMap<>();
    for (ScenarioSummary summary : summaries) {
      summary
          .fits()
          .get(fit)
          .performance()
          .forEach((name, found) -> sums.merge(name, (long) count.applyAsInt(found), Long::sum));
    }
    boolean alike = Set.copyOf(sums.values()).size() == 1;
    List<String> parts = new ArrayList<>();
    sums.entrySet().stream()
        .filter(sum -> sum.getValue() > 0)
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(alike ? 1 : sums.size())
        .forEach(
            sum ->
                parts.add(
                    sum.getValue()
                        + (parts.isEmpty() ? " " + what : "")
                        + " for "
                        + (alike && sums.size() > 1 ? "every parameter" : sum.getKey())));
    if (!parts.isEmpty()) {
      warnings.add(
          Words.format(
              "Of {} fits named '{}', {}. {}",
              dataSets(),
              summaries.get(0).fits().get(fit).name(),
              Words.list(parts),
              effect));
    }
  }
}
