package org.unseen.internal.sampler;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.random.Rng;

/** A chain that moves a collapsed posterior by NUTS. */
public final class NutsChain implements Chain {
  private final CollapsedTarget target;
  private final Nuts nuts;
  private final Rng rng;

  /** A chain for a posterior with one peak, whose step is tuned to a mean acceptance. */
  public NutsChain(
      CollapsedTarget target, double[] start, Metric metric, double acceptance, Rng rng) {
    this(target, start, metric, null, rng);
    nuts.aimAt(acceptance);
  }

  NutsChain(
      CollapsedTarget target, double[] start, Metric metric, @Nullable PeakJump jump, Rng rng) {
    this.target = target;
    this.rng = rng;
    nuts = new Nuts(target, start, metric);
    nuts.jumpBy(jump);
  }

  @Override
  public void warmUp(int iterations, Heartbeat heartbeat) {
    NutsWarmup.run(nuts, iterations, rng, heartbeat);
  }

  @Override
  public void step() {
    nuts.transition(rng);
  }

  @Override
  public void record(double[] row) {
    target.value(nuts.position());
    target.keep();
    target.record(nuts.position(), rng, row);
  }

  @Override
  public ChainReport report() {
    return nuts.report();
  }
}
