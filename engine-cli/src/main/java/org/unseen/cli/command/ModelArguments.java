package org.unseen.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.unseen.cli.io.FileOptions;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.data.Table;
import org.unseen.internal.fit.Datasets;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.FitSetting;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.reading.ReadingOption;
import org.unseen.internal.text.Words;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The arguments {@code MODEL DATA [options]}, which fit, export and compare share. */
final class ModelArguments {
  static final String DERIVE = "--derive";
  private static final String PRIOR = "--prior";
  private static final String SHEET = "--sheet";
  private static final String GROUPS = "--groups";
  private static final String COVARIATES = "--covariates";

  private ModelArguments() {}

  /** Adds MODEL and DATA, after the positional arguments that the command already has. */
  static CommandSpec addTo(CommandSpec command) {
    int first = command.positionalParameters().size();
    command.addPositional(positional(first, "MODEL", models()));
    command.addPositional(
        positional(first + 1, "DATA", "The survey: a text table, .xlsx, .inp or .pao file."));
    List<FitSetting> settings = FitSetting.all();
    for (FitSetting option : settings) {
      OptionSpec.Builder builder =
          OptionSpec.builder(option.flag())
              .order(settings.indexOf(option))
              .description(option.help());
      command.addOption(
          (option.isSwitch()
                  ? builder.type(boolean.class)
                  : builder.type(String.class).paramLabel(option.label()))
              .build());
    }
    command.addOption(fileOption(SHEET, 1, "NAME", "The sheet to read, if DATA is a workbook."));
    command.addOption(
        fileOption(
            GROUPS,
            2,
            "N|NAMES",
            "The groups of an .inp file: their number, or names such as Male,Female."));
    command.addOption(
        fileOption(COVARIATES, 3, "NAMES", "Names for the individual covariates of an .inp file."));
    for (ReadingOption option : ReadingOption.values()) {
      if (option != ReadingOption.BY) {
        ReadingArguments.addTo(command, option);
      }
    }
    return command.addOption(
        OptionSpec.builder(PRIOR)
            .order(settings.size())
            .type(String[].class)
            .paramLabel("NAME=DISTRIBUTION")
            .description(
                "A prior on a parameter or a group, such as 'detection=normal(0,2)'. Repeatable.")
            .build());
  }

  /** Checks the options, then reads the data and prepares the model. */
  static Problem problem(CommandSpec command) {
    FitOptions options = options(command);
    Table table = table(command);
    return Problem.of(Datasets.from(table, ReadingArguments.reading(command), options), options);
  }

  static List<String> readingFlags() {
    List<String> flags = new ArrayList<>(List.of(SHEET, GROUPS, COVARIATES, Option.ROWS.flag()));
    for (ReadingOption option : ReadingOption.values()) {
      flags.add(option.flag());
    }
    return flags;
  }

  static Table table(CommandSpec command) {
    FileOptions file =
        new FileOptions(
            BaseCommand.find(command, SHEET).getValue(),
            BaseCommand.find(command, GROUPS).getValue(),
            BaseCommand.find(command, COVARIATES).getValue());
    return TableFiles.read(dataFile(command), file);
  }

  /** Every file that is read. */
  static List<Path> inputs(CommandSpec command) {
    List<Path> inputs = ReadingArguments.files(command);
    inputs.add(0, dataFile(command));
    return inputs;
  }

  static Path dataFile(CommandSpec command) {
    return Path.of(fromEnd(command, 1));
  }

  static FitOptions options(CommandSpec command) {
    FitOptions options = FitOptions.of(ModelKind.named(fromEnd(command, 2)));
    for (FitSetting option : FitSetting.all()) {
      Object value = BaseCommand.find(command, option.flag()).getValue();
      if (value != null) {
        options = options.with(option, value.toString());
      }
    }
    String[] priors = BaseCommand.find(command, PRIOR).getValue();
    for (int i = 0; priors != null && i < priors.length; i++) {
      options = options.withPrior(priors[i]);
    }
    OptionSpec derive = command.optionsMap().get(DERIVE);
    for (String assignment : derive == null ? List.<String>of() : derive.originalStringValues()) {
      options = options.withDerived(assignment);
    }
    return options;
  }

  private static String models() {
    List<String> models = new ArrayList<>();
    for (ModelKind kind : ModelKind.values()) {
      models.add(kind.word() + " (" + kind.help() + ")");
    }
    return Words.list(models) + ".";
  }

  private static String fromEnd(CommandSpec command, int place) {
    List<PositionalParamSpec> positionals = command.positionalParameters();
    return positionals.get(positionals.size() - place).getValue();
  }

  private static OptionSpec fileOption(String flag, int place, String label, String help) {
    return OptionSpec.builder(flag)
        .order(FitSetting.all().size() + place)
        .type(String.class)
        .paramLabel(label)
        .description(help)
        .build();
  }

  private static PositionalParamSpec positional(int index, String label, String help) {
    return PositionalParamSpec.builder()
        .index(Integer.toString(index))
        .required(true)
        .arity("1")
        .type(String.class)
        .paramLabel(label)
        .description(help)
        .build();
  }
}
