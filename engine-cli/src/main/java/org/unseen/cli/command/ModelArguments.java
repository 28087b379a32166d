package org.unseen.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.fit.Datasets;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.FitSetting;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.text.Words;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The arguments {@code MODEL DATA [options]}, which fit, export and compare share. */
final class ModelArguments {
  private static final String PRIOR = "--prior";
  private static final String SHEET = "--sheet";

  private ModelArguments() {}

  /** Adds MODEL and DATA, after the positional arguments that the command already has. */
  static CommandSpec addTo(CommandSpec command) {
    int first = command.positionalParameters().size();
    command.addPositional(positional(first, "MODEL", models()));
    command.addPositional(
        positional(first + 1, "DATA", "The survey: a text table, .xlsx or MARK .inp file."));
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
    command.addOption(
        OptionSpec.builder(SHEET)
            .order(settings.size() + 1)
            .type(String.class)
            .paramLabel("NAME")
            .description("The sheet to read, if DATA is a workbook.")
            .build());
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
    String sheet = command.findOption(SHEET).getValue();
    return Problem.of(Datasets.from(TableFiles.read(dataFile(command), sheet), options), options);
  }

  static Path dataFile(CommandSpec command) {
    return Path.of(fromEnd(command, 1));
  }

  static FitOptions options(CommandSpec command) {
    FitOptions options = FitOptions.of(ModelKind.named(fromEnd(command, 2)));
    for (FitSetting option : FitSetting.all()) {
      Object value = command.findOption(option.flag()).getValue();
      if (value != null) {
        options = options.with(option, value.toString());
      }
    }
    String[] priors = command.findOption(PRIOR).getValue();
    for (int i = 0; priors != null && i < priors.length; i++) {
      options = options.withPrior(priors[i]);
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
