package org.unseen.internal.study.measure;

import org.unseen.MonteCarlo;

/** A proportion with its binomial standard error. */
final class RunningShare {
  private long trials;
  private long successes;

  void add(boolean success) {
    trials++;
    successes += success ? 1 : 0;
  }

  long trials() {
    return trials;
  }

  long successes() {
    return successes;
  }

  MonteCarlo share() {
    return of(successes, trials);
  }

  static MonteCarlo of(long successes, long trials) {
    double share = (double) successes / trials;
    return new MonteCarlo(share, Math.sqrt(share * (1 - share) / trials));
  }
}
