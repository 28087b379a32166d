package org.unseen.internal.study.plan;

import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.random.Rng;
import org.unseen.internal.simulation.Generator;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.simulation.TruthPlan;

/**
 * Where a scenario's data sets come from.
 *
 * @param <D> a data set
 */
@FunctionalInterface
interface DataSource<D> {
  /** A data set, or why there is none, with as much of its truth as is known. */
  record Drawn<D>(@Nullable D data, Truth truth, String failure) {}

  Drawn<D> draw(ReplicateStreams streams);

  /** The most data sets on which a study is tried before any work. */
  default int trials() {
    return 20;
  }

  /** The data sets of a simulator. */
  static <D> DataSource<D> simulated(TruthPlan plan, Generator<D> generator) {
    return streams -> {
      Rng rng = streams.data();
      Truth truth = plan.draw(rng);
      try {
        return new Drawn<>(generator.generate(truth, rng), truth, "");
      } catch (InputException e) {
        return new Drawn<>(null, truth, String.valueOf(e.getMessage()));
      }
    };
  }
}
