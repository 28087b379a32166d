package org.unseen.internal.sampler;

import static org.unseen.internal.sampler.Points.COUNT;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.random.Rng;

/** Independent draws from a proposal, made a batch at a time. A workspace for one chain. */
final class Candidates {
  private final Proposal proposal;
  private final @Nullable Sieve sieve;
  private final Rng rng;
  private final Scratch scratch;
  private final double[] logChances = new double[COUNT];

  // Each component has a batch of its own, whose points are used from the last to the first.
  private final Points[] batches;
  private final double[][] logDensities;
  private final int[] left;

  /** With a sieve, only the draws that pass it are given out. */
  Candidates(Kernels kernels, Proposal proposal, @Nullable Sieve sieve, Rng rng) {
    this.proposal = proposal;
    this.sieve = sieve;
    this.rng = rng;
    scratch = new Scratch(kernels, proposal.origin());
    left = new int[proposal.size() + 1];
    logDensities = new double[left.length][COUNT];
    batches = new Points[left.length];
    for (int k = 0; k < left.length; k++) {
      batches[k] = new Points(proposal.origin());
    }
  }

  /** Draws a point, and returns the log of its density. */
  double next(double[] point) {
    while (true) {
      int k = proposal.pick(rng);
      if (left[k] == 0) {
        refill(k);
      }
      double logDensity = logDensities[k][--left[k]];
      if (!Double.isNaN(logDensity)) {
        batches[k].get(left[k], point);
        return logDensity;
      }
    }
  }

  /** A point that the sieve stops gets NaN for its density. */
  private void refill(int k) {
    double[] densities = logDensities[k];
    left[k] = COUNT;
    proposal.component(k).draw(rng, batches[k], scratch);
    proposal.logDensity(batches[k], densities, scratch);
    if (sieve != null) {
      sieve.apply(batches[k], densities, logChances, scratch);
      double[] logUniforms = scratch.first();
      scratch.vectors().uniforms(rng.nextLong(), logUniforms, COUNT);
      scratch.vectors().log(logUniforms, logUniforms, COUNT);
      for (int i = 0; i < COUNT; i++) {
        densities[i] = logUniforms[i] < logChances[i] ? densities[i] : Double.NaN;
      }
    }
  }
}
