package org.unseen.internal.composition.glm;

import java.util.Arrays;
import org.unseen.internal.kernel.VectorKernels;

/**
 * An approximate Newton direction by preconditioned conjugate gradients, cut short where the
 * curvature turns the wrong way (Dembo and Steihaug 1983).
 */
final class ConjugateGradients {
  private static final int MOST_ITERATIONS = 200;
  private static final double REDUCTION = 1e-4;

  /** A symmetric matrix, known by what it does. */
  interface Operator {
    void multiply(double[] vector, double[] product);

    /** Multiplies by something near the inverse. */
    void precondition(double[] residual, double[] result);
  }

  private final int size;
  private final double[] residual;
  private final double[] scaled;
  private final double[] search;
  private final double[] product;

  ConjugateGradients(int size) {
    this.size = size;
    residual = new double[size];
    scaled = new double[size];
    search = new double[size];
    product = new double[size];
  }

  /** Solves until what is left is small beside the start, or below {@code negligible}. */
  void solve(
      Operator matrix, double[] right, double negligible, double[] solution, VectorKernels math) {
    Arrays.fill(solution, 0);
    System.arraycopy(right, 0, residual, 0, size);
    matrix.precondition(residual, search);
    double remaining = math.dot(residual, search, size);
    double enough = Math.max(negligible, REDUCTION * remaining);
    for (int i = 0; i < MOST_ITERATIONS && !(remaining <= enough); i++) {
      matrix.multiply(search, product);
      double curvature = math.dot(search, product, size);
      if (!(curvature > 0)) {
        if (i == 0) {
          System.arraycopy(search, 0, solution, 0, size);
        }
        return;
      }
      math.axpy(remaining / curvature, search, solution, size);
      math.axpy(-remaining / curvature, product, residual, size);
      matrix.precondition(residual, scaled);
      double next = math.dot(residual, scaled, size);
      math.affine(next / remaining, search, 0, search, size);
      math.add(scaled, search, search, size);
      remaining = next;
    }
  }
}
