package org.unseen.cli.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.unseen.InputException;
import org.unseen.cli.io.CsvFiles;
import org.unseen.cli.io.ResultFolder;
import org.unseen.internal.data.Axis;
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
  private static final int MOST_REPLICATES = 100_000;
  private static final String INDEX = "scenarios.csv";
  private static final ResultFolder.Kind KIND =
      new ResultFolder.Kind(
          "simulation",
          List.of(INDEX, "truth-1.csv"),
          Pattern.compile("(scenarios|(data|truth|sites|surfaces)(-\\d+){1,2})\\.csv"));

  private Specimens() {}

  /** Writes the first replicates of each scenario, and a list of the scenarios. */
  public static StudyAnswer writeAll(
      Study study, Path folder, int replicates, Scheduler scheduler) {
    if (replicates < 1 || replicates > MOST_REPLICATES) {
      throw new InputException(
          "--replicates must be from 1 to {}, not {}.", MOST_REPLICATES, replicates);
    }
    List<Scenario> scenarios = study.scenarios();
    List<List<Object>> rows = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      List<Object> row = new ArrayList<>(scenario.values());
      row.add(scenario.number());
      rows.add(row);
    }
    StudyTables.Rows index =
        new StudyTables.Rows(StudyTables.header(study, List.of("scenario")), rows);
    List<List<String>> files = new ArrayList<>(Collections.nCopies(scenarios.size(), List.of()));
    ResultFolder.open(folder, KIND)
        .replace(
            stage -> {
              scheduler.forEach(
                  scenarios.size(),
                  (i, heartbeat) -> {
                    List<String> names = new ArrayList<>();
                    Scenario scenario = scenarios.get(i);
                    for (int replicate = 1; replicate <= replicates; replicate++) {
                      heartbeat.tick();
                      String suffix =
                          "-" + scenario.number() + (replicate == 1 ? "" : "-" + replicate);
                      names.addAll(write(scenario, scenario.specimen(replicate), stage, suffix));
                    }
                    files.set(i, names);
                  });
              CsvFiles.write(stage.resolve(INDEX), index.header(), index.text());
            });
    StringBuilder text =
        new StringBuilder(
            "Wrote "
                + Words.count(scenarios.size() * replicates, "data set")
                + " to "
                + folder
                + "\n");
    for (Scenario scenario : scenarios) {
      List<String> all = files.get(scenarios.indexOf(scenario));
      String names =
          String.join(" ", all.subList(0, all.size() / replicates))
              + (replicates > 1 ? " ..." : "");
      text.append(("  " + names + "  " + study.describe(scenario)).stripTrailing()).append('\n');
    }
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
              // A surface of seasons or visits is numbered through the site's seasons.
              for (int row = 0; row < values.length; row++) {
                String visit =
                    part.axis() == Axis.VISIT || perSite > 1
                        ? Integer.toString(row % perSite + 1)
                        : "NA";
                table.add(
                    part.key(),
                    survey.siteNames().get(row / perSite),
                    visit,
                    Figures.cell(values[row]));
              }
            });
    return table.build();
  }
}
