package org.unseen.cli.command;

import java.util.List;
import java.util.stream.Stream;
import org.unseen.Version;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.reading.ReadingOption;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The register of commands. */
public final class Commands {
  private static final List<String> NAMES =
      List.of(
          "fit",
          "estimate",
          "composition",
          "predict",
          "select",
          "diagnose",
          "simulate",
          "study",
          "export",
          "compare");

  private static final int HELP_WIDTH = 100;

  private Commands() {}

  /**
   * The tree of commands. If the first word names one, only that is built, since reflecting on the
   * others would slow every start.
   */
  public static CommandSpec tree(String firstWord) {
    CommandSpec root = withHelp(CommandSpec.create().name("unseen"));
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    root.version("unseen " + Version.current());
    root.usageMessage()
        .description(
            "Models for what a survey did not see: species, occupancy, abundance and change.")
        .footer(
            "%nRun 'unseen COMMAND --help' for a command's options and an example.",
            "'unseen --arguments FILE' takes the whole command from a UTF-8 file, an argument a line.");
    for (String name : NAMES.contains(firstWord) ? List.of(firstWord) : NAMES) {
      root.addSubcommand(name, withHelp(create(name)));
    }
    return root;
  }

  /** The options of a fit that describe its file, and would not hold for another. */
  public static List<String> readingFlags() {
    return ModelArguments.readingFlags();
  }

  private static CommandSpec create(String name) {
    return switch (name) {
      case "fit" ->
          ReadingArguments.addTo(
              ModelArguments.addTo(CommandSpec.wrapWithoutInspection(new FitCommand())),
              ReadingOption.BY);

      case "estimate" -> CommandSpec.forAnnotatedObject(new EstimateCommand());

      case "composition" -> CompositionCommand.withReading();

      case "predict" ->
          ReadingArguments.addTo(
              CommandSpec.forAnnotatedObject(new PredictCommand()),
              ReadingOption.COLUMN,
              ReadingOption.SITE_DATA,
              ReadingOption.VISIT_DATA,
              ReadingOption.SEASONS,
              ReadingOption.SAMPLES);
      case "select" -> CommandSpec.forAnnotatedObject(new SelectCommand());

      case "diagnose" -> CommandSpec.forAnnotatedObject(new DiagnoseCommand());

      case "simulate" -> CommandSpec.forAnnotatedObject(new SimulateCommand());
      case "study" -> CommandSpec.wrapWithoutInspection(new StudyCommand());

      case "export" -> ModelArguments.addTo(CommandSpec.forAnnotatedObject(new ExportCommand()));
      case "compare" -> ModelArguments.addTo(CommandSpec.forAnnotatedObject(new CompareCommand()));

      default -> throw new IllegalArgumentException(name);
    };
  }

  private static CommandSpec withHelp(CommandSpec command) {
    if (command.userObject() instanceof BaseCommand own) {
      own.attach(command);
    }
    command.addOption(
        OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .order(200)
            .description("Show this help.")
            .build());
    command
        .usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(HELP_WIDTH)
        .longOptionsMaxWidth(30);
    for (picocli.CommandLine child : command.subcommands().values()) {
      withHelp(child.getCommandSpec());
    }
    return command;
  }

  /** What {@code unseen fit} makes of the words {@code MODEL DATA [options]}. */
  public static Problem problem(List<String> words) {
    String[] line = Stream.concat(Stream.of("fit"), words.stream()).toArray(String[]::new);
    return ModelArguments.problem(
        new CommandLine(tree("fit")).parseArgs(line).subcommand().commandSpec());
  }
}
