package org.unseen.internal.study.record;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a lock on a file system that has none. Each claimant makes a file of its own, and
 * holds the folder if it then finds no other that is alive. It keeps its file fresh while it runs,
 * so the file of one that died on another machine lapses.
 */
final class Lease implements Closeable {
  static final Duration TERM = Duration.ofMinutes(2);
  private static final String PREFIX = ".lease-";
  private static final long RENEWAL_MILLIS = 10_000;

  private final Path file;
  private final String holder = ProcessHandle.current().pid() + "\n" + processTable() + "\n";
  private final Timer renewals = new Timer("unseen-lease", true);

  private Lease(Path file) {
    this.file = file;
  }

  /** The lease on a folder, or null if another process has it. */
  static @Nullable Lease take(Path folder) throws IOException {
    Lease lease = new Lease(folder.resolve(PREFIX + UUID.randomUUID()));
    boolean taken = false;
    try {
      Files.writeString(lease.file, lease.holder, StandardOpenOption.CREATE_NEW);
      taken = lease.isAlone(folder);
    } finally {
      if (!taken) {
        lease.close();
      }
    }
    if (!taken) {
      return null;
    }
    lease.keepFresh();
    return lease;
  }

  private boolean isAlone(Path folder) throws IOException {
    try (DirectoryStream<Path> claims = Files.newDirectoryStream(folder, PREFIX + "*")) {
      for (Path claim : claims) {
        if (!claim.equals(file)) {
          if (isAlive(claim)) {
            return false;
          }
          Files.deleteIfExists(claim);
        }
      }
    }
    return true;
  }

  /** Its age is by the file system's clock, since those of two machines may differ. */
  private boolean isAlive(Path claim) throws IOException {
    try {
      Duration age =
          Duration.between(
              Files.getLastModifiedTime(claim).toInstant(),
              Files.getLastModifiedTime(file).toInstant());
      List<String> other = Files.readAllLines(claim);
      boolean diedHere =
          other.size() == 2
              && !other.get(1).isEmpty()
              && other.get(1).equals(processTable())
              && other.get(0).matches("\\d{1,18}")
              && ProcessHandle.of(Long.parseLong(other.get(0))).isEmpty();
      return !diedHere && age.compareTo(TERM) < 0;
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  /** Names the boot and the container in which process numbers hold; empty if that is unknown. */
  private static String processTable() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip()
          + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
    } catch (IOException e) {
      return "";
    }
  }

  private void keepFresh() {
    renewals.schedule(
        new TimerTask() {
          @Override
          public void run() {
            try {
              Files.writeString(file, holder, StandardOpenOption.WRITE);
            } catch (IOException ignored) {
              // The next renewal may work; if the disk is gone, the study's own writes will say so.
            }
          }
        },
        RENEWAL_MILLIS,
        RENEWAL_MILLIS);
  }

  @Override
  public void close() throws IOException {
    renewals.cancel();
    Files.deleteIfExists(file);
  }
}
