package org.unseen.internal.study;

import java.io.IOException;
import java.util.List;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Study;

/** Computes replicates, on threads or on other machines. */
public interface Workers {
  /** Takes finished records. */
  @FunctionalInterface
  interface Sink {
    void accept(Scenario scenario, List<String> lines) throws IOException;
  }

  /**
   * Computes the batches, and hands each record over once, in their order and from one thread at a
   * time.
   */
  void compute(Study study, List<Batch> batches, Sink sink) throws IOException;
}
