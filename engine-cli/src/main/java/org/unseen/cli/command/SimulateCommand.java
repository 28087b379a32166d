package org.unseen.cli.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.unseen.cli.json.Json;
import org.unseen.cli.study.Specimens;
import org.unseen.cli.study.StudyAnswer;
import org.unseen.cli.study.StudyFiles;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.study.plan.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unseen simulate}. */
@Command(
    name = "simulate",
    description = "Write data sets for each scenario of a study, each with its truth beside it.",
    footer = "%nExample:%n  unseen simulate examples/studies/nmixture.toml --out simulated")
final class SimulateCommand extends ComputeCommand {
  @Parameters(paramLabel = "STUDY.toml", description = "The study file.")
  private Path file;

  @Option(
      names = "--out",
      order = 1,
      required = true,
      paramLabel = "DIR",
      description = "Folder for the data sets.")
  private Path out;

  @Option(
      names = "--replicates",
      order = 2,
      paramLabel = "N",
      description = "Data sets for each scenario (default: 1).")
  private int replicates = 1;

  @Option(
      names = "--seed",
      order = 3,
      paramLabel = "SEED",
      description = "Seed of the random streams (default: the study's).")
  private @Nullable Long seed;

  @Override
  public void run() {
    Study study = seed == null ? StudyFiles.read(file) : StudyFiles.read(file, seed);
    try (Execution execution = execution()) {
      StudyAnswer answer = Specimens.writeAll(study, out, replicates, execution.scheduler());
      terminal().print(json() ? Json.write(answer.json()) : answer.text());
    }
  }
}
