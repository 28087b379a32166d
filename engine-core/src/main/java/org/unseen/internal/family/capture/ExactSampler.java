package org.unseen.internal.family.capture;

import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Chain;
import org.unseen.internal.sampler.ChainReport;
import org.unseen.internal.sampler.Heartbeat;
import org.unseen.internal.sampler.Sampler;

/** Enumerates the posterior of N in M0, Mt or Mb, so that every draw is exact and independent. */
final class ExactSampler implements Sampler {
  private final CaptureSpec spec;
  private final RatePosterior rates;
  private final AliasTable unseenCounts;

  ExactSampler(CaptureSpec spec) {
    this.spec = spec;
    rates = new RatePosterior(spec);
    double[] weights = rates.logWeights();
    double largest = Double.NEGATIVE_INFINITY;
    for (double logWeight : weights) {
      largest = Math.max(largest, logWeight);
    }
    for (int unseen = 0; unseen < weights.length; unseen++) {
      weights[unseen] = Portable.exp(weights[unseen] - largest);
    }
    unseenCounts = new AliasTable(weights);
  }

  @Override
  public Chain newChain(Rng rng) {
    return new ExactChain(rng);
  }

  /** It has no state to warm up or move: each draw is made afresh as it is recorded. */
  private final class ExactChain implements Chain {
    private final Rng rng;

    ExactChain(Rng rng) {
      this.rng = rng;
    }

    @Override
    public void warmUp(int iterations, Heartbeat heartbeat) {}

    @Override
    public void step() {}

    @Override
    public void record(double[] row) {
      int unseen = unseenCounts.draw(rng);
      row[CaptureLayout.TOTAL] = spec.bound().seen() + unseen;
      row[CaptureLayout.INCLUSION] = spec.drawInclusion(rng, unseen);
      for (int rate = 0; rate < rates.size(); rate++) {
        row[CaptureLayout.FIRST_IN_DRAW + rate] = rates.draw(rng, rate, unseen);
      }
    }

    @Override
    public ChainReport report() {
      return ChainReport.of("exact");
    }
  }
}
