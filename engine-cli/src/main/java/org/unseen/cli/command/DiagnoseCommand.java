package org.unseen.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.PosteriorSummary;
import org.unseen.cli.io.SavedDraws;
import org.unseen.cli.json.ResultJson;
import org.unseen.cli.terminal.SummaryTables;
import org.unseen.internal.diagnostics.Convergence;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Summaries;
import org.unseen.internal.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code unseen diagnose}. */
@Command(
    name = "diagnose",
    description = "Summarise saved draws, from any sampler, and check that they have converged.",
    footer =
        "%nExamples:%n  unseen diagnose draws.csv%n  unseen diagnose CODAindex.txt CODAchain1.txt"
            + " CODAchain2.txt")
final class DiagnoseCommand extends ComputeCommand {
  @Parameters(
      paramLabel = "DRAWS",
      arity = "1..*",
      description =
          "A table with a .chain column, CmdStan CSV files, a CODA index with its chains, or the"
              + " folder of a fit.")
  private List<Path> files;

  @Override
  public void run() {
    SavedDraws draws = SavedDraws.read(files);
    Map<String, PosteriorSummary> summaries;
    try (Execution execution = execution()) {
      summaries =
          Summaries.of(
              List.copyOf(draws.columns().keySet()),
              List.copyOf(draws.columns().values()),
              draws.chains(),
              execution.scheduler());
    }
    List<String> warnings = new ArrayList<>(Convergence.warnings(summaries, draws.chains()));
    if (draws.divergences() > 0) {
      warnings.add(
          "The sampler recorded "
              + Words.count(draws.divergences(), "divergent transition")
              + ", so it may have missed part of the posterior.");
    }
    if (json()) {
      Map<String, Object> json = new LinkedHashMap<>();
      json.put("format", ResultJson.FORMAT);
      json.put("chains", draws.chains());
      json.put("draws", draws.perChain());
      json.put("parameters", ResultJson.summaries(summaries));
      json.put("warnings", warnings);
      terminal().printJson(json);
    } else {
      terminal()
          .print(
              Words.count(draws.chains(), "chain")
                  + " of "
                  + Words.count(draws.perChain(), "draw")
                  + "\n\n"
                  + SummaryTables.ofSummaries(summaries));
    }
    terminal().warn(warnings);
  }
}
