package org.unseen.internal.simulation;

import org.unseen.internal.data.Dataset;

/**
 * Simulates data for a model of {@code unseen fit}. It lives in its family's package, shares no
 * code with the family's likelihood, and comes from {@code Family.simulator}.
 */
public interface Simulator {
  /** Whether the scenario asks for this model. At most one simulator may say yes. */
  boolean accepts(Blueprint blueprint);

  /**
   * Reads and checks a scenario, before any work starts. Asking for a key is what declares it:
   * whatever is never asked for is refused as unknown.
   */
  Generator<Dataset> prepare(Blueprint blueprint);

  /** The inverse of {@link #prepare}: adds to a plan whatever of a fitted model it lacks. */
  default void retrace(PilotPlan plan) {}
}
