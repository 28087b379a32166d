package org.unseen.internal.study.record;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;

/**
 * Keeps other writers out of a folder. The system releases it if the process dies. Where the file
 * system has no locks, as Lustre may not, a {@link Lease} serves.
 */
final class FolderLock implements Closeable {
  /** The system's call that locks a file, which gives null if another process has it. */
  interface Locker {
    @Nullable FileLock tryLock(FileChannel channel) throws IOException;
  }

  // Closing any channel to a file drops the whole process's lock on it, so none may open it twice.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private @Nullable FileChannel channel;
  private @Nullable Lease lease;

  private FolderLock(Path file) {
    this.file = file;
  }

  static FolderLock take(Path folder) throws IOException {
    return take(folder, FileChannel::tryLock);
  }

  static FolderLock take(Path folder, Locker locker) throws IOException {
    FolderLock lock = new FolderLock(folder.toRealPath().resolve(".lock"));
    if (!HELD.add(lock.file)) {
      throw busy(folder, "");
    }
    try {
      lock.acquire(folder, locker);
      return lock;
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private void acquire(Path folder, Locker locker) throws IOException {
    channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (locker.tryLock(channel) == null) {
        throw busy(folder, "");
      }
    } catch (IOException noLocks) {
      lease = Lease.take(folder);
      if (lease == null) {
        throw busy(
            folder,
            " If it was killed, the folder is free within " + Lease.TERM.toMinutes() + " minutes.");
      }
    }
  }

  private static InputException busy(Path folder, String more) {
    return new InputException(
        "Another process is writing to {}. Wait for it to end, or choose another folder.{}",
        folder,
        more);
  }

  @Override
  public void close() throws IOException {
    try {
      if (channel != null) {
        channel.close();
      }
      if (lease != null) {
        lease.close();
      }
    } finally {
      HELD.remove(file);
    }
  }
}
