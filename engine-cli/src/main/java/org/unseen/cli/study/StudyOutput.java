package org.unseen.cli.study;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.unseen.cli.io.AtomicFiles;
import org.unseen.cli.io.CsvFiles;
import org.unseen.internal.study.ScenarioSummary;
import org.unseen.internal.study.StudyRun;
import org.unseen.internal.study.plan.Columns;
import org.unseen.internal.study.plan.Study;

/** Writes the tables and the report of a study whose replicates are all done. */
public final class StudyOutput {
  static final String PERFORMANCE = "performance.csv";
  static final String REPORT = "report.html";

  private StudyOutput() {}

  /** Reads the records once, in constant memory, and runs any design search. */
  public static StudyOutcome write(Study study, StudyRun run) throws IOException {
    Path folder = run.folder();
    removeLeftovers(folder);
    List<ScenarioSummary> summaries = new ArrayList<>();
    Set<String> versions = new TreeSet<>();
    AtomicFiles.write(
        folder.resolve("replicates.csv"),
        out -> {
          out.write(CsvFiles.line(StudyTables.header(study, Columns.REPLICATES)));
          summaries.addAll(
              run.summarise(
                  (scenario, record) -> {
                    versions.add(record.version());
                    out.write(StudyTables.replicate(scenario, record));
                  }));
        });
    StudyOutcome outcome = new StudyOutcome(study, summaries, run.search(summaries), versions);
    write(folder.resolve("calibration.csv"), StudyTables.calibration(outcome), false);
    write(folder.resolve("search.csv"), StudyTables.search(outcome), false);
    write(
        folder.resolve(StudyComparisons.DIFFERENCES), StudyComparisons.differences(outcome), false);
    write(folder.resolve(StudyComparisons.SELECTION), StudyComparisons.selection(outcome), false);
    write(folder.resolve(PERFORMANCE), StudyTables.performance(outcome), true);
    AtomicFiles.write(folder.resolve(REPORT), StudyReport.html(outcome));
    return outcome;
  }

  private static void write(Path file, StudyTables.Rows table, boolean always) throws IOException {
    if (always || !table.rows().isEmpty()) {
      CsvFiles.write(file, table.header(), table.text());
    } else {
      Files.deleteIfExists(file);
    }
  }

  /** The folder is locked, so any half-written file in it is from a run that was killed. */
  private static void removeLeftovers(Path folder) throws IOException {
    try (DirectoryStream<Path> partial = Files.newDirectoryStream(folder, ".unseen-*.part")) {
      for (Path file : partial) {
        Files.delete(file);
      }
    }
  }
}
