package org.unseen.cli.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.unseen.MonteCarlo;
import org.unseen.cli.io.CsvFiles;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.study.DesignSearch;
import org.unseen.internal.study.measure.Performance;
import org.unseen.internal.study.measure.Ranks;
import org.unseen.internal.study.plan.Columns;
import org.unseen.internal.study.plan.GridAxis;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.FitRecord;
import org.unseen.internal.study.record.ReplicateRecord;
import org.unseen.internal.study.record.Result;

/** A study's results as rows, each of which starts with the scenario's value on every axis. */
final class StudyTables {
  /** A header, and rows of texts, whole numbers, Doubles and Booleans. */
  record Rows(List<String> header, List<List<Object>> rows) {
    List<List<String>> text() {
      return rows.stream().map(row -> row.stream().map(StudyTables::text).toList()).toList();
    }

    List<Map<String, Object>> objects() {
      List<Map<String, Object>> objects = new ArrayList<>();
      for (List<Object> row : rows) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int column = 0; column < header.size(); column++) {
          object.put(header.get(column), row.get(column));
        }
        objects.add(object);
      }
      return objects;
    }
  }

  private static final int USUAL_LENGTH = 8192;

  private StudyTables() {}

  static List<String> header(Study study, List<String> others) {
    return Stream.concat(study.axes().stream().map(GridAxis::label), others.stream()).toList();
  }

  static Rows performance(StudyOutcome outcome) {
    List<String> columns = new ArrayList<>(Columns.COUNTS);
    Columns.MEASURES.forEach(measure -> columns.addAll(List.of(measure, measure + "_mcse")));
    columns.addAll(Columns.DETAILS);
    List<List<Object>> rows = new ArrayList<>();
    for (StudyOutcome.Row row : outcome.rows()) {
      Performance found = row.performance();
      List<Object> cells =
          start(
              row.scenario(),
              row.fit().name(),
              row.parameter(),
              found.replicates(),
              found.failed());
      found
          .measures()
          .forEach(measure -> Collections.addAll(cells, measure.value(), measure.mcse()));
      Collections.addAll(cells, found.unconverged(), found.truth(), row.scenario().number());
      Collections.addAll(
          cells,
          found.powerUsable().value(),
          found.powerUsable().mcse(),
          found.noInterval(),
          found.openInterval());
      rows.add(cells);
    }
    return new Rows(header(outcome.study(), columns), rows);
  }

  static Rows calibration(StudyOutcome outcome) {
    List<List<Object>> rows = new ArrayList<>();
    for (StudyOutcome.RankRow row : outcome.rankRows()) {
      Ranks ranks = row.ranks();
      rows.add(
          start(
              row.scenario(),
              row.fit().name(),
              row.parameter(),
              ranks.total(),
              ranks.statistic(),
              ranks.p(),
              row.isUniform(),
              row.scenario().number()));
    }
    return new Rows(header(outcome.study(), Columns.CALIBRATION), rows);
  }

  static Rows search(StudyOutcome outcome) {
    List<List<Object>> rows = new ArrayList<>();
    for (DesignSearch.Choice choice : outcome.choices()) {
      for (DesignSearch.Candidate design : choice.candidates()) {
        MonteCarlo fresh =
            Objects.requireNonNullElse(design.confirmed(), new MonteCarlo(Double.NaN, Double.NaN));
        rows.add(
            start(
                design.scenario(),
                design.cost(),
                design.achieved().value(),
                design.achieved().mcse(),
                fresh.value(),
                fresh.mcse(),
                design.equals(choice.chosen()),
                design.scenario().number(),
                design.replicates(),
                design.equals(choice.chosen()) ? choice.lower() : Double.NaN,
                design.equals(choice.chosen()) ? choice.upper() : Double.NaN));
      }
    }
    return new Rows(header(outcome.study(), Columns.SEARCH), rows);
  }

  /** One replicate's rows of replicates.csv: one for each result, or for a fit that has none. */
  static String replicate(Scenario scenario, ReplicateRecord record) {
    StringBuilder lines = new StringBuilder(USUAL_LENGTH);
    List<String> names = scenario.experiment().fits();
    List<String> opening = new ArrayList<>(scenario.labels());
    opening.add(scenario.label(record.number()));
    String start = CsvFiles.cells(opening);
    String end = CsvFiles.line(List.of(record.version(), Integer.toString(scenario.number())));
    for (int index = 0; index < names.size(); index++) {
      FitRecord fit = record.fits().get(index);
      String name = CsvFiles.cell(names.get(index));
      String reason = CsvFiles.cell(fit.reason());
      for (Result result : fit.results().isEmpty() ? List.of(Result.NONE) : fit.results()) {
        boolean lost = !result.isUsable() && !Result.isAside(result.name());
        lines
            .append(start)
            .append(',')
            .append(name)
            .append(',')
            .append(CsvFiles.cell(result.name()));
        lines.append(',').append((lost ? FitRecord.Status.FAILED : fit.status()).word());
        for (double number : result.numbers()) {
          lines.append(',').append(Figures.cell(number));
        }
        lines
            .append(',')
            .append(lost && reason.isEmpty() ? CsvFiles.cell(FitRecord.NO_ESTIMATE) : reason);
        lines.append(',').append(end);
      }
    }
    return lines.toString();
  }

  static List<Object> start(Scenario scenario, Object... cells) {
    List<Object> row = new ArrayList<>(scenario.values());
    Collections.addAll(row, cells);
    return row;
  }

  private static String text(Object cell) {
    return cell instanceof Double number ? Figures.cell(number) : StudyTable.written(cell);
  }
}
