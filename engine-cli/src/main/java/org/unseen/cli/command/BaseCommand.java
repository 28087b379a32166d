package org.unseen.cli.command;

import java.io.PrintWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.unseen.cli.terminal.Terminal;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What every command has: its streams, {@code --help} and {@code --json}. */
abstract class BaseCommand implements Runnable {
  private @Nullable CommandSpec spec;

  private @Nullable Terminal terminal;
  private @Nullable PrintWriter out;

  /** Adds the options that have no annotation. Reading the first annotation costs a fit 30 ms. */
  void attach(CommandSpec own) {
    spec = own;
    addSwitch("--json", 102, "Print the result as one JSON object.");
  }

  final void addSwitch(String flag, int order, String help) {
    spec()
        .addOption(
            OptionSpec.builder(flag).order(order).type(boolean.class).description(help).build());
  }

  final void addOption(String flag, int order, Class<?> type, String label, String help) {
    spec().addOption(option(flag, order, type, label, help).build());
  }

  static OptionSpec.Builder option(
      String flag, int order, Class<?> type, String label, String help) {
    return OptionSpec.builder(flag).order(order).type(type).paramLabel(label).description(help);
  }

  /** Null if the option was not given. */
  final <T> @Nullable T value(String flag, Class<T> type) {
    return type.cast(find(spec(), flag).getValue());
  }

  /** By its map, as picocli's own search takes a loop in R a tenth of a millisecond a fit. */
  static OptionSpec find(CommandSpec command, String flag) {
    return Objects.requireNonNull(command.optionsMap().get(flag));
  }

  final boolean isSet(String flag) {
    return Boolean.TRUE.equals(value(flag, Boolean.class));
  }

  final boolean json() {
    return isSet("--json");
  }

  final CommandSpec spec() {
    return Objects.requireNonNull(spec);
  }

  final Terminal terminal() {
    // A command that is run again has new streams.
    if (terminal == null || !spec().commandLine().getOut().equals(out)) {
      out = spec().commandLine().getOut();
      terminal = new Terminal(out, spec().commandLine().getErr());
    }
    return terminal;
  }
}
