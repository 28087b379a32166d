package org.unseen.cli.command;

import org.unseen.cli.json.ResultJson;
import org.unseen.cli.terminal.FitText;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import picocli.CommandLine.Command;

/** {@code unseen fit}. Its model, data and their options come from {@link ModelArguments}. */
@Command(
    name = "fit",
    description = "Fit a richness, occupancy, N-mixture or mark-recapture model.",
    footer =
        "%nExample:%n  unseen fit nmixture examples/counts.csv --abundance '~ forest' --detection"
            + " '~ wind'")
final class FitCommand extends ComputeCommand {
  @Override
  public void run() {
    Problem problem = ModelArguments.problem(spec());
    try (Execution execution = execution()) {
      FitResult fit = Fitter.fit(problem, execution);
      if (json()) {
        terminal().printJson(ResultJson.of(fit));
      } else {
        terminal().print(FitText.opening(problem) + FitText.results(fit));
      }
      terminal().warn(fit.warnings());
    }
  }
}
