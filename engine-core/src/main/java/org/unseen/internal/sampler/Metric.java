package org.unseen.internal.sampler;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.random.Rng;

/** The covariance that Hamiltonian dynamics takes the target to have: the inverse mass matrix. */
public final class Metric {
  private final int size;
  private final double[] covariance;
  private final double @Nullable [] factor;

  private Metric(int size, double[] covariance, double @Nullable [] factor) {
    this.size = size;
    this.covariance = covariance;
    this.factor = factor;
  }

  public static Metric diagonal(double[] variances) {
    return new Metric(variances.length, variances, null);
  }

  /** A metric from a row-major covariance. */
  public static Metric dense(double[] covariance, int size) {
    double[] factor = covariance.clone();
    if (!Cholesky.factor(factor, size)) {
      double[] variances = new double[size];
      for (int i = 0; i < size; i++) {
        variances[i] = covariance[i * size + i];
      }
      return diagonal(variances);
    }
    return new Metric(size, covariance, factor);
  }

  boolean isDense() {
    return factor != null;
  }

  /** A metric between this one and a window of draws, which counts for more the longer it is. */
  Metric updated(RunningCovariance window) {
    double[] blend = window.covariance();
    double inertia = isDense() ? 2.0 * size : 3;
    double share = window.total() / (window.total() + inertia);
    for (int i = 0; i < blend.length; i++) {
      blend[i] = share * blend[i] + (1 - share) * covariance[i];
    }
    return isDense() ? dense(blend, size) : diagonal(blend);
  }

  void drawMomentum(Rng rng, double[] momentum) {
    for (int i = 0; i < size; i++) {
      momentum[i] = factor == null ? rng.normal() / Math.sqrt(covariance[i]) : rng.normal();
    }
    if (factor != null) {
      Cholesky.solveUpper(factor, size, momentum);
    }
  }

  void velocity(double[] momentum, double[] velocity) {
    if (factor == null) {
      for (int i = 0; i < size; i++) {
        velocity[i] = covariance[i] * momentum[i];
      }
      return;
    }
    Arrays.fill(velocity, 0);
    for (int i = 0; i < size; i++) {
      double weight = momentum[i];
      for (int j = 0; j < size; j++) {
        velocity[j] += weight * covariance[i * size + j];
      }
    }
  }
}
