package org.unseen.internal.optimise;

import java.util.Arrays;

/** Second derivatives from differences of an analytic gradient. */
final class FiniteDifferences {
  private static final double STEP = 1e-4;

  private FiniteDifferences() {}

  static void information(LogDensity density, double[] point, double[] information) {
    int size = density.dimension();
    double[] moved = point.clone();
    double[] above = new double[size];
    double[] below = new double[size];
    Arrays.fill(information, 0, size * size, 0);
    for (int i = 0; i < size; i++) {
      moved[i] = point[i] + STEP;
      density.value(moved, above);
      moved[i] = point[i] - STEP;
      density.value(moved, below);
      moved[i] = point[i];
      for (int j = 0; j < size; j++) {
        double half = (below[j] - above[j]) / (4 * STEP);
        information[i * size + j] += half;
        information[j * size + i] += half;
      }
    }
  }
}
