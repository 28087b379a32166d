package org.unseen.internal.sitewise;

import org.unseen.internal.circuit.CircuitBatch;
import org.unseen.internal.circuit.Wiring;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.prior.Prior;

/** Scores batches of a survey's points, on a circuit that reports all of its outcomes. */
final class SurveyBatch extends CircuitBatch {
  private final Coordinates coordinates;
  private final Coordinates.Linear[] parts;
  private final Coordinates.Scalar[] scalars;
  private final double[] most;

  SurveyBatch(Kernels kernels, PreparedSurvey prepared, Wiring wiring) {
    super(kernels, wiring);
    coordinates = prepared.coordinates();
    parts = coordinates.parts().toArray(new Coordinates.Linear[0]);
    scalars = coordinates.scalars().toArray(new Coordinates.Scalar[0]);
    most = new double[outcomes()];
    for (int k = 0; k < most.length; k++) {
      most[k] = prepared.outcomes().get(k).most();
    }
  }

  @Override
  protected void addLogPrior(
      VectorKernels vectors,
      double[] origin,
      double[][] shifts,
      double[] work,
      double[] spare,
      double[] out) {
    for (Coordinates.Linear part : parts) {
      part.regression()
          .prior()
          .addLogKernels(vectors, origin, part.design().first(), shifts, work, spare, out);
    }
    for (int k = 0; k < scalars.length; k++) {
      int at = coordinates.fixed() - scalars.length + k;
      Prior prior = scalars[k].prior();
      double central = prior.logKernel(Portable.exp(origin[at]));
      vectors.affine(1, shifts[at], origin[at], work, out.length);
      vectors.exp(work, work, out.length);
      for (int i = 0; i < out.length; i++) {
        out[i] += prior.logKernel(work[i]) - central + shifts[at][i];
      }
    }
  }

  @Override
  public int rowLength() {
    return coordinates.dimension() + most.length;
  }

  @Override
  public void record(int lane, double[] point, double[] row) {
    coordinates.toWritten(point, row);
    for (int k = 0; k < most.length; k++) {
      // Rounding can take a mean of chances past 1.
      double value = outcome(k, lane);
      row[point.length + k] = value < most[k] ? value : most[k];
    }
  }
}
