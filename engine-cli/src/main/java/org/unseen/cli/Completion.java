package org.unseen.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.cli.command.Commands;
import org.unseen.internal.model.ModelKind;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Writes the script for shell completion, which the build puts in the archives. */
public final class Completion {

  private Completion() {}

  /** Takes the file to write. */
  public static void main(String[] arguments) throws IOException {
    CommandSpec offered = offered(Commands.tree(""));
    Files.writeString(Path.of(arguments[0]), AutoComplete.bash("unseen", new CommandLine(offered)));
  }

  /** A copy of a command that offers the choices which its help lists, as in "logit|probit". */
  private static CommandSpec offered(CommandSpec command) {
    CommandSpec copy = CommandSpec.create().name(command.name());
    for (OptionSpec option : command.options()) {
      copy.addOption(
          OptionSpec.builder(option.names())
              .type(option.arity().max() == 0 ? boolean.class : type(option.paramLabel()))
              .paramLabel(option.longestName().replace("-", ""))
              .hidden(option.hidden())
              .completionCandidates(choices(option.paramLabel()))
              .build());
    }
    for (PositionalParamSpec positional : command.positionalParameters()) {
      copy.addPositional(
          PositionalParamSpec.builder()
              .index(positional.index())
              .type(choices(positional.paramLabel()) == null ? Path.class : String.class)
              .paramLabel("word" + positional.index().min())
              .completionCandidates(choices(positional.paramLabel()))
              .build());
    }
    command
        .subcommands()
        .forEach((name, child) -> copy.addSubcommand(name, offered(child.getCommandSpec())));
    return copy;
  }

  /** The script offers files for a path. */
  private static Class<?> type(String label) {
    return List.of("FILE", "DIR", "FOLDER").contains(label) ? Path.class : String.class;
  }

  private static @Nullable List<String> choices(String label) {
    if (label.equals("MODEL")) {
      return ModelKind.words();
    }
    return label.contains("|") ? List.of(label.split("\\|", -1)) : null;
  }
}
