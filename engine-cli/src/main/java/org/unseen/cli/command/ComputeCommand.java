package org.unseen.cli.command;

import org.unseen.Backend;
import org.unseen.cli.caller.Caller;
import org.unseen.cli.terminal.Terminal;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.kernel.Backends;
import picocli.CommandLine.Option;

/** A command that computes, and so takes {@code --threads} and {@code --backend}. */
abstract class ComputeCommand extends BaseCommand {
  @Option(
      names = "--threads",
      order = 100,
      paramLabel = "N",
      description = "Threads to use (default: one for each core). Results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--backend",
      order = 101,
      paramLabel = "auto|simd|scalar",
      description = "Kernels to use (default: auto). Results do not depend on it.")
  private Backend backend = Backend.AUTO;

  final Backend backend() {
    return backend;
  }

  /** The kernels, threads and progress bar asked for. The caller closes it. */
  final Execution execution() {
    Terminal terminal = terminal();
    return new Execution(
        Backends.choose(backend, terminal::note),
        Caller.current().scheduler(threads),
        terminal.progress());
  }
}
