package org.unseen.cli.serve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.unseen.cli.command.Commands;
import org.unseen.internal.data.Axis;
import org.unseen.internal.fit.Datasets;
import org.unseen.internal.model.FitSetting;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Part;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command's options, so that R needs no list of its own. */
final class OptionList {
  private OptionList() {}

  /** Takes the words that name the command, and for a fit perhaps its model. */
  static List<Map<String, Object>> of(List<String> words) {
    CommandSpec command = Commands.tree(words.get(0));
    int used = 0;
    while (used < words.size() && command.subcommands().containsKey(words.get(used))) {
      command =
          Objects.requireNonNull(command.subcommands().get(words.get(used++))).getCommandSpec();
    }
    List<String> foreign =
        used < words.size() ? foreign(ModelKind.named(words.get(used))) : List.of();
    List<String> reading = Commands.readingFlags();
    List<Map<String, Object>> options = new ArrayList<>();
    for (OptionSpec option : command.options()) {
      if (!option.usageHelp() && !option.longestName().equals("--json")) {
        options.add(
            Map.of(
                "flag",
                option.longestName(),
                "value",
                option.typeInfo().isBoolean() ? "" : option.paramLabel(),
                "repeatable",
                option.isMultiValue(),
                "applies",
                !foreign.contains(option.longestName()),
                "middle",
                middle(option.longestName()),
                "reads",
                reading.contains(option.longestName()),
                "help",
                String.join(" ", option.description())));
      }
    }
    return options;
  }

  /** The middle level, if any, that data must have for a formula. */
  private static List<String> middle(String flag) {
    return Arrays.stream(Part.values())
        .filter(part -> part.flag().equals(flag) && part.axis() == Axis.SEASON)
        .map(part -> Datasets.middleLevel(part).name().toLowerCase(Locale.ROOT))
        .toList();
  }

  private static List<String> foreign(ModelKind kind) {
    List<String> flags = new ArrayList<>();
    for (FitSetting option : FitSetting.all()) {
      if (!kind.takes(option)) {
        flags.add(option.flag());
      }
    }
    return flags;
  }
}
