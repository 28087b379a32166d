package org.unseen.internal.sitewise;

import static org.unseen.internal.kernel.BatchKernels.LANES;

import org.unseen.internal.circuit.CircuitBatch;
import org.unseen.internal.circuit.Wiring;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.sampler.BatchDensities;

/** Scores batches of a survey's points, on a circuit that reports all of its outcomes. */
final class SurveyBatch extends CircuitBatch {
  private final Coordinates coordinates;
  private final Coordinates.Linear[] parts;
  private final Coordinates.Scalar[] scalars;
  private final double[] most;

  /** Each lane's coefficients and scalars, as they are reported. */
  private final double[][] written;

  SurveyBatch(Kernels kernels, PreparedSurvey prepared, Wiring wiring) {
    super(kernels, wiring);
    coordinates = prepared.coordinates();
    parts = coordinates.parts().toArray(new Coordinates.Linear[0]);
    scalars = coordinates.scalars().toArray(new Coordinates.Scalar[0]);
    written = new double[coordinates.fixed()][LANES];
    most = new double[outcomes()];
    for (int k = 0; k < most.length; k++) {
      most[k] = prepared.outcomes().get(k).most();
    }
  }

  @Override
  protected void weighPriors(VectorKernels vectors, BatchDensities batch) {
    for (Coordinates.Linear part : parts) {
      part.regression().prior().weigh(vectors, batch, part.design().first());
    }
    double[] origin = batch.origin();
    double[][] shifts = batch.shifts();
    double[] logs = batch.logs();
    for (int k = 0; k < scalars.length; k++) {
      int at = coordinates.fixed() - scalars.length + k;
      Prior prior = scalars[k].prior();
      double central = prior.logKernel(Portable.exp(origin[at]));
      vectors.affine(1, shifts[at], origin[at], batch.work(), LANES);
      vectors.exp(batch.work(), written[at], LANES);
      for (int i = 0; i < LANES; i++) {
        logs[i] += prior.logKernel(written[at][i]) - central + shifts[at][i];
      }
    }
  }

  @Override
  protected void prepareRows(VectorKernels vectors, BatchDensities batch) {
    for (Coordinates.Linear part : parts) {
      part.regression()
          .toWritten(vectors, batch.origin(), batch.shifts(), part.design().first(), written);
    }
  }

  @Override
  public int rowLength() {
    return coordinates.dimension() + most.length;
  }

  @Override
  public void record(int lane, double[] point, double[] row) {
    for (int j = 0; j < written.length; j++) {
      row[j] = written[j][lane];
    }
    for (int k = 0; k < most.length; k++) {
      // Rounding can take a mean of chances past 1.
      double value = outcome(k, lane);
      row[point.length + k] = value < most[k] ? value : most[k];
    }
  }
}
