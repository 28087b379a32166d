package org.unseen.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.text.Words;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** A command line as text that a POSIX shell reads back. */
final class CommandText {
  /** The options that say only where and how a result is made. */
  private static final List<String> INCIDENTAL =
      List.of("--out", "--study", "--json", "--threads", "--backend", "--no-check", "--seed");

  private CommandText() {}

  /** The command being run, with its seed spelt out and only the options that decide its result. */
  static String reproducing(CommandSpec command, long seed) {
    ParseResult parsed = command.commandLine().getParseResult();
    List<String> words = new ArrayList<>();
    command
        .positionalParameters()
        .forEach(positional -> words.addAll(positional.originalStringValues()));
    for (OptionSpec option : command.options()) {
      if (!parsed.hasMatchedOption(option) || INCIDENTAL.contains(option.longestName())) {
        continue;
      }
      if (option.typeInfo().isBoolean()) {
        words.add(option.longestName() + (Boolean.TRUE.equals(option.getValue()) ? "" : "=false"));
      } else {
        option
            .originalStringValues()
            .forEach(value -> words.addAll(List.of(option.longestName(), value)));
      }
    }
    return command.qualifiedName() + " " + Words.shell(words) + " --seed " + seed;
  }
}
