package org.unseen.cli.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.unseen.cli.io.AtomicFiles;
import org.unseen.cli.io.CsvFiles;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;
import org.unseen.internal.sampler.Scheduler;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Specimen;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.text.Words;

/** Writes simulated data sets with their truth. */
public final class Specimens {
  private Specimens() {}

  /** Writes the first replicate of each scenario, and a list of the scenarios. */
  public static StudyAnswer writeAll(Study study, Path folder, Scheduler scheduler) {
    AtomicFiles.createFolder(folder);
    List<Scenario> scenarios = study.scenarios();
    List<List<String>> files = new ArrayList<>(Collections.nCopies(scenarios.size(), List.of()));
    scheduler.forEach(
        scenarios.size(),
        (index, heartbeat) ->
            files.set(
                index,
                write(
                    scenarios.get(index),
                    scenarios.get(index).specimen(1),
                    folder,
                    "-" + (index + 1))));
    List<List<Object>> rows = new ArrayList<>();
    StringBuilder text =
        new StringBuilder(
            "Wrote " + Words.count(scenarios.size(), "data set") + " to " + folder + "\n");
    for (Scenario scenario : scenarios) {
      List<Object> row = new ArrayList<>(scenario.values());
      row.add(scenario.number());
      rows.add(row);
      text.append(
              ("  "
                      + String.join(" ", files.get(scenario.number() - 1))
                      + "  "
                      + study.describe(scenario))
                  .stripTrailing())
          .append('\n');
    }
    StudyTables.Rows index =
        new StudyTables.Rows(StudyTables.header(study, List.of("scenario")), rows);
    CsvFiles.write(folder.resolve("scenarios.csv"), index.header(), index.text());
    Map<String, Object> json = StudyAnswer.opening(study, folder);
    json.put("scenarios", index.objects());
    json.put("files", files);
    json.put("warnings", List.of());
    return new StudyAnswer(text.toString(), json);
  }

  /** Writes one data set, and returns the names of its files. */
  static List<String> write(Scenario scenario, Specimen specimen, Path folder, String suffix) {
    Map<String, Table> tables = new TreeMap<>(specimen.tables());
    Table.Builder truth = Table.builder("truth", List.of("parameter", "value"));
    specimen.truth().values().forEach((name, value) -> truth.add(name, Figures.cell(value)));
    tables.put("truth", truth.build());
    if (scenario.experiment().isCurved() && specimen.data() instanceof SurveyData survey) {
      tables.put("surfaces", surfaces(specimen.truth(), survey));
    }
    List<String> names = new ArrayList<>();
    tables.forEach(
        (stem, table) -> {
          names.add(stem + suffix + ".csv");
          CsvFiles.write(folder.resolve(stem + suffix + ".csv"), table);
        });
    return names;
  }

  private static Table surfaces(Truth truth, SurveyData survey) {
    Table.Builder table = Table.builder("surfaces", List.of("part", "site", "visit", "value"));
    truth
        .surfaces()
        .forEach(
            (part, values) -> {
              int perSite = values.length / survey.sites();
              for (int row = 0; row < values.length; row++) {
                String visit =
                    part.equals("detection") ? Integer.toString(row % perSite + 1) : "NA";
                table.add(
                    part, survey.siteNames().get(row / perSite), visit, Figures.cell(values[row]));
              }
            });
    return table.build();
  }
}
