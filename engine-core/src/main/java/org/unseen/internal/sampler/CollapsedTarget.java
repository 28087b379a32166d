package org.unseen.internal.sampler;

import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.random.Rng;

/** A posterior with its latent states summed out. A workspace for one chain. */
public interface CollapsedTarget extends LogDensity {
  /**
   * The point last passed to {@link #value(double[])} has become the chain's state. Keep, perhaps
   * by swapping buffers, whatever {@link #record} needs from that evaluation.
   */
  void keep();

  /**
   * Draws the latent states given the kept point, and writes the draw in the order of the model's
   * parameters. After a rejection it is called again for the same point.
   */
  void record(double[] point, Rng rng, double[] row);
}
