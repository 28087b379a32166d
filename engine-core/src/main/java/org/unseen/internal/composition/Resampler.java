package org.unseen.internal.composition;

import java.util.List;
import org.unseen.internal.random.Rng;

/** Gives a term's statistics where it has no effect. Safe to share among threads. */
interface Resampler {
  /** Adds one resample from each stream to the counts. */
  void resample(List<Rng> streams, Exceedances counts);
}
