package org.unseen.internal.study.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/**
 * Says which study a folder holds. In format 1 it is lines of fields that tabs separate: the
 * format, the shard, and then each setting's path and values.
 */
record StudyManifest(Shard shard, SortedMap<String, List<String>> settings) {
  private static final String FILE = "manifest.tsv";
  private static final String FORMAT = "unseen study folder\t1";
  private static final String SHARD = "shard\t";

  static boolean isIn(Path folder) {
    return Files.isRegularFile(folder.resolve(FILE));
  }

  static StudyManifest read(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    List<String> lines = new String(Files.readAllBytes(file), UTF_8).lines().toList();
    if (lines.size() < 2 || !lines.get(0).equals(FORMAT) || !lines.get(1).startsWith(SHARD)) {
      throw new InputException(
          file
              + " is damaged, or in the format of a newer version of unseen. Use that version, or"
              + " another folder.");
    }
    SortedMap<String, List<String>> settings = new TreeMap<>();
    for (String line : lines.subList(2, lines.size())) {
      List<String> fields = Stream.of(line.split("\t", -1)).map(RecordLine::unescape).toList();
      settings.put(fields.get(0), fields.subList(1, fields.size()));
    }
    return new StudyManifest(Shard.parse(lines.get(1).substring(SHARD.length())), settings);
  }

  void write(Path folder) throws IOException {
    StringBuilder text = new StringBuilder(FORMAT + "\n" + SHARD + shard + "\n");
    settings.forEach(
        (path, values) -> {
          text.append(RecordLine.escape(path));
          values.forEach(value -> text.append('\t').append(RecordLine.escape(value)));
          text.append('\n');
        });
    // The folder's lock makes a fixed name safe, and the next run replaces what a crash leaves.
    Path partial = folder.resolve(FILE + ".partial");
    Files.writeString(
        partial,
        text,
        StandardOpenOption.CREATE,
        StandardOpenOption.WRITE,
        StandardOpenOption.TRUNCATE_EXISTING,
        StandardOpenOption.SYNC);
    Files.move(partial, folder.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Refuses a study that differs from this one in more than its grid values. */
  void requireSameStudy(Path folder, SortedMap<String, List<String>> wanted) {
    Set<String> paths = new TreeSet<>(settings.keySet());
    paths.addAll(wanted.keySet());
    // No record depends on what is sought.
    paths.removeIf(path -> path.startsWith("search."));
    for (String path : paths) {
      List<String> before = settings.getOrDefault(path, List.of());
      List<String> now = wanted.getOrDefault(path, List.of());
      if (path.startsWith("data.") && isDigest(before) && isDigest(now) && !before.equals(now)) {
        throw new InputException(
            "{} holds a different study: the input {} in [data] has changed since it began. Put the old one back, or choose another folder.",
            folder,
            path.substring("data.".length()));
      }
    }
    for (String path : paths) {
      List<String> before = settings.getOrDefault(path, List.of());
      List<String> now = wanted.getOrDefault(path, List.of());
      boolean bothVary = before.size() > 1 && now.size() > 1;
      if (!bothVary && Collections.disjoint(before, now)) {
        throw new InputException(
            "{} holds a different study: {} is {} there, and {} here. Only grid values and the"
                + " number of replicates may change; choose another folder.",
            folder,
            path,
            show(before),
            show(now));
      }
    }
  }

  private static boolean isDigest(List<String> values) {
    return values.size() == 1 && values.get(0).contains(" with the digest ");
  }

  private static String show(List<String> values) {
    return values.isEmpty() ? "not set" : Words.list(values);
  }
}
