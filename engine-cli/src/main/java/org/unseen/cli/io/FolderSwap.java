package org.unseen.cli.io;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Exchanges a folder's files for new ones: all of them, or none. */
final class FolderSwap {
  /** Holds the old files meanwhile. Only one process can make it, and a crash leaves it behind. */
  static final String ASIDE = ".unseen-replacing";

  private static final long PAUSE_NANOS = 20_000_000;

  /** A swap takes moments, so one that seems to last for these ten seconds has died. */
  private static final int MOST_PAUSES = 500;

  /** A swap that was given up, with every file back where it was. */
  static final class Undone extends IOException {
    private static final long serialVersionUID = 1L;

    private Undone(Path file, IOException cause) {
      super(file + ": " + FileErrors.reason(cause).strip().replaceFirst("\\.$", ""), cause);
    }
  }

  /** The system's call that renames a file. */
  interface Mover {
    Mover SYSTEM = (from, to) -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);

    void move(Path from, Path to) throws IOException;
  }

  private record Move(Path from, Path to) {}

  private final Path folder;
  private final Path aside;
  private final Mover mover;
  private final Deque<Move> done = new ArrayDeque<>();

  /** Waits for any other swap in the folder to end. */
  FolderSwap(Path folder, Mover mover) throws IOException {
    this.folder = folder;
    this.mover = mover;
    aside = folder.resolve(ASIDE);
    for (int pauses = 0; !claim(); pauses++) {
      if (pauses >= MOST_PAUSES || Files.isRegularFile(aside)) {
        ResultFolder.remove(aside);
        pauses = 0;
      } else {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }

  private boolean claim() throws IOException {
    try {
      Files.createDirectory(aside);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  /** Moves the old files out and the new ones in from their stage, each in the order given. */
  void run(List<Path> old, Path stage, List<Path> fresh) throws IOException {
    for (Path file : old) {
      move(file, aside);
    }
    for (Path file : fresh) {
      move(file, folder);
    }
    // A network drive may not let go of an old file that is open. A later run then clears it.
    Path spent = aside.resolveSibling(stage.getFileName() + "-old");
    Files.move(aside, spent);
    try {
      Files.delete(stage);
      ResultFolder.remove(spent);
    } catch (IOException ignored) {
      // The new result is whole and in place.
    }
  }

  private void move(Path file, Path into) throws IOException {
    Path to = into.resolve(file.getFileName());
    try {
      mover.move(file, to);
      done.push(new Move(file, to));
    } catch (IOException e) {
      for (Move move : done) {
        mover.move(move.to(), move.from());
      }
      Files.delete(aside);
      throw new Undone(folder.resolve(file.getFileName()), e);
    }
  }
}
