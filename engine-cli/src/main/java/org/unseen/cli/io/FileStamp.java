package org.unseen.cli.io;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** A file's size and time, which tell cheaply that it has changed since it was first read. */
public record FileStamp(long size, long modified) {
  public static FileStamp of(Path path) {
    File file = path.toFile();
    return new FileStamp(file.length(), file.lastModified());
  }

  /** Stops the work if the file is not as it was. */
  public void require(Path path) {
    if (!equals(of(path))) {
      String message =
          path
              + " changed while it was in use. Put it back as it was to resume, or start in another folder.";
      throw new UncheckedIOException(message, new IOException(message));
    }
  }
}
