package org.unseen.internal.study;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.unseen.Version;
import org.unseen.internal.sampler.Progress;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Search;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.JournalReader;
import org.unseen.internal.study.record.RecordLine;
import org.unseen.internal.study.record.ReplicateRecord;
import org.unseen.internal.study.record.Shard;
import org.unseen.internal.study.record.StudyFolder;
import org.unseen.internal.study.supply.DataSupply;
import org.unseen.internal.text.Words;

/** A study bound to its folder: computes what the folder lacks, and sums up what it holds. */
public final class StudyRun implements Closeable {
  /** Sees every record, in order of scenario and replicate. */
  @FunctionalInterface
  public interface Visitor {
    void visit(Scenario scenario, ReplicateRecord record) throws IOException;
  }

  private final Study study;
  private final StudyFolder folder;
  private final Workers workers;
  private final Progress progress;
  private final Consumer<String> warnings;
  private final Set<String> told = new HashSet<>();
  private long computed;
  private long reused;

  /**
   * Opens and locks the folder.
   *
   * @param shard the part to compute, which goes in a folder of its own inside; null for all
   * @param warnings hears of repairs and of other versions, as soon as they are known
   */
  public StudyRun(
      Study study,
      Path out,
      @Nullable Shard shard,
      Workers workers,
      Progress progress,
      Consumer<String> warnings)
      throws IOException {
    this.study = study;
    this.workers = workers;
    this.progress = progress;
    this.warnings = warnings;
    StudyFolder.requireSameStudy(out, study.settings());
    folder =
        shard == null
            ? StudyFolder.open(out, study.settings(), Shard.WHOLE)
            : StudyFolder.open(out.resolve(shard.folderName()), study.settings(), shard);
  }

  public Path folder() {
    return folder.path();
  }

  /** The replicates that this run has computed. */
  public long computed() {
    return computed;
  }

  /** The replicates that it found already done, here or in shards. */
  public long reused() {
    return reused;
  }

  /** Takes in the records of a complete set of shards. */
  public void merge(List<Path> shardFolders) throws IOException {
    try (ShardSet shards = new ShardSet(study, shardFolders)) {
      shards.copyInto(folder);
    }
  }

  /** Computes every replicate of the grid that the folder lacks. */
  public void complete() throws IOException {
    complete("Replicates", study.scenarios(), Scenario::replicates);
  }

  /** Sums up a complete study. */
  public List<ScenarioSummary> summarise(Visitor visitor) throws IOException {
    List<ScenarioSummary> summaries = new ArrayList<>();
    for (Scenario scenario : study.scenarios()) {
      summaries.add(summarise(scenario, scenario.replicates(), visitor));
    }
    return summaries;
  }

  /** Runs the study's design search; empty if it has none. */
  public List<DesignSearch.Choice> search(List<ScenarioSummary> summaries) throws IOException {
    Search search = study.search();
    if (search == null) {
      return List.of();
    }
    return new DesignSearch(study, search)
        .choose(
            summaries,
            scenario -> {
              complete(
                  "Confirming " + study.describe(scenario),
                  List.of(scenario.fresh()),
                  fresh -> search.confirm());
              return summarise(scenario.fresh(), search.confirm(), (ignored, record) -> {});
            });
  }

  private void complete(String label, List<Scenario> scenarios, ToIntFunction<Scenario> replicates)
      throws IOException {
    Shard shard = folder.shard();
    List<Batch> batches = new ArrayList<>();
    long pending = 0;
    for (Scenario scenario : scenarios) {
      int share = shard.share(replicates.applyAsInt(scenario));
      int done = Math.min(share, folder.recover(scenario.key()));
      reused += done;
      if (done < share) {
        batches.add(
            new Batch(
                scenario.number(),
                scenario.isFresh(),
                shard.replicate(done),
                shard.count(),
                share - done));
        pending += share - done;
      }
    }
    warn();
    if (pending > 0) {
      long start = System.nanoTime();
      progress.begin(label, pending);
      DataSupply supply = study.supply();
      if (supply != null) {
        supply.expect(() -> Batch.requests(study, batches));
      }
      workers.compute(
          study,
          batches,
          (scenario, line) -> {
            folder.append(scenario.key(), line);
            progress.advance(1);
          });
      computed += pending;
      folder.noteTiming(pending, (System.nanoTime() - start) / 1e9);
    }
  }

  private void warn() {
    List<String> news = new ArrayList<>(study.warnings());
    news.addAll(folder.repairs());
    for (String version : folder.versions()) {
      if (!version.equals(Version.current())) {
        news.add(
            Words.format(
                "{} holds records from version {} of unseen, and this is version {}. They are"
                    + " kept, but may differ from what this version would compute.",
                folder.path(),
                version,
                Version.current()));
      }
    }
    news.stream().filter(told::add).forEach(warnings);
  }

  private ScenarioSummary summarise(Scenario scenario, int replicates, Visitor visitor)
      throws IOException {
    ScenarioSummary summary = ScenarioSummary.start(scenario, replicates, study.level());
    try (JournalReader reader = folder.read(scenario.key())) {
      for (int replicate = 1; replicate <= replicates; replicate++) {
        ReplicateRecord record = RecordLine.decode(reader.require());
        summary.add(record);
        visitor.visit(scenario, record);
      }
    }
    return summary;
  }

  @Override
  public void close() throws IOException {
    folder.close();
  }
}
