package org.unseen.internal.study;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.unseen.InputException;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.JournalReader;
import org.unseen.internal.study.record.Shard;
import org.unseen.internal.study.record.StudyFolder;
import org.unseen.internal.text.Words;

/** Every shard of a study, each once and each finished, locked while they are merged. */
final class ShardSet implements Closeable {
  private final Study study;
  private final List<StudyFolder> opened = new ArrayList<>();
  private final TreeMap<Integer, StudyFolder> byIndex = new TreeMap<>();
  private final List<Path> paths;

  ShardSet(Study study, List<Path> paths) {
    this.study = study;
    this.paths = paths;
  }

  /** Checks the set, and then adds the records that the target lacks. */
  void copyInto(StudyFolder target) throws IOException {
    open();
    requireAll();
    for (StudyFolder shard : byIndex.values()) {
      requireFinished(shard);
    }
    for (Scenario scenario : study.scenarios()) {
      copy(scenario.key(), scenario.replicates(), target);
    }
  }

  private void open() throws IOException {
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      if (!seen.add(path.toRealPath())) {
        throw new InputException("The shard in " + path + " is given twice. Name each once.");
      }
      StudyFolder folder = StudyFolder.openShard(path, study.settings());
      opened.add(folder);
      StudyFolder first = opened.get(0);
      if (folder.shard().count() != first.shard().count()) {
        throw new InputException(
            "{} is shard {}, but {} is shard {}, so they overlap. Keep the shards of one split"
                + " only.",
            first.path(),
            first.shard(),
            path,
            folder.shard());
      }
      StudyFolder twin = byIndex.put(folder.shard().index(), folder);
      if (twin != null) {
        throw new InputException(
            "Shard {} is doubled: it is in {} and in {}. Leave one out.",
            folder.shard(),
            twin.path(),
            path);
      }
    }
  }

  private void requireAll() {
    int count = opened.get(0).shard().count();
    List<String> missing = new ArrayList<>();
    for (int index = 1; index <= count; index++) {
      if (!byIndex.containsKey(index)) {
        missing.add(new Shard(index, count).toString());
      }
    }
    if (!missing.isEmpty()) {
      throw new InputException(
          "{} missing: {}. Run each with --shard, then merge again.",
          Words.count(missing.size(), "shard"),
          Words.list(missing));
    }
  }

  private void requireFinished(StudyFolder folder) throws IOException {
    for (Scenario scenario : study.scenarios()) {
      int share = folder.shard().share(scenario.replicates());
      int done = folder.recover(scenario.key());
      if (done < share) {
        throw new InputException(
            "Shard {} in {} is unfinished: it has {} of its {} replicates of scenario {}. Run it"
                + " again with --shard {}, then merge.",
            folder.shard(),
            folder.path(),
            done,
            share,
            scenario.number(),
            folder.shard());
      }
    }
  }

  private void copy(String key, int replicates, StudyFolder target) throws IOException {
    int done = target.recover(key);
    List<JournalReader> readers = new ArrayList<>();
    try {
      for (StudyFolder shard : byIndex.values()) {
        readers.add(shard.read(key));
      }
      for (int position = 0; position < replicates; position++) {
        String line = readers.get(position % readers.size()).require();
        if (position >= done) {
          target.append(key, List.of(line));
        }
      }
    } finally {
      for (JournalReader reader : readers) {
        reader.close();
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (StudyFolder folder : opened) {
      folder.close();
    }
  }
}
