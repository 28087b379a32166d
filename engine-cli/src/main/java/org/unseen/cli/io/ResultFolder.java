package org.unseen.cli.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.unseen.InputException;

/**
 * A folder that holds one command's result. The new files are all written aside before any old one
 * is touched. The manifest then goes first and comes back last, so a folder that has one is whole.
 */
public final class ResultFolder {
  /** Stands in for the manifest while files are swapped, so that a crash leaves the folder ours. */
  private static final String SWAPPING = ".unseen-replacing";

  private static final String STAGING = ".unseen-stage-";
  private static final Pattern STAGING_NAME =
      Pattern.compile(Pattern.quote(STAGING) + "(\\d{1,18})-\\d+");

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
    boolean ours = kind.isIn(folder) || Files.exists(folder.resolve(SWAPPING));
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
      if (Files.exists(file) && Files.isSameFile(file, input)) {
        return true;
      }
    }
    return false;
  }

  /** Replaces any earlier result by the files that the writer puts in the folder it is given. */
  public void replace(Consumer<Path> writer) {
    try {
      removeAbandonedStages();
      Path stage = stage(folder);
      try {
        writer.accept(stage);
        swap(stage);
      } finally {
        remove(stage);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot write in " + folder + ": " + FileErrors.reason(e) + ".", e);
    }
  }

  private void swap(Path stage) throws IOException {
    String manifest = kind.marks().get(0);
    Files.writeString(folder.resolve(SWAPPING), "");
    Files.deleteIfExists(folder.resolve(manifest));
    for (Path old : ourFiles()) {
      Files.delete(old);
    }
    for (Path file : list(stage)) {
      if (!file.endsWith(manifest)) {
        Files.move(file, folder.resolve(file.getFileName()), StandardCopyOption.ATOMIC_MOVE);
      }
    }
    Files.move(stage.resolve(manifest), folder.resolve(manifest), StandardCopyOption.ATOMIC_MOVE);
    Files.delete(folder.resolve(SWAPPING));
  }

  private void removeAbandonedStages() throws IOException {
    for (Path entry : list(folder)) {
      Matcher name = STAGING_NAME.matcher(entry.getFileName().toString());
      if (name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
        remove(entry);
      }
    }
  }

  private static Path stage(Path folder) throws IOException {
    return Files.createTempDirectory(folder, STAGING + ProcessHandle.current().pid() + "-");
  }

  private static void remove(Path stage) throws IOException {
    for (Path file : list(stage)) {
      Files.delete(file);
    }
    Files.delete(stage);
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
