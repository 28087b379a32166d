package org.unseen.cli.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.cli.json.ResultJson;
import org.unseen.cli.terminal.TextTable;
import org.unseen.internal.study.ScenarioSummary;
import org.unseen.internal.study.StudyRun;
import org.unseen.internal.study.measure.FitSummary;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.Shard;
import org.unseen.internal.text.Numbers;

/** What a command about a study prints: text for people, or the same as JSON. */
public record StudyAnswer(String text, Map<String, Object> json) {
  private static final int MOST_PRINTED_ROWS = 200;

  public static StudyAnswer of(StudyOutcome outcome, StudyRun run, List<String> warnings) {
    Map<String, Object> json = opening(outcome.study(), run);
    json.put("scenarios", outcome.summaries().size());
    json.put("performance", StudyTables.performance(outcome).objects());
    json.put("calibration", StudyTables.calibration(outcome).objects());
    json.put("search", StudyTables.search(outcome).objects());
    json.put("differences", StudyComparisons.differences(outcome).objects());
    json.put("selection", StudyComparisons.selection(outcome).objects());
    json.put("verdicts", outcome.verdicts());
    json.put("methods", MethodsParagraph.of(outcome));
    json.put("warnings", warnings);
    StringBuilder text =
        new StringBuilder("Study of " + outcome.headline() + " (" + work(run) + ")\n");
    boolean leavesOut = outcome.leavesOut();
    int printed = 0;
    for (ScenarioSummary summary : outcome.summaries()) {
      if (printed > MOST_PRINTED_ROWS) {
        text.append("\nThe other scenarios are in ").append(StudyOutput.PERFORMANCE).append(".\n");
        break;
      }
      String values = outcome.study().describe(summary.scenario());
      text.append(
              values.isEmpty()
                  ? "\n"
                  : "\nScenario " + summary.scenario().number() + ": " + values + "\n")
          .append(table(summary, leavesOut))
          .append(StudyComparisons.text(summary));
      printed += summary.fits().stream().mapToInt(fit -> fit.performance().size()).sum();
    }
    text.append("\nMonte Carlo standard errors are in brackets.\n");
    if (leavesOut) {
      text.append(Figures.LEFT_OUT + "\n" + Figures.POWERS + "\n");
    }
    if (!outcome.summaries().get(0).comparisons().differences().isEmpty()) {
      text.append(
          "Paired differences between the fits are in " + StudyComparisons.DIFFERENCES + ".\n");
    }
    outcome.verdicts().forEach(verdict -> text.append(verdict).append('\n'));
    text.append("The report is ").append(run.folder().resolve(StudyOutput.REPORT)).append('\n');
    return new StudyAnswer(text.toString(), json);
  }

  public static StudyAnswer ofShard(Study study, Shard shard, StudyRun run, List<String> warnings) {
    Map<String, Object> json = opening(study, run);
    json.put("shard", shard.toString());
    json.put("warnings", warnings);
    return new StudyAnswer(
        "Shard "
            + shard
            + " is done, in "
            + run.folder()
            + " ("
            + work(run)
            + ").\nOnce all are done, run the study with --merge in place of --shard.\n",
        json);
  }

  /** The fields with which every answer starts. */
  static Map<String, Object> opening(Study study, Path folder) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", ResultJson.FORMAT);
    json.put("model", study.model());
    json.put("seed", study.seed());
    json.put("folder", folder.toString());
    return json;
  }

  private static Map<String, Object> opening(Study study, StudyRun run) {
    Map<String, Object> json = opening(study, run.folder());
    json.put("scenarios", study.scenarios().size());
    json.put("replicates", study.replicates());
    json.put("level", study.level());
    json.put("computed", run.computed());
    json.put("reused", run.reused());
    return json;
  }

  private static String work(StudyRun run) {
    return run.computed() + " computed, " + run.reused() + " reused";
  }

  private static TextTable table(ScenarioSummary summary, boolean leavesOut) {
    List<String> header =
        new ArrayList<>(
            List.of(
                "fit",
                "parameter",
                "truth",
                "failed",
                "bias",
                "rmse",
                "coverage",
                "width",
                "power"));
    if (leavesOut) {
      header.add("power_usable");
    }
    TextTable table = new TextTable(2, header);
    for (FitSummary fit : summary.fits()) {
      fit.performance()
          .forEach(
              (parameter, found) -> {
                List<String> cells =
                    new ArrayList<>(
                        List.of(
                            fit.name(),
                            parameter,
                            Numbers.rounded(found.truth(), 3),
                            Integer.toString(found.failed())));
                cells.addAll(Figures.accuracy(found));
                cells.addAll(Figures.powers(found, leavesOut));
                table.add(cells);
              });
    }
    return table;
  }
}
