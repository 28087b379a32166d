package org.unseen.cli.caller;

import java.nio.file.Path;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Table;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.sampler.Scheduler;
import org.unseen.internal.study.supply.DataSupply;

/** Whoever asked for the command that runs on this thread. As it stands, it is a shell. */
public class Caller {
  private static final ThreadLocal<Caller> CURRENT = ThreadLocal.withInitial(Caller::new);

  protected Caller() {}

  public static Caller current() {
    return CURRENT.get();
  }

  /** Runs a command for this caller, and returns its exit status. */
  public final int run(IntSupplier command) {
    CURRENT.set(this);
    try {
      return command.getAsInt();
    } finally {
      CURRENT.remove();
    }
  }

  /** The table that the caller handed over in place of a file, if it did. */
  public @Nullable Table table(Path file) {
    return null;
  }

  /** What messages and reports call a file. */
  public String name(Path file) {
    return file.toString();
  }

  /** Whether the user typed a command line, so that advice can quote one. */
  public boolean typesCommands() {
    return true;
  }

  /** What the user would type to repeat a command line. */
  public String call(String commandLine) {
    return commandLine;
  }

  /** The one group of --by that is to be fitted as if it were all the data, if there is one. */
  public @Nullable String group() {
    return null;
  }

  /** The command's fit, which need not be made again if the caller asked for it before. */
  public FitResult fit(Supplier<FitResult> fitting) {
    return fitting.get();
  }

  /** The threads for a command, which closes them. */
  public Scheduler scheduler(int threads) {
    return new Scheduler(threads);
  }

  /** What makes a study's data sets in place of the model's simulator, if the caller does. */
  public @Nullable DataSupply supply() {
    return null;
  }

  /** Whether a fit's folder is to have its report. */
  public boolean wantsReport() {
    return true;
  }
}
