package org.unseen.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.unseen.cli.caller.Caller;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.data.Table;
import org.unseen.internal.reading.Reading;
import org.unseen.internal.reading.ReadingOption;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The options that say what a table holds, for any command that reads one. */
final class ReadingArguments {
  private static final int FIRST_ORDER = 70;

  private ReadingArguments() {}

  static CommandSpec addTo(CommandSpec command, ReadingOption... options) {
    for (ReadingOption option : options) {
      command.addOption(
          OptionSpec.builder(option.flag())
              .order(FIRST_ORDER + option.ordinal())
              .type(option.isRepeatable() ? String[].class : String.class)
              .paramLabel(option.label())
              .description(option.help())
              .build());
    }
    return command;
  }

  /** What the command line says of its table, with the files that it names read. */
  static Reading reading(CommandSpec command) {
    return reading(command, new Opener());
  }

  static Reading reading(CommandSpec command, Function<String, Table> opener) {
    Reading reading = Reading.from(opener);
    List<String> flags = new ArrayList<>();
    for (ReadingOption option : ReadingOption.values()) {
      flags.add(option.flag());
      for (String value : values(command, option)) {
        reading = reading.with(option, value);
      }
    }
    return Caller.current().typesCommands()
        ? reading.typedAfter(CommandText.typed(command, flags))
        : reading;
  }

  /** The files that are joined to the data, which no output may replace. */
  static List<Path> files(CommandSpec command) {
    List<Path> files = new ArrayList<>();
    for (ReadingOption option : ReadingOption.values()) {
      for (String value : values(command, option)) {
        String file = option.file(value);
        if (file != null) {
          files.add(TableFiles.fileOf(Path.of(file)));
        }
      }
    }
    return files;
  }

  private static List<String> values(CommandSpec command, ReadingOption option) {
    OptionSpec spec = command.optionsMap().get(option.flag());
    return spec == null ? List.of() : spec.originalStringValues();
  }

  /** A class and not a lambda, which would add to the start of every fit. */
  private static final class Opener implements Function<String, Table> {
    @Override
    public Table apply(String name) {
      return TableFiles.read(Path.of(name));
    }
  }
}
