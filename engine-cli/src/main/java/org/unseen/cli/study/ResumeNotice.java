package org.unseen.cli.study;

import java.nio.file.Path;
import java.util.function.Consumer;

/** While it is open, a process that is told to end, as by Ctrl-C, first says how to resume. */
public final class ResumeNotice implements AutoCloseable {
  private final Thread hook;

  public ResumeNotice(Path out, Consumer<String> teller) {
    hook = new Thread(() -> teller.accept("\n" + text(out)));
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public static String text(Path out) {
    return "The study was interrupted. The finished replicates are safe in "
        + out
        + ": run the same command again to resume.";
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException ending) {
      // The hook is already running.
    }
  }
}
