package org.unseen.cli.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.cli.io.AtomicFiles;
import org.unseen.cli.io.FileErrors;
import org.unseen.cli.json.Json;
import org.unseen.cli.study.Replay;
import org.unseen.cli.study.ResumeNotice;
import org.unseen.cli.study.StudyAnswer;
import org.unseen.cli.study.StudyFiles;
import org.unseen.cli.study.StudyOutcome;
import org.unseen.cli.study.StudyOutput;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.study.Cluster;
import org.unseen.internal.study.LocalWorkers;
import org.unseen.internal.study.StudyRun;
import org.unseen.internal.study.Workers;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.Shard;
import org.unseen.internal.text.Words;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code unseen study}. */
final class StudyCommand extends ComputeCommand {
  private Path out = Path.of("");
  private @Nullable String shard;
  private Path @Nullable [] merge;
  private @Nullable String spark;
  private @Nullable String replay;

  @Override
  void attach(CommandSpec own) {
    super.attach(own);
    own.name("study")
        .usageMessage()
        .description(
            "Run a simulation study: bias, coverage, power and calibration over a grid of scenarios."
                + " The same command resumes one that was stopped.")
        .footer("%nExample:%n  unseen study examples/studies/nmixture.toml --out power");
    own.addPositional(
        PositionalParamSpec.builder()
            .index("0")
            .required(true)
            .type(Path.class)
            .paramLabel("STUDY.toml")
            .description("The study file.")
            .build());
    own.addOption(
        option("--out", 1, Path.class, "DIR", "Folder for the records, tables and report.")
            .required(true)
            .build());
    addOption(
        "--shard",
        2,
        String.class,
        "I/N",
        "Compute only part I of N, counted from 1, into DIR/shard-I-of-N.");
    own.addOption(
        option(
                "--merge",
                3,
                Path[].class,
                "FOLDER",
                "Merge the shards in these folders (default: those in DIR).")
            .arity("0..*")
            .build());
    addOption(
        "--spark",
        4,
        String.class,
        "MASTER",
        "Compute on Apache Spark, such as spark://host:7077. Needs engine-spark.");
    addOption(
        "--replay",
        5,
        String.class,
        "SCENARIO:REPLICATE",
        "Write one replicate's data and fits into DIR, for inspection.");
  }

  @Override
  public void run() {
    out = Objects.requireNonNull(value("--out", Path.class));
    shard = value("--shard", String.class);
    merge = value("--merge", Path[].class);
    spark = value("--spark", String.class);
    replay = value("--replay", String.class);
    refuseClashes();
    Shard part = shard == null ? null : Shard.parse(shard);
    Study study = StudyFiles.read(spec().positionalParameters().get(0).<Path>getValue());
    try (Execution execution = execution()) {
      if (replay != null) {
        show(Replay.write(study, replay, out, execution));
      } else if (spark != null) {
        try (Cluster.Connection cluster = cluster().connect(spark, backend())) {
          compute(study, part, cluster, execution);
        }
      } else {
        compute(
            study, part, new LocalWorkers(execution.scheduler(), execution.kernels()), execution);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          Words.format(
              "The study in {} stopped: {}. What was saved is safe, and the same command resumes"
                  + " it.",
              out,
              FileErrors.reason(e)),
          e);
    }
  }

  private void refuseClashes() {
    if (replay != null && (shard != null || merge != null || spark != null)) {
      throw new InputException(
          "--replay repeats one replicate here. Leave out --shard, --merge and --spark.");
    }
    if (shard != null && merge != null) {
      throw new InputException(
          "--shard computes a part, and --merge joins the parts. Give one of them.");
    }
  }

  private void compute(Study study, @Nullable Shard part, Workers workers, Execution execution)
      throws IOException {
    AtomicFiles.createFolder(out);
    List<Path> named = merge == null ? null : List.of(merge);
    List<Path> shards = part == null ? StudyFiles.shardsToMerge(out, named) : List.of();
    List<String> warnings = new ArrayList<>();
    Consumer<String> warn =
        warning -> {
          warnings.add(warning);
          terminal().warn(List.of(warning));
        };
    ResumeNotice notice = new ResumeNotice(out, terminal()::note);
    try (notice;
        StudyRun run = new StudyRun(study, out, part, workers, execution.progress(), warn)) {
      if (!shards.isEmpty()) {
        run.merge(shards);
      }
      run.complete();
      if (part != null) {
        show(StudyAnswer.ofShard(study, part, run, warnings));
        return;
      }
      StudyOutcome outcome = StudyOutput.write(study, run);
      warnings.addAll(outcome.warnings());
      show(StudyAnswer.of(outcome, run, warnings));
      terminal().warn(outcome.warnings());
    } catch (CancellationException e) {
      throw new CancellationException(ResumeNotice.text(out));
    }
  }

  private void show(StudyAnswer answer) {
    terminal().print(json() ? Json.write(answer.json()) : answer.text());
  }

  private static Cluster cluster() {
    return ServiceLoader.load(Cluster.class)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--spark needs engine-spark, which is not in the main jar. Build it with 'mvn"
                        + " -Pspark package', and start the study with spark-submit as"
                        + " docs/studies.md shows."));
  }
}
