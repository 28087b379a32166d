package org.unseen.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.unseen.internal.random.Rng;

class SymmetricEigenTest {
  @Property(seed = "2", tries = 100)
  void orthonormalVectorsRebuildTheMatrix(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 10) int n) {
    Rng rng = Rng.seeded(seed);
    double[] matrix = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i * n + j] = rng.nextInt(3) == 0 ? 0 : rng.normal();
        matrix[j * n + i] = matrix[i * n + j];
      }
    }
    double[] diagonal = matrix.clone();
    double[] vectors = SymmetricEigen.diagonalise(diagonal, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double rebuilt = 0;
        double product = 0;
        for (int e = 0; e < n; e++) {
          rebuilt += diagonal[e * n + e] * vectors[e * n + i] * vectors[e * n + j];
          product += vectors[i * n + e] * vectors[j * n + e];
        }
        assertThat(rebuilt).isCloseTo(matrix[i * n + j], within(1e-12));
        assertThat(product).isCloseTo(i == j ? 1 : 0, within(1e-12));
      }
    }
  }
}
