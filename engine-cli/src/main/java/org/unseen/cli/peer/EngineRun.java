package org.unseen.cli.peer;

import java.util.Map;
import java.util.Objects;
import org.unseen.PosteriorSummary;

/**
 * One engine's fit, on one core.
 *
 * @param engine its name
 * @param version the program that ran, with its version
 * @param summaries the top-level parameters and the total, by our names
 * @param compileSeconds what it spends before it can fit at full speed
 * @param warmupSeconds warm-up
 * @param samplingSeconds sampling
 * @param totalSeconds the whole fit without compilation
 * @param divergences divergent transitions
 */
public record EngineRun(
    String engine,
    String version,
    Map<String, PosteriorSummary> summaries,
    double compileSeconds,
    double warmupSeconds,
    double samplingSeconds,
    double totalSeconds,
    long divergences) {

  /** The smallest bulk ESS. A constant has none, and does not count. */
  public double leastEss() {
    return summaries.values().stream()
        .mapToDouble(PosteriorSummary::essBulk)
        .filter(Double::isFinite)
        .min()
        .orElse(Double.NaN);
  }

  public double essPerSecond() {
    return leastEss() / samplingSeconds;
  }

  /** How far a mean lies from another engine's, in standard errors of the difference. */
  public double disagreement(EngineRun other, String parameter) {
    PosteriorSummary own = Objects.requireNonNull(summaries.get(parameter));
    PosteriorSummary theirs = Objects.requireNonNull(other.summaries.get(parameter));
    double difference = own.mean() - theirs.mean();
    return difference == 0 ? 0 : difference / Math.sqrt(variance(own) + variance(theirs));
  }

  /** The largest size of {@link #disagreement} over the parameters. */
  public double largestDisagreement(EngineRun other) {
    return summaries.keySet().stream()
        .mapToDouble(name -> Math.abs(disagreement(other, name)))
        .max()
        .orElse(Double.NaN);
  }

  private static double variance(PosteriorSummary summary) {
    return summary.sd() == 0 ? 0 : summary.mcse() * summary.mcse();
  }
}
