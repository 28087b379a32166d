package org.unseen.internal.study.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A folder on a file system that has no locks. */
class FolderLockTest {
  private static final FolderLock.Locker NO_LOCKS =
      channel -> {
        throw new IOException("Function not implemented");
      };

  @TempDir Path folder;

  @Test
  void aLeaseKeepsOthersOutUntilItIsClosed() throws IOException {
    FolderLock lock = FolderLock.take(folder, NO_LOCKS);
    assertThat(Lease.take(folder)).isNull();
    lock.close();
    assertThat(folder.toFile().list()).containsExactly(".lock");
  }

  @Test
  void theLeaseOfAnotherMachineHoldsUntilItLapses() throws IOException {
    Path other = Files.writeString(folder.resolve(".lease-other"), "999999999\nelsewhere\n");
    assertThatThrownBy(() -> FolderLock.take(folder, NO_LOCKS))
        .hasMessageContainingAll("Another process", "2 minutes");
    Files.setLastModifiedTime(other, FileTime.fromMillis(System.currentTimeMillis() - 180_000));
    FolderLock.take(folder, NO_LOCKS).close();
    assertThat(other).doesNotExist();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theLeaseOfAProcessThatDiedHereLapsesAtOnce() throws IOException {
    FolderLock lock = FolderLock.take(folder, NO_LOCKS);
    Path own = folder.toFile().listFiles((parent, name) -> name.startsWith(".lease"))[0].toPath();
    String dead = Files.readString(own).replaceFirst("\\d+", "999999999");
    lock.close();
    Files.writeString(own, dead);
    FolderLock.take(folder, NO_LOCKS).close();
    assertThat(own).doesNotExist();
  }
}
