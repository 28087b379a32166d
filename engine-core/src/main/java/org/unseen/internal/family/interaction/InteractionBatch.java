package org.unseen.internal.family.interaction;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.circuit.CircuitBatch;
import org.unseen.internal.circuit.Wiring;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.regression.RegressionPart;
import org.unseen.internal.sampler.BatchDensities;

/** Scores batches of points on an {@link InteractionCircuit}. Their rows follow from them alone. */
final class InteractionBatch extends CircuitBatch {
  /** In the order of their coefficients. */
  private final RegressionPart[] parts;

  private final InteractionRow report;
  private final int rowLength;

  InteractionBatch(Kernels kernels, InteractionData data, int rowLength, Wiring wiring) {
    super(kernels, wiring);
    List<RegressionPart> all = new ArrayList<>(data.occupancy());
    all.addAll(data.interactions());
    all.addAll(data.detection());
    parts = all.toArray(new RegressionPart[0]);
    report = new InteractionRow(data);
    this.rowLength = rowLength;
  }

  @Override
  protected void weighPriors(VectorKernels vectors, BatchDensities batch) {
    int at = 0;
    for (RegressionPart part : parts) {
      part.prior().weigh(vectors, batch, at);
      at += part.size();
    }
  }

  @Override
  public int rowLength() {
    return rowLength;
  }

  @Override
  public void record(int lane, double[] point, double[] row) {
    report.write(point, row);
  }
}
