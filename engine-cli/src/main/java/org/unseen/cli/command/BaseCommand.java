package org.unseen.cli.command;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.unseen.cli.terminal.Terminal;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command has: its streams, {@code --help} and {@code --json}. */
abstract class BaseCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--json", order = 102, description = "Print the result as one JSON object.")
  private boolean json;

  private @Nullable Terminal terminal;
  private @Nullable PrintWriter out;

  final boolean json() {
    return json;
  }

  final CommandSpec spec() {
    return spec;
  }

  final Terminal terminal() {
    // A command that is run again has new streams.
    if (terminal == null || !spec.commandLine().getOut().equals(out)) {
      out = spec.commandLine().getOut();
      terminal = new Terminal(out, spec.commandLine().getErr());
    }
    return terminal;
  }
}
