package org.unseen.internal.study.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * A study's folder, locked for as long as this is open. Each scenario has a journal, to which
 * records are added in order of replicate. So the bytes never depend on how the work was divided,
 * and whatever a crash leaves is a good journal with at most one torn line at its end.
 */
public final class StudyFolder implements Closeable {
  private static final String RECORDS = "records";
  private static final List<String> OUTPUTS =
      List.of(
          RECORDS,
          "report.html",
          "performance.csv",
          "replicates.csv",
          "calibration.csv",
          "search.csv",
          "differences.csv",
          "selection.csv",
          "timings.csv");

  private final Path path;
  private final Shard shard;
  private final FolderLock lock;
  private final Set<String> versions = new TreeSet<>();
  private final List<String> repairs = new ArrayList<>();
  private @Nullable FileChannel journal;
  private String journalKey = "";

  private StudyFolder(Path path, Shard shard, FolderLock lock) {
    this.path = path;
    this.shard = shard;
    this.lock = lock;
  }

  /** Opens a new folder, or one that holds this study and shard. Any other is refused. */
  public static StudyFolder open(Path path, SortedMap<String, List<String>> settings, Shard shard)
      throws IOException {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new InputException(path + " is a file. Give the name of a folder.");
    }
    requireOwn(path, settings, shard);
    Files.createDirectories(path);
    FolderLock lock = FolderLock.take(path);
    try {
      // Another process may have come and gone since the look above.
      requireOwn(path, settings, shard);
      new StudyManifest(shard, settings).write(path);
      Files.createDirectories(path.resolve(RECORDS));
      return new StudyFolder(path, shard, lock);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Opens a shard of this study, to merge it. */
  public static StudyFolder openShard(Path path, SortedMap<String, List<String>> settings)
      throws IOException {
    StudyManifest manifest = StudyManifest.read(path);
    manifest.requireSameStudy(path, settings);
    return new StudyFolder(path, manifest.shard(), FolderLock.take(path));
  }

  /** The version of the engine that made a record; null if the folder holds no such record. */
  public static @Nullable String versionOf(Path path, String key, int replicate)
      throws IOException {
    try (JournalReader reader = new JournalReader(file(path, key), Shard.WHOLE)) {
      for (String line = reader.next(); line != null; line = reader.next()) {
        if (reader.records() == replicate) {
          return RecordLine.version(line);
        }
      }
      return null;
    }
  }

  /** Whether a folder holds a study or a shard of one. */
  public static boolean isStudy(Path path) {
    return StudyManifest.isIn(path);
  }

  /** Refuses a folder that holds another study, or whose first shard does. */
  public static void requireSameStudy(Path path, SortedMap<String, List<String>> settings)
      throws IOException {
    Path witness = isStudy(path) ? path : Shard.foldersIn(path).stream().findFirst().orElse(null);
    if (witness != null) {
      StudyManifest.read(witness).requireSameStudy(witness, settings);
    }
  }

  private static void requireOwn(Path path, SortedMap<String, List<String>> settings, Shard shard)
      throws IOException {
    requireSameStudy(path, settings);
    if (isStudy(path)) {
      Shard held = StudyManifest.read(path).shard();
      if (!held.equals(shard)) {
        throw new InputException(
            path + " holds shard " + held + " of this study. Give the folder above it.");
      }
      return;
    }
    for (String name : OUTPUTS) {
      if (Files.exists(path.resolve(name))) {
        throw new InputException(
            path + " holds " + name + " but is not a study's folder. Choose a new or empty one.");
      }
    }
  }

  public Path path() {
    return path;
  }

  public Shard shard() {
    return shard;
  }

  /** The versions of the engine in the records counted so far. */
  public Set<String> versions() {
    return Collections.unmodifiableSet(versions);
  }

  /** A sentence for each journal that {@link #recover} cut short. */
  public List<String> repairs() {
    return Collections.unmodifiableList(repairs);
  }

  /** Counts a journal's intact records, and cuts off whatever follows them. */
  public int recover(String key) throws IOException {
    Path file = file(key);
    try (JournalReader reader = read(key)) {
      for (String line = reader.next(); line != null; line = reader.next()) {
        versions.add(RecordLine.version(line));
      }
      if (Files.exists(file) && Files.size(file) > reader.intactBytes()) {
        repairs.add(
            Words.format(
                "{} was torn or damaged after {}. What followed is computed again.",
                file,
                Words.count(reader.records(), "record")));
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
          channel.truncate(reader.intactBytes());
        }
      }
      return reader.records();
    }
  }

  public JournalReader read(String key) throws IOException {
    return new JournalReader(file(key), shard);
  }

  /** Adds the next records to a journal. Once this returns, they survive the process. */
  public void append(String key, List<String> lines) throws IOException {
    if (journal == null || !key.equals(journalKey)) {
      closeJournal();
      journal = FileChannel.open(file(key), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      journalKey = key;
    }
    ByteBuffer bytes = ByteBuffer.wrap((String.join("\n", lines) + "\n").getBytes(UTF_8));
    while (bytes.hasRemaining()) {
      journal.write(bytes);
    }
  }

  /** Notes how long a run took, in the one file that differs between equal runs. */
  public void noteTiming(long replicates, double seconds) throws IOException {
    Path file = path.resolve("timings.csv");
    String header = Files.exists(file) && Files.size(file) > 0 ? "" : "replicates,seconds\n";
    Files.writeString(
        file,
        header + replicates + "," + Numbers.fixed(seconds, 3) + "\n",
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }

  private Path file(String key) {
    return file(path, key);
  }

  private static Path file(Path path, String key) {
    return path.resolve(RECORDS).resolve(key + ".tsv");
  }

  private void closeJournal() throws IOException {
    FileChannel open = journal;
    journal = null;
    if (open != null) {
      open.close();
    }
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      closeJournal();
    }
  }
}
