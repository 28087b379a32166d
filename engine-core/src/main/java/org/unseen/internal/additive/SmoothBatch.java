package org.unseen.internal.additive;

import static org.unseen.internal.kernel.BatchKernels.LANES;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.BatchTarget;

/** A {@link SmoothPosterior} for batches of points, around the batch of its unpenalised model. */
final class SmoothBatch implements BatchTarget {
  private final Kernels kernels;
  private final BatchTarget unpenalised;
  private final Unfunnel.Axis[] axes;
  private final Prior[] priors;
  private final double[] origin;

  /** The coefficients at the origin, and each lane's less those. */
  private final double[] centre;

  private final double[][] moved;
  private final double[][] deviations;
  private final double[] coefficients;
  private final double[] logPriors = new double[LANES];
  private final double[] shares = new double[LANES];
  private final double[] distances = new double[LANES];
  private final double[] jacobians = new double[LANES];
  private final double centralPrior;

  /** Makes them from what makes the unpenalised model's. */
  record Maker(
      Kernels kernels, BatchTarget.Factory unpenalised, Unfunnel coordinates, List<Prior> priors)
      implements BatchTarget.Factory {
    @Override
    public @Nullable BatchTarget around(double[] origin) {
      double[] centre = coordinates.coefficients(origin);
      BatchTarget inner = unpenalised.around(centre);
      return inner == null
          ? null
          : new SmoothBatch(kernels, inner, coordinates.axes(), priors, origin, centre);
    }

    @Override
    public BatchTarget.@Nullable Factory finer() {
      BatchTarget.Factory finer = unpenalised.finer();
      return finer == null ? null : new Maker(kernels, finer, coordinates, priors);
    }
  }

  private SmoothBatch(
      Kernels kernels,
      BatchTarget unpenalised,
      Unfunnel.Axis[] axes,
      List<Prior> priors,
      double[] origin,
      double[] centre) {
    this.kernels = kernels;
    this.unpenalised = unpenalised;
    this.axes = axes;
    this.priors = priors.toArray(new Prior[0]);
    this.origin = origin;
    this.centre = centre;
    moved = new double[centre.length][LANES];
    deviations = new double[priors.size()][LANES];
    coefficients = new double[centre.length];
    moveTo(new double[origin.length][LANES]);
    centralPrior = logPriors[0];
  }

  @Override
  public void score(double[][] shifts, @Nullable Rng rng, double[] out) {
    moveTo(shifts);
    unpenalised.score(moved, rng, out);
    kernels.vectors().add(out, logPriors, out, LANES);
    kernels.vectors().affine(1, out, -centralPrior, out, LANES);
    // Whatever is infinite has overflowed, and becomes NaN.
    kernels.vectors().axpy(0, out, out, LANES);
  }

  /** Finds each lane's deviations, coefficients and log prior. */
  private void moveTo(double[][] shifts) {
    VectorKernels vectors = kernels.vectors();
    int size = centre.length;
    Arrays.fill(logPriors, 0);
    for (int k = 0; k < priors.length; k++) {
      vectors.affine(1, shifts[size + k], origin[size + k], shares, LANES);
      vectors.exp(shares, deviations[k], LANES);
      for (int i = 0; i < LANES; i++) {
        logPriors[i] += priors[k].logKernel(deviations[k][i]) + shares[i];
      }
    }
    for (int j = 0; j < size; j++) {
      vectors.affine(1, shifts[j], origin[j] - centre[j], moved[j], LANES);
    }
    for (Unfunnel.Axis axis : axes) {
      Arrays.fill(moved[axis.coordinate()], -centre[axis.coordinate()]);
    }
    Arrays.fill(jacobians, 1);
    for (Unfunnel.Axis axis : axes) {
      double[] deviation = deviations[axis.smooth()];
      shrink(deviation, axis.information(), shares);
      vectors.multiply(jacobians, shares, jacobians, LANES);
      standardise(deviation, shifts[axis.coordinate()], origin[axis.coordinate()], axis.pull());
      vectors.multiply(distances, distances, shares, LANES);
      vectors.axpy(-0.5, shares, logPriors, LANES);
      vectors.multiply(distances, deviation, distances, LANES);
      for (int j = 0; j < size; j++) {
        if (axis.shift()[j] != 0) {
          vectors.axpy(axis.shift()[j], distances, moved[j], LANES);
        }
      }
    }
    vectors.log(jacobians, jacobians, LANES);
    vectors.add(logPriors, jacobians, logPriors, LANES);
  }

  /** An axis's spread over its smooth's deviation. */
  private static void shrink(double[] deviations, double information, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = 1 / Math.sqrt(1 + information * deviations[i] * deviations[i]);
    }
  }

  /** The distance along an axis, in its smooth's deviations. */
  private void standardise(double[] deviation, double[] shifts, double central, double pull) {
    for (int i = 0; i < distances.length; i++) {
      distances[i] = shares[i] * (shares[i] * deviation[i] * pull + central + shifts[i]);
    }
  }

  @Override
  public int rowLength() {
    return unpenalised.rowLength() + priors.length;
  }

  @Override
  public void record(int lane, double[] point, double[] row) {
    int size = centre.length;
    for (int j = 0; j < size; j++) {
      coefficients[j] = centre[j] + moved[j][lane];
    }
    unpenalised.record(lane, coefficients, row);
    System.arraycopy(row, size, row, origin.length, row.length - origin.length);
    for (int k = 0; k < priors.length; k++) {
      row[size + k] = deviations[k][lane];
    }
  }
}
