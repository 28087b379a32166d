package org.unseen.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.unseen.cli.caller.Caller;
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

  /** The words of the command being run, without some options that take a value. */
  static List<String> typed(CommandSpec command, List<String> without) {
    List<String> words = new ArrayList<>(List.of("unseen"));
    List<String> typed = command.root().commandLine().getParseResult().originalArgs();
    for (int i = 0; i < typed.size(); i++) {
      String word = typed.get(i);
      if (without.contains(word)) {
        i++;
      } else if (!without.contains(word.substring(0, Math.max(0, word.indexOf('='))))) {
        words.add(word);
      }
    }
    return words;
  }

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
    return Caller.current()
        .call(command.qualifiedName() + " " + Words.shell(words) + " --seed " + seed);
  }
}
