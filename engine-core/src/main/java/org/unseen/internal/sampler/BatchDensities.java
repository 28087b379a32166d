package org.unseen.internal.sampler;

import static org.unseen.internal.kernel.BatchKernels.LANES;

import java.util.Arrays;
import org.unseen.internal.kernel.VectorKernels;

/**
 * The densities of a batch of points while they are gathered. Each is a factor times the
 * exponential of a log, so that many factors take one logarithm. A workspace for one thread.
 */
public final class BatchDensities {
  /** Higher powers could leave the range of a double, and cost more than a logarithm. */
  private static final int MOST_HALVES = 24;

  private final double[] origin;
  private final double[] factors = new double[LANES];
  private final double[] work = new double[LANES];
  private final double[] spare = new double[LANES];
  private double[][] shifts = {};
  private double[] logs = {};

  public BatchDensities(double[] origin) {
    this.origin = origin;
  }

  /**
   * Takes up a batch.
   *
   * @param points each coordinate of the points, less the origin's
   * @param out holds the logs, and in the end the log densities
   */
  public void begin(double[][] points, double[] out) {
    shifts = points;
    logs = out;
    Arrays.fill(factors, 1);
  }

  public double[] origin() {
    return origin;
  }

  public double[][] shifts() {
    return shifts;
  }

  public double[] logs() {
    return logs;
  }

  public double[] factors() {
    return factors;
  }

  /** Scratch. */
  public double[] work() {
    return work;
  }

  /** More scratch. */
  public double[] spare() {
    return spare;
  }

  /** Divides each density by a power of a base, which is spoiled. */
  public void divideByHalfPower(VectorKernels vectors, double[] bases, int halves) {
    if (halves > MOST_HALVES) {
      vectors.log(bases, bases, LANES);
      vectors.axpy(-0.5 * halves, bases, logs, LANES);
      return;
    }
    for (int power = 0; power < halves / 2; power++) {
      vectors.divide(factors, bases, factors, LANES);
    }
    if (halves % 2 == 1) {
      divideByRoots(factors, bases);
    }
  }

  private static void divideByRoots(double[] values, double[] squares) {
    for (int i = 0; i < values.length; i++) {
      values[i] /= Math.sqrt(squares[i]);
    }
  }

  /** Leaves the log densities. One that has overflowed is NaN. */
  public void finish(VectorKernels vectors) {
    vectors.log(factors, factors, LANES);
    vectors.add(logs, factors, logs, LANES);
    vectors.axpy(0, logs, logs, LANES);
  }
}
