package org.unseen.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.text.Words;

/**
 * How one chain's sampling went, or several chains' together.
 *
 * @param algorithm "gibbs", "exact", "independence", "nuts" or a family's own word
 * @param acceptance the mean acceptance rate, or NaN if there is none
 * @param divergences trajectories whose energy error blew up
 * @param saturations trajectories cut off at the greatest tree depth
 * @param stall the longest stay in one state that any proposal threatened, as a share of the run
 */
public record ChainReport(
    String algorithm, double acceptance, long divergences, long saturations, double stall) {
  private static final double LARGEST_SAFE_STALL = 0.01;

  /** The report of an algorithm that has nothing to go wrong. */
  public static ChainReport of(String algorithm) {
    return new ChainReport(algorithm, Double.NaN, 0, 0, 0);
  }

  static ChainReport pooled(ChainReport[] chains) {
    double acceptance = 0;
    long divergences = 0;
    long saturations = 0;
    double stall = 0;
    for (ChainReport chain : chains) {
      acceptance += chain.acceptance / chains.length;
      divergences += chain.divergences;
      saturations += chain.saturations;
      stall = Math.max(stall, chain.stall / chains.length);
    }
    return new ChainReport(chains[0].algorithm, acceptance, divergences, saturations, stall);
  }

  /** Whether the independence sampler met a region that its proposal all but misses. */
  public boolean stalled() {
    return stall > LARGEST_SAFE_STALL;
  }

  /** What the user should know, in plain words. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (divergences > 0) {
      warnings.add(
          Words.count(divergences, "divergent transition")
              + " after warm-up: the sampler may have missed part of the posterior."
              + " Tighter priors or a simpler model usually help.");
    }
    if (saturations > 0) {
      warnings.add(
          Words.count(saturations, "transition")
              + " reached the greatest tree depth: sampling was slow, which suggests a ridge in the"
              + " posterior.");
    }
    return warnings;
  }
}
