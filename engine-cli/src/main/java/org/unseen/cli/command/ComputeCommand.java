package org.unseen.cli.command;

import java.util.Objects;
import org.unseen.Backend;
import org.unseen.cli.caller.Caller;
import org.unseen.cli.terminal.Terminal;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.kernel.Backends;
import picocli.CommandLine.Model.CommandSpec;

/** A command that computes, and so takes {@code --threads} and {@code --backend}. */
abstract class ComputeCommand extends BaseCommand {
  /** Linux reads files to answer, which a loop in R would feel. */
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  @Override
  void attach(CommandSpec own) {
    super.attach(own);
    addOption(
        "--threads",
        100,
        int.class,
        "N",
        "Threads to use (default: one for each core). Results do not depend on it.");
    addOption(
        "--backend",
        101,
        Backend.class,
        "auto|simd|scalar",
        "Kernels to use (default: auto). Results do not depend on it.");
  }

  final Backend backend() {
    return Objects.requireNonNullElse(value("--backend", Backend.class), Backend.AUTO);
  }

  /** The kernels, threads and progress bar asked for. The caller closes it. */
  final Execution execution() {
    Terminal terminal = terminal();
    int threads = Objects.requireNonNullElse(value("--threads", Integer.class), CORES);
    return new Execution(
        Backends.choose(backend(), terminal::note),
        Caller.current().scheduler(threads),
        terminal.progress());
  }
}
