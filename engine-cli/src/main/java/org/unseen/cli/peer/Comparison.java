package org.unseen.cli.peer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.unseen.cli.json.ResultJson;
import org.unseen.cli.terminal.TextTable;
import org.unseen.internal.diagnostics.Convergence;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * Our fit beside those of other engines.
 *
 * @param own our run
 * @param peers theirs
 * @param skipped why any engine was left out
 */
public record Comparison(EngineRun own, List<EngineRun> peers, List<String> skipped) {
  private static final int FORMAT = 1;
  private static final double DISAGREEMENT = 4;

  /** The reasons for any gaps, and whatever makes the comparison doubtful. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(skipped);
    for (EngineRun run : engines()) {
      if (run.summaries().values().stream()
          .anyMatch(summary -> summary.rhat() > Convergence.LARGEST_RHAT)) {
        warnings.add(
            run.engine()
                + " has not converged, so its errors and ESS are rough. Raise --draws or --thin.");
      }
      if (run.divergences() > 0) {
        warnings.add(
            run.engine() + " had " + Words.count(run.divergences(), "divergent transition") + ".");
      }
      if (run.largestDisagreement(own) > DISAGREEMENT) {
        warnings.add(
            run.engine()
                + " and unseen disagree on a mean by more than 4 Monte Carlo standard errors.");
      }
    }
    return warnings;
  }

  private List<EngineRun> engines() {
    List<EngineRun> engines = new ArrayList<>(List.of(own));
    engines.addAll(peers);
    return engines;
  }

  public String text() {
    List<String> header = new ArrayList<>(List.of("mean", own.engine()));
    peers.forEach(peer -> header.addAll(List.of(peer.engine(), "z")));
    TextTable means = new TextTable(1, header);
    own.summaries()
        .forEach(
            (name, summary) -> {
              List<String> row = new ArrayList<>(List.of(name, Numbers.rounded(summary.mean(), 4)));
              for (EngineRun peer : peers) {
                row.add(
                    Numbers.rounded(Objects.requireNonNull(peer.summaries().get(name)).mean(), 4));
                row.add(Numbers.fixed(peer.disagreement(own, name), 1));
              }
              means.add(row);
            });
    TextTable speeds =
        new TextTable(
            1,
            List.of(
                "engine",
                "largest |z|",
                "least ESS",
                "sampling s",
                "ESS/s",
                "unseen's lead",
                "whole s",
                "compiling s"));
    for (EngineRun run : engines()) {
      boolean ours = run.equals(own);
      speeds.add(
          run.engine(),
          ours ? "" : Numbers.fixed(run.largestDisagreement(own), 1),
          Numbers.fixed(run.leastEss(), 0),
          Numbers.rounded(run.samplingSeconds(), 3),
          Numbers.rounded(run.essPerSecond(), 3),
          ours ? "" : Numbers.rounded(own.essPerSecond() / run.essPerSecond(), 3) + "x",
          Numbers.rounded(run.totalSeconds(), 3),
          Numbers.rounded(run.compileSeconds(), 2));
    }
    return "\n"
        + means
        + "\n"
        + speeds
        + "\nz is the difference of means in Monte Carlo standard errors. Each engine ran on one core:\n"
        + String.join(", ", engines().stream().map(EngineRun::version).toList())
        + ".\n";
  }

  public Map<String, Object> json() {
    Map<String, Object> engines = new LinkedHashMap<>();
    for (EngineRun run : engines()) {
      Map<String, Object> differences = new LinkedHashMap<>();
      run.summaries().keySet().forEach(name -> differences.put(name, run.disagreement(own, name)));
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("version", run.version());
      fields.put("parameters", ResultJson.summaries(run.summaries()));
      fields.put("z", differences);
      fields.put("largest_z", run.largestDisagreement(own));
      fields.put("least_ess_bulk", run.leastEss());
      fields.put("ess_per_second", run.essPerSecond());
      fields.put("ratio", own.essPerSecond() / run.essPerSecond());
      fields.put("divergences", run.divergences());
      fields.put("compile_seconds", run.compileSeconds());
      fields.put("warmup_seconds", run.warmupSeconds());
      fields.put("sampling_seconds", run.samplingSeconds());
      fields.put("total_seconds", run.totalSeconds());
      engines.put(run.engine().toLowerCase(Locale.ROOT), fields);
    }
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("engines", engines);
    json.put("warnings", warnings());
    return json;
  }
}
