package org.unseen.internal.study.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.unseen.InputException;

/** The part of every scenario that one job computes: replicates index, index + count and so on. */
public record Shard(int index, int count) {
  /** All of a study. */
  public static final Shard WHOLE = new Shard(1, 1);

  private static final String PREFIX = "shard-";

  /** Reads {@code I/N}. */
  public static Shard parse(String text) {
    if (text.matches("\\d{1,6}/\\d{1,6}")) {
      String[] parts = text.split("/", -1);
      Shard shard = new Shard(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
      if (shard.index >= 1 && shard.index <= shard.count) {
        return shard;
      }
    }
    throw new InputException(
        "--shard must be I/N with I from 1 to N, such as 2/8, not '" + text + "'.");
  }

  /** The shards' folders inside a folder, in order of name. */
  public static List<Path> foldersIn(Path parent) throws IOException {
    if (!Files.isDirectory(parent)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(parent)) {
      return entries
          .filter(
              entry ->
                  entry.getFileName().toString().startsWith(PREFIX) && StudyManifest.isIn(entry))
          .sorted()
          .toList();
    }
  }

  public String folderName() {
    return PREFIX + index + "-of-" + count;
  }

  /** How many of so many replicates are this shard's. */
  public int share(int replicates) {
    return replicates < index ? 0 : (replicates - index) / count + 1;
  }

  /** The number of the replicate at a position, from 0, in this shard. */
  public int replicate(int position) {
    return index + position * count;
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
