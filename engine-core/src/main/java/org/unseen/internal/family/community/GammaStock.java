package org.unseen.internal.family.community;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.random.Rng;

/**
 * Gamma variates of one whole shape, made many at a time as minus the log of a product of uniforms.
 */
final class GammaStock {
  private static final int BATCH = 256;

  /** So many uniforms multiply without underflow. */
  private static final int MOST_FACTORS = 16;

  private final int shape;
  private final Kernels kernels;
  private final double[] variates = new double[BATCH];
  private final double[] products = new double[BATCH];
  private final double[] uniforms = new double[BATCH];
  private int left;

  GammaStock(int shape, Kernels kernels) {
    this.shape = shape;
    this.kernels = kernels;
  }

  double next(Rng rng) {
    if (left == 0) {
      refill(rng);
    }
    return variates[--left];
  }

  /** Must come between the draws of two streams. */
  void discard() {
    left = 0;
  }

  private void refill(Rng rng) {
    VectorKernels vectors = kernels.vectors();
    Arrays.fill(variates, 0);
    for (int first = 0; first < shape; first += MOST_FACTORS) {
      vectors.uniforms(rng.nextLong(), products, BATCH);
      for (int i = first + 1; i < Math.min(shape, first + MOST_FACTORS); i++) {
        vectors.uniforms(rng.nextLong(), uniforms, BATCH);
        vectors.multiply(products, uniforms, products, BATCH);
      }
      vectors.log(products, uniforms, BATCH);
      vectors.subtract(variates, uniforms, variates, BATCH);
    }
    left = BATCH;
  }
}
