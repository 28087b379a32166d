package org.unseen.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.unseen.InputException;
import org.unseen.cli.json.ResultJson;
import org.unseen.cli.peer.Export;
import org.unseen.cli.peer.Runner;
import org.unseen.cli.terminal.FitText;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.peer.Peer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unseen export}. Its model, data and their options come from {@link ModelArguments}. */
@Command(
    name = "export",
    description = "Write a model, its data and starting values for JAGS or Stan.",
    footer =
        "%nExample:%n  unseen export stan nmixture examples/counts.csv --abundance '~ forest' --out stan")
final class ExportCommand extends ComputeCommand {
  @Parameters(index = "0", paramLabel = "jags|stan", description = "The engine to write for.")
  private String engine;

  @Option(
      names = "--out",
      required = true,
      order = 90,
      paramLabel = "DIR",
      description = "The folder to write.")
  private Path out;

  @Override
  public void run() {
    Peer peer = Peer.named(engine);
    Problem problem = ModelArguments.problem(spec());
    requireOwnFolder(peer);
    Map<String, String> variables;
    try (Execution execution = execution()) {
      variables = new Export(problem, execution).write(peer, out);
    }
    String command = Runner.usual(peer).toString();
    if (json()) {
      Map<String, Object> json = new LinkedHashMap<>();
      json.put("format", ResultJson.FORMAT);
      json.put("engine", peer.word());
      json.put("folder", out.toString());
      json.put("command", command);
      if (peer == Peer.STAN) {
        json.put("cmdstan_command", Runner.CMDSTAN.toString());
      }
      json.put("variables", variables);
      json.put("warnings", problem.warnings());
      terminal().printJson(json);
    } else {
      terminal()
          .print(
              FitText.opening(problem)
                  + "Wrote "
                  + out
                  + ". To fit it, run '"
                  + (peer == Peer.STAN
                      ? Runner.CMDSTAN + "' there for CmdStan, or '" + command + "' for rstan.\n"
                      : command + "' there.\n"));
    }
    terminal().warn(problem.warnings());
  }

  /** Names such as data.R are common, so only an earlier export for this engine is replaced. */
  private void requireOwnFolder(Peer peer) {
    boolean earlier =
        Files.exists(out.resolve("parameters.csv"))
            && Files.exists(out.resolve(Runner.usual(peer).script()));
    for (String name : Export.files(peer)) {
      if (!earlier && Files.exists(out.resolve(name))) {
        throw new InputException(
            "{} is in the way, and is not from an export for {}. Choose another --out.",
            out.resolve(name),
            peer.title());
      }
    }
  }
}
