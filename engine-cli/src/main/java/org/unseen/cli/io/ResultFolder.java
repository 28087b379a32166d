package org.unseen.cli.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/**
 * A folder that holds one command's result. The new files are all written aside before any old one
 * is touched. The manifest then goes first and comes back last, so a folder that has one is whole.
 * If a file cannot be replaced, the old result stays whole and the new one is kept beside it.
 */
public final class ResultFolder {
  private static final String STAGING = ".unseen-stage-";

  /** A stage may be another machine's, so only its age shows that its writer has died. */
  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

  /**
   * The files of one kind of result.
   *
   * @param noun what messages call the result
   * @param marks the files that together show a folder to hold one; the first is its manifest
   * @param names matches every file that it may have
   */
  public record Kind(String noun, List<String> marks, Pattern names) {
    public boolean owns(Path file) {
      return names.matcher(String.valueOf(file.getFileName())).matches();
    }

    public boolean isIn(Path folder) {
      return marks.stream().allMatch(mark -> Files.exists(folder.resolve(mark)));
    }
  }

  private final Path folder;
  private final Kind kind;

  private ResultFolder(Path folder, Kind kind) {
    this.folder = folder;
    this.kind = kind;
  }

  /**
   * Makes the folder, or refuses it if a result could not be saved there or would destroy a file.
   */
  public static ResultFolder open(Path folder, Kind kind, Path... inputs) {
    AtomicFiles.createFolder(folder);
    ResultFolder opened = new ResultFolder(folder, kind);
    // Another process may begin or end a swap between two looks.
    boolean ours =
        kind.isIn(folder) || Files.exists(folder.resolve(FolderSwap.ASIDE)) || kind.isIn(folder);
    try {
      for (Path file : opened.ourFiles()) {
        if (!ours || Files.isDirectory(file) || isAmong(file, inputs)) {
          throw new InputException(
              "{} is not from an earlier {}, and --out would replace it. Choose another folder.",
              file,
              kind.noun());
        }
      }
      // Permissions do not tell of a read-only or virtual file system, but an attempt does.
      Files.delete(stage(folder));
    } catch (IOException e) {
      throw new InputException(
          "Cannot write in the folder {}: {}. Choose another.", folder, FileErrors.reason(e));
    }
    return opened;
  }

  private static boolean isAmong(Path file, Path[] inputs) throws IOException {
    for (Path input : inputs) {
      if (TableFiles.isSource(file, input)) {
        return true;
      }
    }
    return false;
  }

  /** Replaces any earlier result by the files that the writer puts in the folder it is given. */
  public void replace(Consumer<Path> writer) {
    replace(writer, FolderSwap.Mover.SYSTEM);
  }

  void replace(Consumer<Path> writer, FolderSwap.Mover mover) {
    try {
      removeAbandonedStages();
      Path stage = stage(folder);
      try {
        writer.accept(stage);
      } catch (RuntimeException | Error e) {
        remove(stage);
        throw e;
      }
      swap(stage, mover);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot write in " + folder + ": " + FileErrors.reason(e) + ".", e);
    }
  }

  private void swap(Path stage, FolderSwap.Mover mover) throws IOException {
    Comparator<Path> manifestLast =
        Comparator.comparing(file -> file.endsWith(kind.marks().get(0)));
    List<Path> fresh = list(stage).stream().sorted(manifestLast).toList();
    try {
      FolderSwap swap = new FolderSwap(folder, mover);
      swap.run(ourFiles().stream().sorted(manifestLast.reversed()).toList(), stage, fresh);
    } catch (FolderSwap.Undone e) {
      Path kept = folder.resolve(stage.getFileName().toString().replace(STAGING, "new-"));
      Files.move(stage, kept);
      throw new UncheckedIOException(
          Words.format(
              "Cannot replace {}. Close it, if a program has it open. The earlier {} is unchanged,"
                  + " and the new one is in {}.",
              e.getMessage(),
              kind.noun(),
              kept),
          e);
    }
  }

  private void removeAbandonedStages() throws IOException {
    long cutoff = System.currentTimeMillis() - ABANDONED_AFTER.toMillis();
    for (Path entry : list(folder)) {
      if (entry.getFileName().toString().startsWith(STAGING)) {
        long changed = entry.toFile().lastModified();
        if (changed > 0 && changed < cutoff) {
          remove(entry);
        }
      }
    }
  }

  private static Path stage(Path folder) throws IOException {
    return AtomicFiles.createUnique(folder, STAGING, "", Files::createDirectory);
  }

  /** Deletes a file, or a folder of files. */
  public static void remove(Path entry) throws IOException {
    if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
      for (Path file : list(entry)) {
        Files.deleteIfExists(file);
      }
    }
    Files.deleteIfExists(entry);
  }

  private List<Path> ourFiles() throws IOException {
    return list(folder).stream().filter(kind::owns).toList();
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }
}
