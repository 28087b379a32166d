package org.unseen.internal.study;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.supply.DataRequest;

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
    Scenario found = study.scenario(scenario);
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

  /** What the study's supply will be asked for these batches, in order, made as they are needed. */
  static Iterator<DataRequest> requests(Study study, List<Batch> batches) {
    return new Iterator<>() {
      private int batch;
      private int position;

      @Override
      public boolean hasNext() {
        return batch < batches.size();
      }

      @Override
      public DataRequest next() {
        Batch current = batches.get(batch);
        DataRequest request = current.in(study).request(current.replicate(position++));
        if (position == current.count()) {
          batch++;
          position = 0;
        }
        return request;
      }
    };
  }
}
