package org.unseen.cli.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.unseen.InputException;

/**
 * Writes files so that a reader, or a run after a crash, finds the old content or all of the new.
 */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** Something that can write itself as text. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** Writes text in UTF-8, making the folder if need be. */
  public static void write(Path file, String text) {
    write(file, out -> out.write(text));
  }

  /** Streams text in UTF-8, making the folder if need be. */
  public static void write(Path file, Content content) {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    createFolder(folder);
    try {
      Path partial = createUnique(folder, ".unseen-", ".part", Files::createFile);
      try {
        try (Writer out = Files.newBufferedWriter(partial, StandardCharsets.UTF_8)) {
          content.writeTo(out);
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException | RuntimeException | Error e) {
        Files.deleteIfExists(partial);
        throw e;
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write " + file + ": " + FileErrors.reason(e) + ".", e);
    }
  }

  /** Makes a file or a folder, and fails if one of that name is there. */
  interface Creator {
    Path create(Path path) throws IOException;
  }

  /**
   * Makes an entry that no other process has, even one with the same number in another container.
   * The JDK's temporary files would do, but only their owner may read them.
   */
  static Path createUnique(Path folder, String prefix, String suffix, Creator creator)
      throws IOException {
    while (true) {
      String name = Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), 36);
      try {
        return creator.create(folder.resolve(prefix + name + suffix));
      } catch (FileAlreadyExistsException ignored) {
        // Another name will be free.
      }
    }
  }

  /** Makes a file's folder, and refuses a file that is a folder or is the input of the command. */
  public static void prepare(Path file, Path input) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder. Give the name of a file to write.");
    }
    createFolder(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    try {
      if (TableFiles.isSource(file, input)) {
        throw new InputException(
            "Writing " + file + " would replace the data. Choose another name.");
      }
    } catch (IOException e) {
      throw new InputException("Cannot write " + file + ": " + FileErrors.reason(e) + ".");
    }
  }

  /** Makes a folder for output, or refuses it. Call this before long work, so that none is lost. */
  public static void createFolder(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot make the folder " + folder + ": " + FileErrors.reason(e) + ". Choose another.");
    }
    if (!Files.isWritable(folder)) {
      throw new InputException(
          "Cannot write in the folder " + folder + ": permission denied. Choose another.");
    }
  }
}
