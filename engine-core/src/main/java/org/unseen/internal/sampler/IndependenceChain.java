package org.unseen.internal.sampler;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;

/** Independence Metropolis-Hastings (Tierney 1994, Annals of Statistics 22, 1701). */
final class IndependenceChain implements Chain {
  /** The proposal is already tuned, and an approved one forgets its start in a few steps. */
  private static final int BURN_IN = 50;

  /** A stay this long is ordinary, however short the run. */
  private static final double HARMLESS_STAY = 60;

  private final CollapsedTarget target;
  private final Candidates candidates;
  private final double logEvidence;
  private final Rng rng;
  private double[] point;
  private double[] candidate;
  private double logWeight = Double.NEGATIVE_INFINITY;
  private double largestLogWeight = Double.NEGATIVE_INFINITY;
  private long steps;
  private long accepted;

  IndependenceChain(
      Kernels kernels, CollapsedTarget target, ProposalTuner.Approved approved, Rng rng) {
    this.target = target;
    this.rng = rng;
    candidates = new Candidates(kernels, approved.proposal(), approved.sieve(), rng);
    logEvidence = approved.logEvidence();
    point = new double[target.dimension()];
    candidate = new double[target.dimension()];
  }

  @Override
  public void warmUp(int iterations, Heartbeat heartbeat) {
    while (accepted == 0 || steps < Math.min(iterations, BURN_IN)) {
      step();
      heartbeat.tick();
    }
    steps = 0;
    accepted = 0;
  }

  @Override
  public void step() {
    double logProposal = candidates.next(candidate);
    double proposed = target.value(candidate) - logProposal;
    steps++;
    if (Double.isFinite(proposed) && proposed - logWeight > -rng.exponential()) {
      double[] old = point;
      point = candidate;
      candidate = old;
      logWeight = proposed;
      largestLogWeight = Math.max(largestLogWeight, proposed);
      accepted++;
      target.keep();
    }
  }

  @Override
  public void record(double[] row) {
    target.record(point, rng, row);
  }

  @Override
  public ChainReport report() {
    double stay = Portable.exp(largestLogWeight - logEvidence);
    return new ChainReport(
        "independence", (double) accepted / steps, 0, 0, stay > HARMLESS_STAY ? stay / steps : 0);
  }
}
