package org.unseen.internal.sampler;

import static org.unseen.internal.sampler.Points.COUNT;

import java.util.Arrays;
import org.unseen.internal.kernel.VectorKernels;

/**
 * The polynomials of degree 2 or 3 in some coordinates. A term is the product of columns i, j and k
 * of {@link Points}, with i ≥ j ≥ k; in a quadratic, column i is left out.
 */
record Polynomial(int dimension, boolean cubic) {
  int terms() {
    int pairs = (dimension + 1) * (dimension + 2) / 2;
    return cubic ? pairs * (dimension + 3) / 3 : pairs;
  }

  /** Writes the terms at one point. */
  void termsAt(Points points, int point, double[] out) {
    int term = 0;
    for (int i = cubic ? 0 : dimension; i <= dimension; i++) {
      double outer = points.column(cubic ? i : 0)[point];
      for (int j = 0; j <= i; j++) {
        double pair = outer * points.column(j)[point];
        for (int k = 0; k <= j; k++) {
          out[term++] = pair * points.column(k)[point];
        }
      }
    }
  }

  /** Adds the values of one polynomial to {@code out}. It uses the scratch's two arrays. */
  void addTo(double[] coefficients, Points points, double[] out, Scratch scratch) {
    VectorKernels vectors = scratch.vectors();
    double[] linear = scratch.first();
    double[] quadratic = scratch.second();
    int term = 0;
    for (int i = cubic ? 0 : dimension; i <= dimension; i++) {
      Arrays.fill(quadratic, coefficients[term++]);
      for (int j = 1; j <= i; j++) {
        vectors.linearPredictor(points.upTo(j), coefficients, term, null, linear, COUNT);
        vectors.addProduct(points.column(j), linear, quadratic, COUNT);
        term += j + 1;
      }
      vectors.addProduct(points.column(cubic ? i : 0), quadratic, out, COUNT);
    }
  }
}
