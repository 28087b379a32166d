package org.unseen.internal.sampler;

/** Lets long work show progress and be stopped. */
@FunctionalInterface
public interface Heartbeat {
  /** Marks one iteration. Throws {@code CancellationException} once the run is being stopped. */
  void tick();
}
