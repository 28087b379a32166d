package org.unseen.internal.optimise;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.kernel.ScalarKernels;

/** The sum of some densities of one point, each so many times. */
public class WeightedSum implements LogDensity {
  private final LogDensity[] parts;
  private final double[] weights;
  private final double[] share;

  public WeightedSum(List<? extends LogDensity> parts, double[] weights) {
    this.parts = parts.toArray(new LogDensity[0]);
    this.weights = weights;
    share = new double[parts.get(0).dimension()];
  }

  @Override
  public final int dimension() {
    return share.length;
  }

  @Override
  public final double value(double[] point) {
    double total = 0;
    for (int k = 0; k < parts.length; k++) {
      total += weights[k] * parts[k].value(point);
    }
    return total;
  }

  @Override
  public final double value(double[] point, double[] gradient) {
    return derive(point, gradient, false);
  }

  @Override
  public final double valueForNewton(double[] point, double[] gradient) {
    return derive(point, gradient, true);
  }

  private double derive(double[] point, double[] gradient, boolean second) {
    double total = 0;
    Arrays.fill(gradient, 0, share.length, 0);
    for (int k = 0; k < parts.length; k++) {
      total +=
          weights[k]
              * (second ? parts[k].valueForNewton(point, share) : parts[k].value(point, share));
      ScalarKernels.INSTANCE.vectors().axpy(weights[k], share, gradient, share.length);
    }
    return total;
  }

  @Override
  public final void information(double[] point, double[] information) {
    double[] own = new double[share.length * share.length];
    Arrays.fill(information, 0, own.length, 0);
    for (int k = 0; k < parts.length; k++) {
      parts[k].information(point, own);
      ScalarKernels.INSTANCE.vectors().axpy(weights[k], own, information, own.length);
    }
  }
}
