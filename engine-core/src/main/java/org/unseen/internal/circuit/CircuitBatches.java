package org.unseen.internal.circuit;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.sampler.BatchTarget;

/** Writes a model's circuit when it is first wanted, and makes each chain's workspace for it. */
public final class CircuitBatches implements BatchTarget.Factory {
  private final Consumer<Circuit> writer;
  private final Function<Wiring, CircuitBatch> workspaces;
  private final boolean precise;
  private double @Nullable [] centre;
  private @Nullable Wiring wiring;

  /** In single precision, but for what many sites share. */
  public CircuitBatches(Consumer<Circuit> writer, Function<Wiring, CircuitBatch> workspaces) {
    this(writer, workspaces, false);
  }

  private CircuitBatches(
      Consumer<Circuit> writer, Function<Wiring, CircuitBatch> workspaces, boolean precise) {
    this.writer = writer;
    this.workspaces = workspaces;
    this.precise = precise;
  }

  @Override
  public @Nullable BatchTarget around(double[] origin) {
    Wiring laid = wiring(origin);
    return laid == null ? null : workspaces.apply(laid);
  }

  private synchronized @Nullable Wiring wiring(double[] origin) {
    if (!Arrays.equals(origin, centre)) {
      Circuit circuit = new Circuit(origin);
      writer.accept(circuit);
      wiring = Wiring.of(circuit, precise);
      centre = origin;
    }
    return wiring;
  }

  @Override
  public BatchTarget.@Nullable Factory finer() {
    return precise ? null : new CircuitBatches(writer, workspaces, true);
  }
}
