package org.unseen.cli.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.unseen.InputException;
import org.unseen.cli.io.ResultFolder;
import org.unseen.cli.peer.Comparison;
import org.unseen.cli.peer.EngineRun;
import org.unseen.cli.peer.Export;
import org.unseen.cli.peer.OwnRun;
import org.unseen.cli.peer.PeerRun;
import org.unseen.cli.peer.Runner;
import org.unseen.cli.terminal.FitText;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.peer.Peer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code unseen compare}. Its model, data and their options come from {@link ModelArguments}. */
@Command(
    name = "compare",
    description =
        "Fit one model in unseen, JAGS and Stan, and compare answers and speed on one core.",
    footer = "%nExample:%n  unseen compare capture examples/captures.csv --with jags")
final class CompareCommand extends ComputeCommand {
  @Option(
      names = "--with",
      split = ",",
      order = 90,
      paramLabel = "jags,stan",
      description = "The engines to run (default: those installed).")
  private List<String> engines = List.of();

  @Override
  public void run() {
    List<Peer> wanted =
        engines.isEmpty()
            ? List.of(Peer.values())
            : engines.stream().map(Peer::named).distinct().toList();
    Problem problem = ModelArguments.problem(spec());
    List<Runner> present = new ArrayList<>();
    List<String> skipped = new ArrayList<>();
    for (Peer peer : wanted) {
      Runner runner = PeerRun.installed(peer);
      if (runner != null) {
        present.add(runner);
      } else {
        skipped.add(PeerRun.advice(peer));
      }
    }
    if (present.isEmpty()) {
      throw new InputException(String.join("\n", skipped));
    }
    try (Execution execution = execution()) {
      Export export = new Export(problem, execution);
      terminal().note("Running unseen until the JVM is warm...");
      EngineRun own = OwnRun.of(problem, execution.kernels());
      List<EngineRun> peers = runPeers(present, export, skipped);
      Comparison comparison = new Comparison(own, peers, skipped);
      if (json()) {
        terminal().printJson(comparison.json());
      } else {
        terminal().print(FitText.opening(problem) + comparison.text());
      }
      terminal().warn(comparison.warnings());
    }
  }

  /** One engine's failure does not cost the others' results. */
  private List<EngineRun> runPeers(List<Runner> runners, Export export, List<String> skipped) {
    List<EngineRun> runs = new ArrayList<>();
    for (Runner runner : runners) {
      Peer peer = runner.peer();
      terminal().note("Running " + peer.title() + "...");
      try {
        Path folder = Files.createTempDirectory("unseen-" + peer.word());
        try {
          runs.add(PeerRun.of(runner, export, folder));
        } finally {
          ResultFolder.remove(folder);
        }
      } catch (IOException | InputException e) {
        skipped.add(peer.title() + " gave no result: " + e.getMessage());
      }
    }
    if (runs.isEmpty()) {
      throw new UncheckedIOException(String.join("\n", skipped), new IOException("No peer ran."));
    }
    return runs;
  }
}
