package org.unseen.cli.command;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.cli.output.SavedFit;
import org.unseen.cli.output.Selection;
import org.unseen.cli.output.SelectionOutput;
import org.unseen.internal.check.Criterion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unseen select}. */
@Command(
    name = "select",
    description = "Rank saved fits of the same data.",
    footer = "%nExample:%n  unseen select plain with-forest --by bic")
final class SelectCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FIT_DIR",
      description = "Folders written by 'unseen fit --out'.")
  private List<Path> folders;

  @Option(
      names = "--by",
      paramLabel = "marginal|bic|aic|loo|waic",
      description = "The criterion (default: marginal for likelihood fits, loo for Bayesian ones).")
  private @Nullable Criterion criterion;

  @Override
  public void run() {
    Selection selection = Selection.of(folders.stream().map(SavedFit::read).toList(), criterion);
    if (json()) {
      terminal().printJson(SelectionOutput.json(selection));
    } else {
      terminal().print(SelectionOutput.text(selection));
    }
    terminal().warn(selection.warnings());
  }
}
