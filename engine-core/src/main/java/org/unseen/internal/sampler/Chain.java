package org.unseen.internal.sampler;

/** One Markov chain. Once warm, it allocates nothing. */
public interface Chain {
  /** Tunes the chain and forgets its start. Nothing may adapt after this returns. */
  void warmUp(int iterations, Heartbeat heartbeat);

  /** Makes one transition. */
  void step();

  /** Writes the current draw in the order of the model's parameters. */
  void record(double[] row);

  /** How sampling has gone since warm-up. */
  ChainReport report();
}
