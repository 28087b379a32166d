package org.unseen.internal.study.record;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;

/** Keeps other writers out of a folder. The system releases it if the process dies. */
final class FolderLock implements Closeable {
  // Closing any channel to a file drops the whole process's lock on it, so none may open it twice.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  static FolderLock take(Path folder) throws IOException {
    Path file = folder.toRealPath().resolve(".lock");
    if (!HELD.add(file)) {
      throw busy(folder);
    }
    FileChannel channel = null;
    boolean taken = false;
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        throw busy(folder);
      }
      taken = true;
      return new FolderLock(file, channel);
    } finally {
      if (!taken) {
        release(file, channel);
      }
    }
  }

  private static InputException busy(Path folder) {
    return new InputException(
        "Another process is writing to "
            + folder
            + ". Wait for it to end, or choose another folder.");
  }

  private static void release(Path file, @Nullable FileChannel channel) throws IOException {
    try {
      if (channel != null) {
        channel.close();
      }
    } finally {
      HELD.remove(file);
    }
  }

  @Override
  public void close() throws IOException {
    release(file, channel);
  }
}
