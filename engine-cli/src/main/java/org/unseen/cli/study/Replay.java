package org.unseen.cli.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.unseen.Estimate;
import org.unseen.InputException;
import org.unseen.Version;
import org.unseen.cli.io.AtomicFiles;
import org.unseen.cli.io.CsvFiles;
import org.unseen.cli.json.ResultJson;
import org.unseen.cli.output.FitFiles;
import org.unseen.cli.output.FitFolder;
import org.unseen.cli.terminal.TextTable;
import org.unseen.internal.check.Checks;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.study.plan.Columns;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Specimen;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.FitRecord;
import org.unseen.internal.study.record.ReplicateRecord;
import org.unseen.internal.study.record.Result;
import org.unseen.internal.study.record.StudyFolder;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** Repeats one replicate, and writes everything about it. */
public final class Replay {
  private Replay() {}

  /** Writes the replicate that {@code SCENARIO:REPLICATE} names into a folder of its own. */
  public static StudyAnswer write(Study study, String which, Path out, Execution execution)
      throws IOException {
    int[] numbers = parse(study, which);
    Scenario scenario = study.reported(numbers[0]);
    StudyFolder.requireSameStudy(out, study.settings());
    String label = scenario.label(numbers[1]);
    Path folder =
        out.resolve("replay-" + numbers[0] + "-" + label.replaceAll("[^\\p{L}\\p{N}_.-]", "_"));
    Specimen specimen = scenario.specimen(numbers[1]);
    List<String> files = Specimens.write(scenario, specimen, folder, "");
    ReplicateRecord record = scenario.run(numbers[1], execution.kernels());
    AtomicFiles.write(
        folder.resolve("replicates.csv"),
        CsvFiles.line(StudyTables.header(study, Columns.REPLICATES))
            + StudyTables.replicate(scenario, record));

    StringBuilder text =
        new StringBuilder(
            "Replicate " + label + " of scenario " + numbers[0] + " is in " + folder + "\n");
    List<Map<String, Object>> fits = new ArrayList<>();
    for (String name : scenario.experiment().fits()) {
      FitRecord fit = record.fits().get(fits.size());
      Map<String, Object> json = new LinkedHashMap<>();
      json.put("name", name);
      json.put("status", fit.status().word());
      json.put("reason", fit.reason());
      text.append(("\n" + name + ": " + fit.status().word() + ". " + fit.reason()).stripTrailing())
          .append('\n')
          .append(table(fit));
      FitOptions options = specimen.fits().get(name);
      if (options != null) {
        List<String> arguments =
            new ArrayList<>(List.of("fit", study.model(), folder.resolve("data.csv").toString()));
        arguments.addAll(Objects.requireNonNull(specimen.data()).readingWords());
        arguments.addAll(options.arguments());
        json.put("arguments", arguments);
        String command = "unseen " + Words.shell(arguments);
        text.append(command).append('\n');
        refit(
            Objects.requireNonNull(specimen.data()),
            options,
            command,
            folder.resolve("fit-" + (fits.size() + 1)),
            execution);
      }
      fits.add(json);
    }
    Map<String, Object> json = StudyAnswer.opening(study, folder);
    json.put("files", files);
    json.put("fits", fits);
    String version = StudyFolder.versionOf(out, scenario.key(), numbers[1]);
    List<String> warnings =
        version == null || version.equals(Version.current())
            ? List.of()
            : List.of(
                Words.format(
                    "The study's record of this replicate is from version {} of unseen, which may have drawn other data. Replay it with that version to see those.",
                    version));
    warnings.forEach(warning -> text.append("\n").append(warning).append('\n'));
    json.put("warnings", warnings);
    return new StudyAnswer(text.toString(), json);
  }

  private static int[] parse(Study study, String which) {
    String[] parts = which.split(":", 2);
    int number = parts.length == 2 && parts[0].matches("\\d{1,9}") ? Integer.parseInt(parts[0]) : 0;
    boolean exists = number >= 1 && number <= study.lastScenario();
    Scenario scenario = study.reported(exists ? number : 1);
    if (exists) {
      String wanted = parts[1].replaceFirst("^0+(?=\\d+$)", "");
      int usual = wanted.matches("[1-9]\\d{0,8}") ? Integer.parseInt(wanted) : 1;
      OptionalInt found =
          IntStream.concat(
                  IntStream.of(usual),
                  IntStream.rangeClosed(1, study.supply() == null ? 0 : scenario.replicates()))
              .filter(
                  replicate ->
                      replicate <= scenario.replicates()
                          && scenario.label(replicate).equals(wanted))
              .findFirst();
      if (found.isPresent()) {
        return new int[] {number, found.getAsInt()};
      }
    }
    throw new InputException(
        "--replay must be SCENARIO:REPLICATE, with a scenario from 1 to {} and a replicate from {}"
            + " to {}, not '{}'.",
        study.lastScenario(),
        scenario.label(1),
        scenario.label(scenario.replicates()),
        which);
  }

  /** Writes what {@code unseen fit --out} would, or why there is nothing to write. */
  private static void refit(
      Dataset data, FitOptions options, String command, Path folder, Execution execution) {
    FitResult fit;
    try {
      fit = Fitter.fit(Problem.of(data, options), execution);
    } catch (InputException e) {
      AtomicFiles.write(folder.resolve("failed.txt"), e.getMessage() + "\n");
      return;
    }
    FitFiles files = new FitFiles(fit, Checks.NONE, ResultJson.of(fit), command);
    FitFolder.open(folder, List.of(folder.resolveSibling("data.csv")))
        .replace(stage -> files.write(stage, execution));
  }

  private static String table(FitRecord fit) {
    TextTable table =
        new TextTable(1, List.of("parameter", "truth", "estimate", "lower", "upper", "p"));
    for (Result result : fit.results()) {
      List<String> cells = new ArrayList<>(List.of(result.name()));
      Estimate estimate = result.estimate();
      Stream.of(result.truth(), estimate.estimate(), estimate.lower(), estimate.upper(), result.p())
          .forEach(value -> cells.add(Numbers.rounded(value, 4)));
      table.add(cells);
    }
    return fit.results().isEmpty() ? "" : table.toString();
  }
}
