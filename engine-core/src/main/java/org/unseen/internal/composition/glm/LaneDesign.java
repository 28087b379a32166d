package org.unseen.internal.composition.glm;

import static org.unseen.internal.composition.glm.LaneBatch.WIDTH;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;

/**
 * The leading columns of a basis, laid out for products with lanes. Safe to share among threads.
 */
public final class LaneDesign {
  final int sites;
  final int rank;
  final Kernels kernels;

  private final double[] bySite;
  private final double[] byColumn;
  private final double[] pairProducts;

  /** The model made of the first {@code rank} columns. */
  public LaneDesign(Basis basis, int rank, Kernels kernels) {
    this.rank = rank;
    this.kernels = kernels;
    sites = basis.sites();
    bySite = new double[sites * rank];
    byColumn = new double[sites * rank];
    pairProducts = new double[Math.multiplyExact(sites, triangle(rank))];
    for (int i = 0; i < sites; i++) {
      for (int j = 0; j < rank; j++) {
        bySite[i * rank + j] = basis.value(i, j);
        byColumn[j * sites + i] = basis.value(i, j);
        for (int k = 0; k <= j; k++) {
          pairProducts[(triangle(j) + k) * sites + i] = basis.value(i, j) * basis.value(i, k);
        }
      }
    }
  }

  /** The number of entries in the first rows of a packed lower triangle. */
  static int triangle(int rows) {
    return rows * (rows + 1) / 2;
  }

  /** Sets each lane's predictor to the offset plus the design times its coefficients. */
  void predict(double[] coefficients, double[] offset, double[] predictor) {
    for (int i = 0; i < sites; i++) {
      for (int cell = i * WIDTH; cell < (i + 1) * WIDTH; cell++) {
        predictor[cell] = offset[i];
      }
    }
    kernels.lanes().multiplyAdd(bySite, sites, rank, coefficients, predictor, 0);
  }

  /** Writes the transposed design times each lane's values, starting at a row of the result. */
  void project(double[] values, double[] result, int firstRow) {
    Arrays.fill(result, firstRow * WIDTH, (firstRow + rank) * WIDTH, 0);
    kernels.lanes().multiplyAdd(byColumn, rank, sites, values, result, firstRow);
  }

  /** Writes each lane's weighted cross-product of the design, as a packed lower triangle. */
  void crossProduct(double[] weights, double[] result) {
    Arrays.fill(result, 0, triangle(rank) * WIDTH, 0);
    kernels.lanes().multiplyAdd(pairProducts, triangle(rank), sites, weights, result, 0);
  }
}
