package org.unseen.cli.output;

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
import org.unseen.cli.io.AtomicFiles;
import org.unseen.cli.io.FileErrors;

/**
 * A folder that holds one fit. The new files are all written aside before any old one is touched.
 * The manifest then goes first and comes back last, so a folder that has one is whole.
 */
public final class FitFolder {
  static final String MANIFEST = "fit.json";

  /** Stands in for the manifest while files are swapped, so that a crash leaves the folder ours. */
  private static final String SWAPPING = ".unseen-replacing";

  private static final String STAGING = ".unseen-fit-";
  private static final Pattern STAGING_NAME =
      Pattern.compile(Pattern.quote(STAGING) + "(\\d{1,18})-\\d+");
  private static final Pattern OUR_NAMES =
      Pattern.compile(
          "fit\\.json|report\\.html|(summary|sites|visits|species|species-sites|species-visits|pointwise|draws-\\d+)\\.csv");

  private final Path folder;

  private FitFolder(Path folder) {
    this.folder = folder;
  }

  /** Makes the folder, or refuses it if a fit could not be saved there or would destroy a file. */
  public static FitFolder open(Path folder, Path data) {
    AtomicFiles.createFolder(folder);
    boolean holdsFit =
        Files.exists(folder.resolve(MANIFEST)) || Files.exists(folder.resolve(SWAPPING));
    try {
      for (Path file : ourFiles(folder)) {
        if (!holdsFit
            || Files.isDirectory(file)
            || (Files.exists(file) && Files.isSameFile(file, data))) {
          throw new InputException(
              file
                  + " is not from an earlier fit, and --out would replace it. Choose another"
                  + " folder.");
        }
      }
      // Permissions do not tell of a read-only or virtual file system, but an attempt does.
      Files.delete(stage(folder));
    } catch (IOException e) {
      throw new InputException(
          "Cannot write in the folder "
              + folder
              + ": "
              + FileErrors.reason(e)
              + ". Choose another.");
    }
    return new FitFolder(folder);
  }

  /** Replaces any earlier fit by the files that the writer puts in the folder it is given. */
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
    Files.writeString(folder.resolve(SWAPPING), "");
    Files.deleteIfExists(folder.resolve(MANIFEST));
    for (Path old : ourFiles(folder)) {
      Files.delete(old);
    }
    for (Path file : list(stage)) {
      if (!file.endsWith(MANIFEST)) {
        Files.move(file, folder.resolve(file.getFileName()), StandardCopyOption.ATOMIC_MOVE);
      }
    }
    Files.move(stage.resolve(MANIFEST), folder.resolve(MANIFEST), StandardCopyOption.ATOMIC_MOVE);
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

  private static List<Path> ourFiles(Path folder) throws IOException {
    return list(folder).stream()
        .filter(file -> OUR_NAMES.matcher(file.getFileName().toString()).matches())
        .toList();
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }
}
