package org.unseen.internal.sampler;

/** A chain whose transition is a sweep through full conditionals. */
public interface SweepChain extends Chain {
  /** Updates everything once. Metropolis steps may tune themselves only while {@code tuning}. */
  void sweep(boolean tuning);

  @Override
  default void warmUp(int iterations, Heartbeat heartbeat) {
    for (int i = 0; i < iterations; i++) {
      sweep(true);
      heartbeat.tick();
    }
  }

  @Override
  default void step() {
    sweep(false);
  }

  @Override
  default ChainReport report() {
    return ChainReport.of("gibbs");
  }
}
