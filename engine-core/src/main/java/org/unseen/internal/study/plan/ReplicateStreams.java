package org.unseen.internal.study.plan;

import org.unseen.internal.random.Rng;

/** The random streams of one replicate. */
record ReplicateStreams(long seed, long scenario, int replicate) {
  Rng data() {
    return Rng.keyed(seed, scenario, replicate);
  }

  /** The seed of a fit, which any JSON reader and the command line can hold exactly. */
  long fitSeed(long fit) {
    return Rng.keyed(seed, scenario, replicate, fit).nextLong() >>> 11;
  }
}
