package org.unseen.internal.study;

import java.io.Serializable;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Study;

/**
 * Replicates first, first + stride and so on, of one scenario.
 *
 * @param scenario its number, from 1
 * @param fresh whether they are those that confirm a design
 */
public record Batch(int scenario, boolean fresh, int first, int stride, int count)
    implements Serializable {
  /** The scenario that this stands for in a study. */
  public Scenario in(Study study) {
    Scenario found = study.scenarios().get(scenario - 1);
    return fresh ? found.fresh() : found;
  }

  /** The number of the replicate at a position, from 0. */
  public int replicate(int position) {
    return first + position * stride;
  }

  /** At most so many of these replicates, from a position on. */
  public Batch slice(int position, int most) {
    return new Batch(
        scenario, fresh, replicate(position), stride, Math.min(most, count - position));
  }
}
