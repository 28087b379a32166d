package org.unseen.internal.check;

import org.unseen.internal.random.Rng;

/** The random streams of the work after a fit. Their paths are negative, so no chain shares one. */
enum CheckStreams {
  STATES(-1),
  REPLICATES(-2);

  private final int path;

  CheckStreams(int path) {
    this.path = path;
  }

  Rng of(long seed, int index) {
    return Rng.keyed(seed, path, index);
  }
}
