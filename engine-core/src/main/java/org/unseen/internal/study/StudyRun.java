package org.unseen.internal.study;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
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

  /** How many of each journal's records are already in {@link #computed} or {@link #reused}. */
  private final Map<String, Integer> counted = new HashMap<>();

  private List<DesignSearch.Choice> ranged = List.of();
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
    if (shard != null && study.search() != null && study.search().isRanged()) {
      throw new InputException(
          "A search of a range cannot be cut into shards, as each step depends on the last. Leave out --shard: threads and --spark do work.");
    }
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

  /**
   * Computes what the folder lacks: every replicate of the grid, or those that a search of a range
   * needs.
   */
  public void complete() throws IOException {
    Search search = study.search();
    if (search != null && search.isRanged()) {
      ranged = new RangeSearch(study, search, this::run).choose();
    } else {
      complete("Replicates", study.scenarios(), Scenario::replicates);
    }
  }

  /**
   * Sums up a complete study. Of a search of a range, that is each answer on its fresh replicates.
   */
  public List<ScenarioSummary> summarise(Visitor visitor) throws IOException {
    List<Scenario> scenarios =
        ranged.isEmpty()
            ? study.scenarios()
            : ranged.stream()
                .map(choice -> study.reported(choice.last().orElseThrow().scenario().number()))
                .toList();
    List<ScenarioSummary> summaries = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      summaries.add(summarise(scenario, scenario.replicates(), visitor));
    }
    return summaries;
  }

  /** Finishes the study's design search; empty if it has none. */
  public List<DesignSearch.Choice> search(List<ScenarioSummary> summaries) throws IOException {
    Search search = study.search();
    return search == null || search.isRanged()
        ? ranged
        : new DesignSearch(study, search).choose(summaries, this::run);
  }

  private ScenarioSummary run(Scenario scenario, int replicates) throws IOException {
    complete(
        (scenario.isFresh() ? "Confirming " : "Trying ") + study.describe(scenario),
        List.of(scenario),
        one -> replicates);
    return summarise(scenario, replicates, (ignored, record) -> {});
  }

  private void complete(String label, List<Scenario> scenarios, ToIntFunction<Scenario> replicates)
      throws IOException {
    Shard shard = folder.shard();
    List<Batch> batches = new ArrayList<>();
    long pending = 0;
    for (Scenario scenario : scenarios) {
      int share = shard.share(replicates.applyAsInt(scenario));
      int done = Math.min(share, folder.recover(scenario.key()));
      reused += Math.max(0, done - counted.getOrDefault(scenario.key(), 0));
      counted.merge(scenario.key(), share, Math::max);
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
          (scenario, lines) -> {
            folder.append(scenario.key(), lines);
            progress.advance(lines.size());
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
